package org.opchar.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.patients.PatientReader;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.table.FileSettings;
import org.opchar.scenarios.table.RawTable;
import org.opchar.scenarios.table.TableReader;

/** How reading a patient file grows with its rows, and how soon one past a limit is refused. */
final class FileGrowth {
    private FileGrowth() {}

    static void print() throws IOException {
        System.out.println("Reading a CSV file of seven columns as patients; the best of three runs");
        for (int rows : new int[] {100_000, 1_000_000}) {
            List<String> file = List.of(write(rows).toString());
            long nanos = Long.MAX_VALUE;
            long held = Long.MAX_VALUE;
            for (int round = 0; round < 3; round++) {
                long before = heapInUse();
                long start = System.nanoTime();
                List<RawTable> tables = TableReader.read(file, FileSettings.KEYS);
                Patients patients = PatientReader.read(tables, FileSettings.KEYS, Patients.TRIAL);
                try {
                    nanos = Math.min(nanos, System.nanoTime() - start);
                    held = Math.min(held, heapInUse() - before);
                } finally {
                    Reference.reachabilityFence(List.of(tables, patients));
                }
            }
            System.out.printf(Locale.ROOT, "  %,9d rows: %5.2f s, %4.0f MB held%n", rows, nanos / 1e9, held / 1e6);
        }
    }

    static void limits() throws IOException, InterruptedException {
        System.out.println("Inputs past each limit, in a heap of 256 MB");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Launch run = Launch.of(
                java,
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                Oversized.class.getName(),
                Launch.scratch().toString());
        System.out.print(Files.readString(run.output()).indent(2));
    }

    private static long heapInUse() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    static Path write(int rows) throws IOException {
        Path file = Launch.scratch().resolve("patients.csv");
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("id,study,arm,outcome,age,sex,lab\n");
            for (int i = 0; i < rows; i++) {
                out.write(String.join(
                                ",",
                                "P" + i,
                                i % 10 == 0 ? "trial" : "registry",
                                i % 20 == 0 ? "1" : "0",
                                "" + random.nextInt(2),
                                Numbers.fixed(random.nextGaussian(60, 9), 1),
                                random.nextBoolean() ? "F" : "M",
                                Numbers.fixed(random.nextGaussian(), 6))
                        + "\n");
            }
        }
        return file;
    }
}

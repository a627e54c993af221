package org.opchar.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.opchar.core.numerics.Quantiles;

/** The commands that people wait for, beside release 1.0.0, which it builds from the repository. The two take turns. */
final class Waits {
    private static final String RELEASE = "5dc8453";
    private static final Path BREAST = Path.of("../shared/data/breast-gbsg-rotterdam.csv");
    private static final String EIGHT = " --methods zprop,glm,ttp,psw,fe,re,pss-re,ps-re";
    private static final String OUT = " --out OUT";

    private final Path release = Path.of("src-test/target/benchmark/release");

    Waits() throws IOException, InterruptedException {
        if (!Files.exists(release.resolve("opchar"))) {
            Files.createDirectories(release);
            Launch.of("sh", "-c", "git archive " + RELEASE + " | tar -x -C " + release)
                    .output();
        }
        Launch.of(release.resolve("opchar").toString(), "--version").output();
        System.out.printf(Locale.ROOT, "%-58s %9s %9s %6s%n", "Seconds, as medians", "1.0.0", "now", "ratio");
    }

    void brief() throws IOException, InterruptedException {
        Path trial = Launch.of("./opchar", "generate", "comparison", "--scenario", "s1")
                .output();
        row("list", "list", 5);
        row("validate comparison", "validate comparison", 5);
        row("analyze, with eight methods", "analyze " + trial + EIGHT, 5);
        row("run comparison --scenarios s1", "run comparison --scenarios s1" + OUT, 3);
        row("run comparison", "run comparison" + OUT, 3);
        row("analyze a CSV file of a million rows", "analyze " + FileGrowth.write(1_000_000) + " --methods zprop", 1);
        if (Files.exists(BREAST)) {
            Path oneArm = Files.write(
                    Launch.scratch().resolve("breast.csv"),
                    Files.readAllLines(BREAST).stream()
                            .filter(line -> !line.startsWith("trial,0,"))
                            .toList());
            row(
                    "analyze the breast file with ca-ppmx, as one arm",
                    "analyze " + oneArm
                            + " --time time --methods ca-ppmx --covariates age,meno,size,grade,nodes,pgr,er,chemo",
                    1);
            row(
                    "run on 36,000 trials of the real glioblastoma patients",
                    "run src-test/studies/public-gbm.yaml --replicates 3000" + OUT,
                    1);
        }
    }

    void lengthy() throws IOException, InterruptedException {
        row("run gbm", "run gbm" + OUT, 1);
        // A fifth of the replicates, as 1.0.0 needs most of an hour for all.
        row("reproduce chandra --replicates 100", "reproduce chandra --replicates 100" + OUT, 1);
    }

    private void row(String title, String arguments, int rounds) throws IOException, InterruptedException {
        double[] before = new double[rounds];
        double[] now = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            before[round] = seconds(release.resolve("opchar") + " " + arguments);
            now[round] = seconds("./opchar " + arguments);
        }
        double old = new Quantiles(before).median();
        double current = new Quantiles(now).median();
        System.out.printf(Locale.ROOT, "  %-56s %9.2f %9.2f %6.2f%n", title, old, current, current / old);
    }

    private static double seconds(String command) throws IOException, InterruptedException {
        String[] words = command.replace("OUT", Launch.scratch().resolve("run").toString())
                .split(" ", -1);
        long start = System.nanoTime();
        Launch.of(words).output();
        return (System.nanoTime() - start) / 1e9;
    }
}

package org.opchar.benchmarks;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A process that the benchmark starts, with its output in a scratch folder. */
final class Launch {
    private final Process process;
    private final Path folder;
    private final long start;

    /** The times are the whole process's, with Java's start-up and compilation. */
    record Timing(long dataSets, double cpuSeconds, double simulationSeconds, double wallSeconds) {
        double cpuPerDataSet() {
            return cpuSeconds / dataSets;
        }
    }

    private Launch(Path folder, String javaOptions, ProcessBuilder builder) throws IOException {
        this.folder = folder;
        builder.redirectOutput(folder.resolve("output").toFile())
                .redirectError(folder.resolve("errors").toFile());
        builder.environment().put("OPCHAR_JAVA_OPTS", javaOptions);
        start = System.nanoTime();
        process = builder.start();
    }

    static Launch of(String... command) throws IOException {
        return of(new ProcessBuilder(command));
    }

    static Launch of(ProcessBuilder command) throws IOException {
        return new Launch(scratch(), "", command);
    }

    /** {@code opchar run} with arguments separated by spaces. */
    static Launch run(String javaOptions, String arguments) throws IOException {
        Path folder = scratch();
        List<String> command = new ArrayList<>(
                List.of("./opchar", "run", "--out", folder.resolve("run").toString()));
        command.addAll(Pattern.compile(" ").splitAsStream(arguments).toList());
        return new Launch(folder, javaOptions, new ProcessBuilder(command));
    }

    /** Waits, and gives the file that holds standard output. */
    Path output() throws IOException, InterruptedException {
        if (process.waitFor() != 0) {
            throw new IOException(Files.readString(folder.resolve("errors")).strip());
        }
        return folder.resolve("output");
    }

    /** Waits for a run, and reads its manifest. */
    Timing timing() throws IOException, InterruptedException {
        Path manifest = output().resolveSibling("run").resolve("manifest.json");
        double wall = (System.nanoTime() - start) / 1e9;
        JsonObject timing = JsonParser.parseString(Files.readString(manifest))
                .getAsJsonObject()
                .getAsJsonObject("timing");
        return new Timing(
                timing.get("data_sets").getAsLong(),
                timing.get("cpu_seconds").getAsDouble(),
                timing.get("simulation_seconds").getAsDouble(),
                wall);
    }

    static Path scratch() throws IOException {
        return Files.createTempDirectory(Files.createDirectories(Path.of("src-test/target/benchmark/scratch")), "run");
    }
}

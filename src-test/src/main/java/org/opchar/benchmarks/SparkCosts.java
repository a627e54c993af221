package org.opchar.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What Spark adds to a task, and to a whole run. */
final class SparkCosts {
    private static final String FOLDER = "target/benchmark-spark";
    private static final Path BUILT = Path.of("spark", FOLDER);
    private static final String JAR =
            BUILT.resolve("opchar-spark.jar").toAbsolutePath().toString();

    private SparkCosts() {}

    static void print() throws IOException, InterruptedException {
        Launch.of(
                        "mvn",
                        "-B",
                        "-q",
                        "-Dquick",
                        "-Djar.only",
                        "-DskipTests",
                        "-Dbuild.folder=" + FOLDER,
                        "-pl",
                        "spark",
                        "-am",
                        "verify")
                .output();
        System.out.println("Spark, on two executor processes of one core each");
        String probe = Launch.scratch().resolve("probe.jar").toAbsolutePath().toString();
        Launch.of(
                        "jar",
                        "--create",
                        "--file",
                        probe,
                        "-C",
                        BUILT.resolve("test-classes").toString(),
                        ".")
                .output();
        System.out.print(submit("--jars", probe, "--class", "org.opchar.spark.TaskCost", JAR)
                .indent(2));
        double local =
                Launch.run("", WholeRuns.S1 + "500000 --no-report").timing().wallSeconds();
        long start = System.nanoTime();
        submit((JAR + "\n" + (WholeRuns.S1 + "500000 --no-report --out ").replace(' ', '\n') + Launch.scratch())
                .split("\n", -1));
        double spark = (System.nanoTime() - start) / 1e9;
        System.out.printf(
                Locale.ROOT, "  1,000,000 data sets of s1: %.0f s, against %.0f s on two threads%n", spark, local);
    }

    private static String submit(String... arguments) throws IOException, InterruptedException {
        return Files.readString(Launch.of(LocalSpark.submit(
                        BUILT,
                        Launch.scratch(),
                        LocalSpark.TWO_EXECUTORS,
                        "-XX:+TieredCompilation",
                        List.of(arguments)))
                .output());
    }
}

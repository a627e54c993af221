package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.api.RunResults;
import org.opchar.benchmarks.LocalSpark;

/** The packed Spark jar, on real executor processes. Their folders are not the driver's, so they have only what is shipped. */
class SparkIT {
    private static final Path BUILT = Invocation.ROOT.resolve("spark/target");
    private static final Path JAR = BUILT.resolve("opchar-spark.jar");

    @TempDir
    Path scratch;

    private Subprocess submit(String master, String arguments) throws IOException {
        List<String> all = Stream.concat(
                        Stream.of(
                                "--conf",
                                "spark.serializer=org.apache.spark.serializer.KryoSerializer",
                                JAR.toString()),
                        Stream.of(arguments.split(" ", -1)))
                .toList();
        return new Subprocess(scratch, LocalSpark.submit(BUILT, scratch, master, "-XX:TieredStopAtLevel=1", all));
    }

    private void assertAsLocal(Object... command) {
        Invocation.succeeding(
                Stream.concat(Stream.of(command), Stream.of("--no-report --out", scratch.resolve("local")))
                        .toArray());
        for (String name : List.of("results.csv", "differences.csv", "failures.csv", "summary.csv")) {
            assertThat(scratch.resolve("run").resolve(name))
                    .hasSameBinaryContentAs(scratch.resolve("local").resolve(name));
        }
    }

    @Test
    void aKilledExecutorChangesNoByte() throws IOException, InterruptedException {
        for (String name : List.of("candidates.yaml", "synthetic-controls.csv")) {
            Files.copy(Invocation.ROOT.resolve("examples/planning").resolve(name), scratch.resolve(name));
        }
        try (Subprocess spark = submit(LocalSpark.TWO_EXECUTORS, "candidates.yaml --replicates 5000 --out run")) {
            spark.await(scratch.resolve("run/checkpoint/blocks-000003.bin"));
            List<ProcessHandle> executors = spark.children();
            assertThat(executors).hasSize(2);
            executors.get(0).destroyForcibly();
            Invocation run = spark.finish();

            assertThat(run.code()).as(run.err()).isZero();
            assertThat(run.err()).contains("Lost executor", "Simulated 50,000 data sets");
        }
        assertThat(scratch.resolve("run/figures")).isDirectoryContaining("glob:**.png");
        assertAsLocal("run", scratch.resolve("candidates.yaml"), "--replicates 5000");
    }

    @Test
    void aRunWithAPluginIsBegunLocallyAndFinishedOnSpark() throws IOException, InterruptedException {
        Path plugin = Jars.plugin(scratch.resolve("own.jar"), Jars.EXAMPLE_METHOD);
        Path study = Files.copy(Jars.EXAMPLE.resolve("study.yaml"), scratch.resolve("study.yaml"));
        String command = "run study.yaml --plugin own.jar --no-report --out run --replicates ";
        try (Subprocess local = new Subprocess(scratch, "", command + 100_000_000)) {
            local.await(scratch.resolve("run/checkpoint/partial/manifest.json"));
            local.interrupt();
        }
        long replicates =
                4 * RunResults.read(scratch.resolve("run")).rows().get(0).replicates();
        try (Subprocess spark = submit(LocalSpark.TWO_EXECUTORS, command + replicates)) {
            Invocation run = spark.finish();

            assertThat(run.code()).as(run.err()).isZero();
            assertThat(run.err()).contains("on the cluster, and reused").doesNotContain("changed since", "Simulated 0");
        }
        assertAsLocal("run", study, "--plugin", plugin, "--replicates", replicates);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "calibrate --max-type1 0.1",
                "size --vary n --set drift=0 --methods zprop,ttp --max-type1 0.2",
                "check",
                "optimize --methods zprop --replicates 100",
                "calibrate --designs sequential,promising --scenarios timed",
                "size --vary n --designs fixed,sequential --scenarios counted --set drift=0 --methods zprop"
            })
    void aSearchOrACheckGivesTheLocalBytes(String command) throws IOException, InterruptedException {
        Path study = Files.copy(
                Golden.FOLDER.resolve(command.contains("--designs") ? "inputs/designs.yaml" : "inputs/planning.yaml"),
                scratch.resolve("study.yaml"));
        Files.writeString(
                study,
                "optimize: {choose: {n: [40, 160]}, against: {drift: [0, 0.1]}, max_type1: 0.3}\n",
                StandardOpenOption.APPEND);
        Invocation local = Invocation.of(command, study, "--no-report --out", scratch.resolve("local"));
        String master = command.startsWith("calibrate --max") ? LocalSpark.TWO_EXECUTORS : "local[2]";
        try (Subprocess spark = submit(master, command + " study.yaml --no-report --out run")) {
            Invocation run = spark.finish();

            assertThat(run.code()).as(run.err()).isEqualTo(local.code()).isLessThan(2);
            assertThat(run.err()).contains("on the cluster");
            assertThat(run.out()).isEqualTo(local.out());
        }
        try (Stream<Path> files = Files.list(scratch.resolve("local"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".csv")))
                    .hasSizeGreaterThan(4)
                    .allSatisfy(file -> assertThat(scratch.resolve("run").resolve(file.getFileName()))
                            .hasSameBinaryContentAs(file));
        }
    }

    @Test
    void aMethodInRGivesTheLocalBytes() throws IOException, InterruptedException {
        RFiles.assumeR();
        Path plugin = RFiles.mine(scratch, "", "list(p_value = runif(1), first = data$outcome[1])");
        Path study = RFiles.study(scratch);
        try (Subprocess spark = submit(LocalSpark.TWO_EXECUTORS, "study.yaml --plugin mine.R --no-report --out run")) {
            Invocation run = spark.finish();

            assertThat(run.code()).as(run.err()).isZero();
        }
        assertAsLocal("run", study, "--plugin", plugin);
    }

    @Test
    void badInputThatAnExecutorFindsIsStillBadInput() throws IOException, InterruptedException {
        Files.writeString(scratch.resolve("s.yaml"), """
                scenarios:
                  s: {covariates: {x: bernoulli(0.001)}, outcome: bernoulli(0.5 + x), truth: 0, trial: {size: 4}}
                methods: [zprop]
                """);
        try (Subprocess spark = submit("local[1]", "s.yaml --out run")) {
            Invocation run = spark.finish();

            assertThat(run.err())
                    .contains("Simulating", "error: s.yaml:2:", "in replicate")
                    .doesNotContain("\tat ");
            assertThat(run.code()).isEqualTo(2);
        }
    }

    @Test
    void sparkAndOpcharShareNoClass() throws IOException {
        Set<String> ours = Jars.classesIn(JAR);
        try (Stream<Path> jars = Files.list(BUILT.resolve("spark-jars"))) {
            assertThat(jars)
                    .hasSizeGreaterThan(50)
                    .allSatisfy(jar -> assertThat(Jars.classesIn(jar).stream().filter(ours::contains))
                            .isEmpty());
        }
        assertThat(Jars.classesIn(Invocation.ROOT.resolve("cli/target/opchar.jar")))
                .noneMatch(name -> name.contains("/spark/"));
    }
}

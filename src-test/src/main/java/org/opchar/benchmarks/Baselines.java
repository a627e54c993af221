package org.opchar.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Times the launcher, on one thread, beside the reference programs. */
final class Baselines {
    private static final Path REFERENCE = Path.of("../shared");
    private static final String REAL = "src-test/studies/public-gbm.yaml";

    private Baselines() {}

    static void eightMethods() throws IOException, InterruptedException {
        System.out.println("CPU time per replicate of all eight methods, start-up and compilation included");
        double ours = ours("scenario s1", WholeRuns.S1 + "250000");
        baseline("R", ours, () -> total("eight_methods.R", "simulate", "1", "alt", "60", "1"));
        baseline("C++", ours, () -> total("native/time.R", "eight-methods"));
        if (!Files.exists(REFERENCE.resolve("data/gbm-public.csv"))) {
            System.out.println("  real patients: skipped, as the reference data are absent");
            return;
        }
        double real = ours("real patients", REAL);
        Path data = Launch.of("./opchar", "generate", REAL, "--scenario", "in-silico/TCGA")
                .output();
        baseline("R", real, () -> total("eight_methods.R", "time", data.toString()));
    }

    /** Both programs stop early, run all three statistics and the comparators, and spend half their replicates under H0. */
    static void permutationTest() throws IOException, InterruptedException {
        System.out.println(
                "CPU time per replicate of the permutation test and its comparators, start-up and compilation included");
        double normal = ours("normal", "permutation --scenarios normal --set drift=0 --replicates 150000");
        baseline("R", normal, () -> permutationMean("example=normal;replicates=1000;effects=", "0|0", "0.5|0.3"));
        double logistic =
                ours("logistic", "permutation --scenarios synthetic-gbm-kps --set n_external=250 --replicates 4000");
        String pool = REFERENCE.resolve("fixtures/permutation/gbm_like.csv").toString();
        baseline(
                "R",
                logistic,
                () -> permutationMean(
                        "example=resample;replicates=60;permutations=199;pool=" + pool + ";effects=",
                        "0|0|0|0",
                        "2|0|2|0"));
    }

    /** Three looks, beside rpact. The variable RSCRIPT may name an R that has that package. */
    static void designs() throws IOException, InterruptedException {
        System.out.println(
                "CPU time per trial with three looks; opchar's includes start-up and compilation, and rpact's does not");
        String studies = "src-test/src/test/resources/multi-stage/";
        double survival = ours("survival, by events", studies + "speed-survival.yaml --no-report --replicates 200000");
        List<Double> peer = new ArrayList<>();
        baseline("rpact", survival, () -> {
            Arrays.stream(times("multi_stage.R", "speed", "trials=20000", "runs=1"))
                    .forEach(peer::add);
            return peer.get(0) / 1e6;
        });
        double binary = ours("two response rates", studies + "speed-binary.yaml --no-report --replicates 2000000");
        if (!peer.isEmpty()) {
            baseline("rpact", binary, () -> peer.get(1) / 1e6);
        }
    }

    /** Every row of the script's output ends with the same time. */
    private static double permutationMean(String options, String none, String some)
            throws IOException, InterruptedException {
        return (times("permutation.R", "simulate", options + none)[0]
                        + times("permutation.R", "simulate", options + some)[0])
                / 2;
    }

    private static double ours(String title, String arguments) throws IOException, InterruptedException {
        Launch.Timing timing = Launch.run("", arguments + " --threads 1").timing();
        System.out.printf(
                Locale.ROOT,
                "  %s, %,d data sets on one thread%n    opchar %12.1f us%n",
                title,
                timing.dataSets(),
                1e6 * timing.cpuPerDataSet());
        return timing.cpuPerDataSet();
    }

    /** Of C++, or of R's randomForest on the patient file. */
    static void sampler(double chain, double forest, Path file) throws InterruptedException {
        baseline("C++", chain, () -> total("native/time.R", "common-atoms"));
        System.out.printf(Locale.ROOT, "  a forest of 5,000 trees%n    opchar %12.1f us%n", 1e6 * forest);
        baseline(
                "R",
                forest,
                () -> Double.parseDouble(Files.readString(Launch.of(
                                "Rscript",
                                "-e",
                                "d <- read.csv('" + file
                                        + "'); cat(sum(system.time(randomForest::randomForest(d[-(1:3)], factor(d$arm), ntree = 5000))[1:2]))")
                        .output())));
    }

    private interface Script {
        double secondsPerReplicate() throws IOException, InterruptedException;
    }

    private static void baseline(String name, double ours, Script script) throws InterruptedException {
        try {
            double seconds = script.secondsPerReplicate();
            System.out.printf(
                    Locale.ROOT, "    %-6s %12.1f us, %,.1f times as long%n", name, 1e6 * seconds, seconds / ours);
        } catch (IOException e) {
            System.out.println("    " + name + ": skipped, as the baseline did not run: " + e.getMessage());
        }
    }

    private static double total(String script, String... arguments) throws IOException, InterruptedException {
        return Arrays.stream(times(script, arguments)).sum();
    }

    /** Each script prints a table whose last column holds the CPU time per replicate. */
    private static double[] times(String script, String... arguments) throws IOException, InterruptedException {
        String[] command = Stream.concat(
                        Stream.of(
                                rscript(),
                                REFERENCE.resolve("baseline").resolve(script).toString()),
                        Arrays.stream(arguments))
                .toArray(String[]::new);
        return Files.readAllLines(Launch.of(command).output()).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toArray();
    }

    static String rscript() {
        return System.getenv().getOrDefault("RSCRIPT", "Rscript");
    }
}

package org.opchar.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.opchar.core.text.Names;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the parts of the benchmark that its arguments name, from the project's root. */
public final class Benchmarks {
    private static final List<String> PARTS = List.of(
            "kernels",
            "waits",
            "long-waits",
            "runs",
            "permutation",
            "matching",
            "atoms",
            "priors",
            "designs",
            "survival",
            "causal",
            "r",
            "scaling",
            "memory",
            "report",
            "grid",
            "files",
            "limits",
            "spark");

    private Benchmarks() {}

    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        for (String part : arguments.length == 0 ? PARTS : List.of(arguments)) {
            System.out.println();
            switch (part) {
                case "kernels" -> kernels();
                case "waits" -> new Waits().brief();
                case "long-waits" -> new Waits().lengthy();
                case "runs" -> Baselines.eightMethods();
                case "permutation" -> Baselines.permutationTest();
                case "atoms" -> SamplerTimes.print();
                case "designs" -> Baselines.designs();
                case "survival" -> FitTimes.survival();
                case "causal" -> FitTimes.causal();
                case "r" -> RBridge.print();
                case "priors" -> WholeRuns.priors();
                case "matching" -> MatchingGrowth.print();
                case "scaling" -> WholeRuns.scaling();
                case "memory" -> WholeRuns.memory();
                case "report" -> WholeRuns.report();
                case "grid" -> WholeRuns.grid();
                case "files" -> FileGrowth.print();
                case "limits" -> FileGrowth.limits();
                case "spark" -> SparkCosts.print();
                default -> {
                    System.err.println("error: " + Names.unknown("part", part, PARTS));
                    System.exit(2);
                }
            }
        }
    }

    private static void kernels() throws RunnerException {
        System.out.println("Kernels, in nanoseconds per call, with 99.9% intervals");
        var options = new OptionsBuilder()
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(3)
                .warmupIterations(3)
                .warmupTime(TimeValue.milliseconds(300))
                .measurementIterations(4)
                .measurementTime(TimeValue.milliseconds(250))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        for (RunResult result : new Runner(options.build()).run()) {
            String name = result.getParams().getBenchmark().replaceFirst(".*\\.", "")
                    + result.getParams().getParamsKeys().stream()
                            .map(key -> " " + key + "=" + result.getParams().getParam(key))
                            .collect(Collectors.joining());
            System.out.printf(
                    Locale.ROOT,
                    "  %-28s %9.1f +- %.1f%n",
                    name,
                    result.getPrimaryResult().getScore(),
                    result.getPrimaryResult().getScoreError());
        }
    }
}

package org.opchar.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/** What it costs to run a method in R through opchar. CPU times are the shell's, so they include every R process. */
final class RBridge {
    private static final String STUDY = """
            scenarios:
              plain:
                covariates: {baseline: "normal(0, 1)", smoker: bernoulli(0.3)}
                outcome: normal(0.4*arm + 0.5*baseline - 0.2*smoker, 1)
                trial: {size: 200}
                external: [{size: 100}]
            methods: [lm]
            """;
    private static final String NOTHING =
            "opchar_method('nothing', 'continuous', function(data, options) list(estimate = data$outcome[1], se = 1))";
    private static final String EXAMPLE = "examples/r-methods/ancova.R";

    /** It draws the same patients as the study, calls the same function, and sums up the same rates. */
    private static final String LOOP = """
            opchar_method <- function(fit, ...) fit <<- fit
            source("%s")
            study <- factor(rep(c("trial", "external"), c(200, 100)))
            arm <- rep(c(1, 0), c(100, 200))
            fits <- replicate(%d, {
              baseline <- rnorm(300)
              smoker <- rbinom(300, 1, 0.3)
              outcome <- rnorm(300, 0.4 * arm + 0.5 * baseline - 0.2 * smoker)
              unlist(fit(data.frame(study, arm, outcome, baseline, smoker), list()))
            })
            cat(mean(fits["p_value", ] <= 0.025), mean(fits["estimate", ]))
            """;

    private static final int FITS = 20_000;

    private record Times(double wall, double cpu) {}

    private RBridge() {}

    static void print() throws IOException, InterruptedException {
        Path folder = Launch.scratch();
        Path study = Files.writeString(folder.resolve("study.yaml"), STUDY);
        Path nothing = Files.writeString(folder.resolve("nothing.R"), NOTHING);
        double few = run(study, nothing, "nothing", FITS, 1).cpu();
        double many = run(study, nothing, "nothing", 6 * FITS, 1).cpu();
        System.out.printf(
                Locale.ROOT,
                "Methods in R, on 300 patients%n  a function that does nothing: %.3f ms of CPU time for each further fit,"
                        + " in Java and R, with drawing and tallying%n",
                1000 * (many - few) / (5 * FITS));
        Path loop = Files.writeString(folder.resolve("loop.R"), LOOP.formatted(EXAMPLE, FITS));
        System.out.printf(Locale.ROOT, "  the example's regression, %,d times, start-up included%n", FITS);
        line("a plain R loop", timed(Baselines.rscript(), loop.toString()));
        line("opchar, one thread", run(study, Path.of(EXAMPLE), "my-ancova", FITS, 1));
        line("opchar, two threads", run(study, Path.of(EXAMPLE), "my-ancova", FITS, 2));
    }

    private static void line(String name, Times times) {
        System.out.printf(Locale.ROOT, "    %-20s %6.1f s, and %.1f s of CPU time%n", name, times.wall(), times.cpu());
    }

    private static Times run(Path study, Path plugin, String method, int replicates, int threads)
            throws IOException, InterruptedException {
        return timed(
                "./opchar",
                "run",
                study.toString(),
                "--plugin",
                plugin.toString(),
                "--methods",
                method,
                "--replicates",
                "" + replicates,
                "--threads",
                "" + threads,
                "--no-report",
                "--out",
                Launch.scratch().toString());
    }

    private static Times timed(String... command) throws IOException, InterruptedException {
        String script = "export LC_ALL=C; TIMEFORMAT='%R %U %S'; { time \"$@\" >/dev/null 2>&3; } 3>&2 2>&1";
        String[] seconds = Files.readString(
                        Launch.of(Stream.concat(Stream.of("bash", "-c", script, "bash"), Stream.of(command))
                                        .toArray(String[]::new))
                                .output())
                .strip()
                .split(" ", -1);
        return new Times(
                Double.parseDouble(seconds[0]), Double.parseDouble(seconds[1]) + Double.parseDouble(seconds[2]));
    }
}

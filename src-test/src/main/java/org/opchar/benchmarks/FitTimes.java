package org.opchar.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.random.RandomStream;

/** The CPU time of single fits, on the trials of the reference program's speed mode. No fit shares anything with another. */
final class FitTimes {
    private static final int DATA_SETS = 20;
    private static final int[] SIZES = {200, 100, 100, 100};
    private static final List<Covariate> COVARIATES =
            Stream.of("x1", "x2", "x3", "x4").map(Covariate::numeric).toList();

    private static final String COXPH = "source('../shared/baseline/borrowing_more.R'); library(survival);"
            + " d <- draw_patients('survival'); f <- data.frame(d[c('time', 'event', 'arm')], d$x);"
            + " fit <- function() coxph(Surv(time, event) ~ ., f); invisible(fit());"
            + " cat(sum(system.time(for (i in 1:300) fit())[1:2]) / 0.3)";

    /** A row of the reference's table. */
    private record Case(String method, double milliseconds, String outcome, String options) {
        OutcomeKind kind() {
            return outcome.equals("survival")
                    ? OutcomeKind.TIME_TO_EVENT
                    : outcome.equals("binary") ? OutcomeKind.BINARY : OutcomeKind.CONTINUOUS;
        }

        Analysis analysis() {
            MethodChoice<?> choice = MethodChoice.of(Methods.load().get(method), Question.DEFAULT);
            for (String option : options.split(";", -1)) {
                choice = option.isEmpty()
                        ? choice
                        : choice.with(option.replaceFirst("=.*", ""), option.replaceFirst(".*=", ""));
            }
            return choice.prepare();
        }
    }

    private FitTimes() {}

    static void survival() throws IOException, InterruptedException {
        System.out.println("Borrowing for survival: CPU time per fit of 500 patients, after warming up");
        List<Case> cases = reference("speed").stream()
                .filter(each -> each.kind().hasEvents())
                .toList();
        double coxph = Double.parseDouble(
                Files.readString(Launch.of(Baselines.rscript(), "-e", COXPH).output()));
        Map<String, Double> jags = new HashMap<>();
        try {
            reference("speed-mcmc").forEach(each -> jags.put(each.method(), each.milliseconds()));
        } catch (IOException e) {
            System.out.println("  JAGS: skipped, as it did not run: " + e.getMessage());
        }
        cases.forEach(each -> milliseconds(each, 1));
        for (Case each : cases) {
            double ours = milliseconds(each, 1);
            System.out.println(line(each, ours)
                    + String.format(Locale.ROOT, ", coxph %3.0f", coxph / ours)
                    + (jags.containsKey(each.method())
                            ? String.format(Locale.ROOT, ", JAGS %,.0f", jags.get(each.method()) / ours)
                            : ""));
        }
        System.out.println("Nanoseconds per n log2 n, with 500, 5,000, 50,000 and 500,000 patients");
        for (Case each : cases) {
            System.out.printf(
                    Locale.ROOT,
                    "  %-22s%s%n",
                    each.method(),
                    IntStream.of(1, 10, 100, 1000)
                            .mapToObj(times -> String.format(
                                    Locale.ROOT,
                                    "%6.1f",
                                    1e6
                                            * milliseconds(each, times)
                                            / (500 * times * Math.log(500.0 * times) / Math.log(2))))
                            .collect(Collectors.joining()));
        }
    }

    static void causal() throws IOException, InterruptedException {
        System.out.println(
                "Standardisation, balancing and selective borrowing: CPU time per fit of 500 patients, after warming up");
        List<Case> cases = reference("speed").stream()
                .filter(each -> !each.kind().hasEvents())
                .toList();
        cases.forEach(each -> milliseconds(each, 1));
        cases.forEach(each -> System.out.println(line(each, milliseconds(each, 1))));
    }

    private static String line(Case each, double ours) {
        return String.format(
                Locale.ROOT,
                "  %-24s %-10s %8.1f us; times as long: reference %5.1f",
                each.method(),
                each.outcome(),
                1000 * ours,
                each.milliseconds() / ours);
    }

    private static List<Case> reference(String mode) throws IOException, InterruptedException {
        return Files.readAllLines(Launch.of(Baselines.rscript(), "../shared/baseline/borrowing_more.R", mode)
                        .output())
                .stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> new Case(cells[0], Double.parseDouble(cells[1]), cells[2], cells[3]))
                .toList();
    }

    /** Over a second, with each group so many times as large. */
    private static double milliseconds(Case each, int times) {
        Analysis analysis = each.analysis();
        SplittableRandom random = new SplittableRandom(1);
        List<List<Cohort>> trials = Stream.generate(() -> trial(each.kind(), times, random))
                .limit(Math.max(1, DATA_SETS / times))
                .toList();
        ThreadMXBean thread = ManagementFactory.getThreadMXBean();
        long start = thread.getCurrentThreadCpuTime();
        int fits = 0;
        while (thread.getCurrentThreadCpuTime() - start < 1e9) {
            for (List<Cohort> studies : trials) {
                if (analysis.run(Dataset.of(each.kind(), COVARIATES, studies), RandomStream.of(fits++))
                        instanceof Fit.Failure failure) {
                    throw new IllegalStateException(each.method() + ": " + failure.reason());
                }
            }
        }
        return (thread.getCurrentThreadCpuTime() - start) / 1e6 / fits;
    }

    private static List<Cohort> trial(OutcomeKind kind, int times, SplittableRandom random) {
        return List.of(
                study("trial", kind, times * SIZES[0], times * SIZES[1], random),
                study("ext1", kind, 0, times * SIZES[2], random),
                study("ext2", kind, 0, times * SIZES[3], random));
    }

    private static Cohort study(String name, OutcomeKind kind, int treated, int controls, SplittableRandom random) {
        double outside = treated == 0 ? 1 : 0;
        boolean[] arms = new boolean[treated + controls];
        boolean[] censored = new boolean[arms.length];
        double[] outcomes = new double[arms.length];
        double[][] x = new double[COVARIATES.size()][arms.length];
        for (int i = 0; i < arms.length; i++) {
            arms[i] = i < treated;
            x[0][i] = random.nextGaussian(0.3 * outside, 1);
            x[1][i] = random.nextDouble() < 0.4 + 0.1 * outside ? 1 : 0;
            x[2][i] = random.nextGaussian();
            x[3][i] = random.nextInt(2);
            double score =
                    0.6 * x[0][i] + 0.5 * x[1][i] - 0.3 * x[2][i] + (!arms[i] ? 0 : kind.hasEvents() ? -0.3 : 0.3);
            double time = 20 * Math.pow(random.nextExponential() / Math.exp(score), 1 / 1.2);
            outcomes[i] = switch (kind) {
                case BINARY -> random.nextDouble() < 1 / (1 + Math.exp(0.7 - score)) ? 1 : 0;
                case CONTINUOUS -> random.nextGaussian(score, 1);
                case TIME_TO_EVENT -> Math.min(time, random.nextDouble(12, 36));
            };
            censored[i] = kind.hasEvents() && outcomes[i] < time;
        }
        return Cohort.of(name, arms, outcomes, x).censoring(i -> censored[i]);
    }
}

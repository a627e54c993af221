package org.opchar.benchmarks;

import java.io.IOException;
import java.util.Locale;

/** Times the launcher as a user would start it. */
final class WholeRuns {
    static final String S1 = "comparison --scenarios s1 --replicates ";

    private static final int ROUNDS = 3;

    private WholeRuns() {}

    /** The machine's own limit is two processes at once, so two threads are held against that. */
    static void scaling() throws IOException, InterruptedException {
        System.out.println("Two threads against two one-thread processes, on 1,000,000 replicates of s1");
        for (int round = 1; round <= ROUNDS; round++) {
            Launch first = Launch.run("", S1 + "250000 --threads 1");
            Launch second = Launch.run("", S1 + "250000 --threads 1");
            double processes =
                    Math.max(first.timing().wallSeconds(), second.timing().wallSeconds());
            double threads = Launch.run("", S1 + "500000 --threads 2").timing().wallSeconds();
            System.out.printf(
                    Locale.ROOT,
                    "  processes %.1f s, threads %.1f s: %.0f%% of their throughput%n",
                    processes,
                    threads,
                    100 * processes / threads);
        }
    }

    static void priors() throws IOException, InterruptedException {
        System.out.println("Six Bayesian priors against the eight methods of comparison, at 10,000 replicates");
        for (int round = 1; round <= ROUNDS; round++) {
            double eight = Launch.run("", "comparison").timing().wallSeconds();
            double six = Launch.run(
                            "",
                            "borrowing --replicates 10000 --methods pooled,power-prior,normalised-power-prior,commensurate,map,robust-map")
                    .timing()
                    .wallSeconds();
            System.out.printf(Locale.ROOT, "  %.1f s against %.1f s, or %.1f times as long%n", six, eight, six / eight);
        }
    }

    static void memory() throws IOException, InterruptedException {
        Launch.Timing timing = Launch.run("-Xmx128m", S1 + "1000000").timing();
        System.out.printf(
                Locale.ROOT, "In a 128 MB heap: %,d data sets in %.1f s%n", timing.dataSets(), timing.wallSeconds());
    }

    /** Simulation time varies by more than the report costs, so only the time outside it is compared. */
    static void report() throws IOException, InterruptedException {
        System.out.println("What the report and figures add to a run of comparison");
        for (int round = 1; round <= ROUNDS; round++) {
            Launch.Timing without = Launch.run("", "comparison --no-report").timing();
            Launch.Timing with = Launch.run("", "comparison").timing();
            double added = (with.wallSeconds() - with.simulationSeconds())
                    - (without.wallSeconds() - without.simulationSeconds());
            System.out.printf(
                    Locale.ROOT,
                    "  without %.1f s, with %.1f s; outside the simulation %.1f s more, or %.0f%%%n",
                    without.wallSeconds(),
                    with.wallSeconds(),
                    added,
                    100 * added / without.wallSeconds());
        }
    }

    /** Few replicates leave mostly the cost per cell: planning, checkpoints, tables and the report. */
    static void grid() throws IOException, InterruptedException {
        System.out.println("A sweep of 5,000 cells against a tenth of it, report included");
        for (int replicates : new int[] {10, 200}) {
            String sweep = "src-test/studies/grid.yaml --replicates " + replicates;
            double small = Launch.run("", sweep + " --set n=100").timing().wallSeconds();
            double large = Launch.run("", sweep).timing().wallSeconds();
            System.out.printf(
                    Locale.ROOT,
                    "  %,d replicates: %.1f s and %.1f s, or %.1f times as long%n",
                    replicates,
                    small,
                    large,
                    large / small);
        }
    }
}

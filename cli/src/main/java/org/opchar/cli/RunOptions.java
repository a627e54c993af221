package org.opchar.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.opchar.engine.Output;
import org.opchar.engine.RunSettings;
import org.opchar.runner.Cluster;
import org.opchar.runner.Workers;
import org.opchar.scenarios.plan.Plan;
import picocli.CommandLine.Option;

/** The flags that say how to run, and where the results go. */
final class RunOptions {

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. It never changes a result.")
    private String threads = "" + Workers.allCores();

    @Option(
            names = "--precision",
            paramLabel = "MCSE",
            description = "Run until no rejection rate has a larger Monte Carlo SE.")
    private @Nullable String precision;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results. Default: one under runs/. Running into it again resumes.")
    private @Nullable Path folder;

    @Option(names = "--force", description = "Write into --out even if it holds other files or another run.")
    private boolean force;

    @Option(names = "--no-report", description = "Skip report.html and the figures.")
    private boolean noReport;

    @Option(names = "--keep-replicates", description = "Also write every replicate's fits to replicates.csv.")
    private boolean keepReplicates;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), or the results as csv or json.")
    private String format = "table";

    RunSettings settings(Optional<Function<Plan, Cluster>> cluster) {
        return new RunSettings(
                (int) Flags.wholeNumber("--threads", threads, 1, Workers.MOST_THREADS),
                Flags.number("--precision", precision),
                Optional.of(new Output(folder, force, !noReport, keepReplicates)),
                cluster);
    }

    Terminal terminal(PrintWriter out, PrintWriter err) {
        return new Terminal(out, err, Flags.format(format));
    }
}

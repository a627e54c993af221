package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.ResultTables;
import org.opchar.reports.RunFolder;
import org.opchar.reports.format.Csv;
import org.opchar.reports.format.Json;
import org.opchar.runner.Results;
import org.opchar.runner.Simulation;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.source.SourceFile;
import picocli.CommandLine.Option;
import tech.tablesaw.api.Table;

/** The flags that say how to run and where the results go, and the running itself. */
final class RunOptions {
    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. It never changes a result.")
    private String threads =
            "" + Math.min(Simulation.MOST_THREADS, Runtime.getRuntime().availableProcessors());

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results. Default: one under runs/.")
    @Nullable
    Path folder;

    @Option(names = "--force", description = "Write into --out even if it holds other files or another run.")
    boolean force;

    @Option(names = "--no-report", description = "Skip report.html and the figures.")
    boolean noReport;

    @Option(names = "--keep-replicates", description = "Also write every replicate's fits to replicates.csv.")
    boolean keepReplicates;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), or the results as csv or json.")
    private String format = "table";

    /** A run, and the folder that now holds it. */
    record Finished(Results results, Path folder) {}

    /** Refuses bad values before any work is done. */
    void validate() {
        workers();
        Flags.format(format);
    }

    Finished simulate(Plan plan, @Nullable Path into, boolean forced, PrintWriter out, PrintWriter err)
            throws IOException, InterruptedException {
        Messages.print(err, plan);
        try (RunFolder target = RunFolder.open(into, plan, forced, keepReplicates)) {
            Results results;
            try (ProgressDisplay progress = ProgressDisplay.on(err)) {
                results = Simulation.run(plan, workers(), progress, keepReplicates ? target.keepReplicates() : null);
            }
            err.println("Simulated " + Names.count(results.simulated(), "data set") + " in "
                    + Numbers.fixed(results.elapsed().toMillis() / 1e3, 1) + " s on "
                    + Names.count(results.threads(), "thread"));
            try {
                return new Finished(results, target.store(results));
            } catch (IOException e) {
                Csv.write(new ResultTables(results).results(), out);
                throw new IOException(
                        "the results could not be stored, so they were printed instead: " + SourceFile.reason(e), e);
            }
        }
    }

    void print(Supplier<String> text, Supplier<Table> table, PrintWriter out) throws IOException {
        switch (Flags.format(format)) {
            case TABLE -> out.print(text.get());
            case CSV -> Csv.write(table.get(), out);
            case JSON -> Json.write(table.get(), out);
        }
        out.flush();
    }

    private int workers() {
        return (int) Flags.wholeNumber("--threads", threads, 1, Simulation.MOST_THREADS);
    }
}

package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.Csv;
import org.opchar.reports.Json;
import org.opchar.reports.ResultTables;
import org.opchar.reports.RunFolder;
import org.opchar.reports.RunReport;
import org.opchar.runner.Results;
import org.opchar.runner.Simulation;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.source.SourceFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Simulates a study, prints its four tables and writes its result files.",
        footer = "  opchar run comparison --scenarios s1,s11 --replicates 100000 --out runs/check")
final class RunCommand extends Subcommand {
    @Mixin
    private PlanFlags flags = new PlanFlags();

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. It never changes a result.")
    private String threads =
            "" + Math.min(Simulation.MOST_THREADS, Runtime.getRuntime().availableProcessors());

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results. Default: one under runs/.")
    private @Nullable Path folder;

    @Option(names = "--force", description = "Write into --out even if it holds other files or another run.")
    private boolean force;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), or the results as csv or json.")
    private String format = "table";

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException {
        int workers = (int) Flags.wholeNumber("--threads", threads, 1, Simulation.MOST_THREADS);
        Flags.Format style = Flags.format(format);
        Plan plan = flags.plan(true);
        Messages.print(err, plan);
        RunFolder target = folder == null ? RunFolder.under(Path.of("runs"), plan) : RunFolder.at(folder, plan, force);
        Results results;
        try (ProgressDisplay progress = ProgressDisplay.on(err)) {
            results = Simulation.run(plan, workers, progress);
        }
        Path written;
        try {
            written = target.write(results);
        } catch (IOException e) {
            throw new IOException("the result files could not be written: " + SourceFile.reason(e), e);
        } finally {
            // Printed even if the files cannot be written, so that the run is not lost.
            switch (style) {
                case TABLE -> out.print(RunReport.of(results));
                case CSV -> Csv.write(new ResultTables(results).results(), out);
                case JSON -> Json.write(new ResultTables(results).results(), out);
            }
            out.flush();
        }
        err.println("Simulated " + Names.count(results.simulated(), "data set") + " in "
                + Numbers.fixed(results.elapsed().toMillis() / 1e3, 1) + " s on " + Names.count(workers, "thread")
                + ". Results are in " + written);
    }
}

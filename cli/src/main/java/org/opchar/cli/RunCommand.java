package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import org.opchar.core.method.Methods;
import org.opchar.reports.DerivedFiles;
import org.opchar.reports.ResultTables;
import org.opchar.reports.document.ConsoleReport;
import org.opchar.reports.stored.StoredRun;
import org.opchar.scenarios.plan.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "run",
        description = "Simulates a study, prints its four tables, and writes its results, figures and report.",
        footer = "  opchar run comparison --scenarios s1,s11 --replicates 100000 --out runs/check")
final class RunCommand extends Subcommand {
    @Mixin
    private StudyArgument study = new StudyArgument();

    @Mixin
    private SelectionOptions chosen = new SelectionOptions();

    @Mixin
    private RunOptions options = new RunOptions();

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException {
        options.validate();
        Plan plan = Plan.of(study.load(), chosen.selection(), Methods.load());
        RunOptions.Finished finished = options.simulate(plan, options.folder, options.force, out, err);
        StoredRun run = StoredRun.read(finished.folder());
        options.print(() -> ConsoleReport.of(run), new ResultTables(finished.results())::results, out);
        DerivedFiles.write(
                run, finished.folder(), !options.noReport, warning -> Messages.print(err, "warning", warning));
        Messages.written(err, finished.folder(), !options.noReport);
    }
}

package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.opchar.reports.DerivedFiles;
import org.opchar.reports.document.ConsoleReport;
import org.opchar.reports.papers.Reproduction;
import org.opchar.reports.stored.StoredRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = "Rebuilds the tables, figures and report of a stored run, without simulating.",
        footer = "  opchar report runs/comparison")
final class ReportCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "A folder that run or reproduce wrote.")
    private Path folder = Path.of("");

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException {
        Consumer<String> warnings = warning -> Messages.print(err, "warning", warning);
        if (Reproduction.isIn(folder)) {
            out.print(Reproduction.compare(folder, true, warnings).text());
        } else {
            StoredRun run = StoredRun.read(folder);
            run.manifest().warnings().forEach(warnings);
            out.print(ConsoleReport.of(run));
            DerivedFiles.write(run, folder, true, warnings);
        }
        out.flush();
        Messages.written(err, folder, true);
    }
}

package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.opchar.engine.RebuildReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = "Rebuilds the tables, figures and report of a stored run, without simulating.",
        footer = "  opchar report runs/comparison")
final class ReportCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "A folder of results, finished or partial.")
    private Path folder = Path.of("");

    @Option(names = "--docx", description = "Also write report.docx for Word.")
    private boolean docx;

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException {
        out.print(new RebuildReport(folder, docx).run(new Terminal(out, err)));
    }
}

package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.opchar.reports.DerivedFiles;
import org.opchar.reports.FolderLock;
import org.opchar.reports.Unfinished;
import org.opchar.reports.papers.Reproduction;
import org.opchar.reports.stored.Manifest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = "Rebuilds the tables, figures and report of a stored run, without simulating.",
        footer = "  opchar report runs/comparison")
final class ReportCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "A folder of results, finished or partial.")
    private Path folder = Path.of("");

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException {
        List<Path> parts = Reproduction.partsBegun(folder);
        if (!parts.isEmpty()) {
            Messages.print(
                    err,
                    "warning",
                    "this reproduction is partial, so only its runs are reported; its command resumes it");
        }
        for (Path each : parts.isEmpty() ? List.of(folder) : parts) {
            rebuild(each, out, err);
        }
    }

    private static void rebuild(Path folder, PrintWriter out, PrintWriter err) throws IOException {
        boolean reproduction = Reproduction.isIn(folder);
        if (!reproduction && !Unfinished.isIn(folder)) {
            // Refuses a folder that is not ours before a lock file is put there.
            Manifest.read(folder);
        }
        try (FolderLock lock = FolderLock.on(folder)) {
            out.print(
                    reproduction
                            ? Reproduction.compare(lock.folder(), true, Messages.warnings(err))
                                    .text()
                            : DerivedFiles.rebuild(lock.folder(), Messages.warnings(err)));
        }
        out.flush();
        Messages.written(err, folder, true);
    }
}

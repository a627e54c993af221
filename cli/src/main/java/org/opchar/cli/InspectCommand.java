package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import org.opchar.reports.trial.Inspection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "inspect",
        description = "Shows how a table is read: its layout, its columns, and its patients by study and arm.",
        footer = "  opchar inspect adtte.xpt --arm TRTP=Drug --control Placebo --time AVAL --event CNSR=0")
final class InspectCommand extends Subcommand {
    @Mixin
    private FileOptions files = new FileOptions();

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or json.")
    private String format = "table";

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException {
        Flags.Format style = Flags.format(format);
        Inspection inspection = new Inspection(files.tables(), files.settings());
        if (style != Flags.Format.TABLE) {
            inspection.remarks().forEach(remark -> Terminal.print(err, "note", remark));
        }
        style.print(inspection::text, inspection::table, out);
    }
}

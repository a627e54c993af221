package org.opchar.cli;

import java.io.PrintWriter;
import org.opchar.core.method.Methods;
import org.opchar.reports.Catalogue;
import picocli.CommandLine.Command;

@Command(
        name = "list",
        description = "Lists the built-in studies, and the methods with their options.",
        footer = "  opchar list")
final class ListCommand extends Subcommand {
    @Override
    void run(PrintWriter out, PrintWriter err) {
        out.print(Catalogue.of(Methods.load()));
    }
}

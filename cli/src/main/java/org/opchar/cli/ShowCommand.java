package org.opchar.cli;

import java.io.PrintWriter;
import org.opchar.scenarios.study.BuiltInStudies;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "show",
        description = "Prints a built-in study's file, to start your own from.",
        footer = "  opchar show comparison > my-study.yaml")
final class ShowCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "A built-in study; 'opchar list' names them.")
    private String name = "";

    @Override
    void run(PrintWriter out, PrintWriter err) {
        out.print(BuiltInStudies.get(name).text());
    }
}

package org.opchar.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.opchar.reports.catalogue.Catalogue;
import org.opchar.reports.papers.Paper;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "list",
        description = "Lists the built-in studies, the papers, and the methods with their options.",
        footer = "  opchar list")
final class ListCommand extends Subcommand {
    @Mixin
    private PluginOption plugins = new PluginOption();

    @Override
    void run(PrintWriter out, PrintWriter err) {
        Map<String, String> papers = new LinkedHashMap<>();
        Paper.NAMES.forEach(name -> papers.put(name, Paper.load(name).citation()));
        out.print(Catalogue.of(plugins.methods(), papers));
    }
}

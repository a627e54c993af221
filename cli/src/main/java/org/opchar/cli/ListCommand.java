package org.opchar.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.reports.catalogue.Catalogue;
import org.opchar.reports.papers.Paper;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "list",
        description = "Lists the built-in studies, the papers and the methods, or explains one method.",
        footer = "  opchar list robust-map")
final class ListCommand extends Subcommand {
    @Parameters(paramLabel = "METHOD", arity = "0..1", description = "Explain this method and its options.")
    private @Nullable String method;

    @Option(names = "--outcome", paramLabel = "KIND", description = "Only the methods for binary, continuous or time.")
    private @Nullable String outcome;

    @Mixin
    private PluginOption plugins = new PluginOption();

    @Override
    void run(PrintWriter out, PrintWriter err) {
        if (method != null && outcome != null) {
            throw new InputException("it filters the whole list, so leave out the method").at("--outcome");
        }
        if (method != null) {
            out.print(Catalogue.of(plugins.methods().get(method)));
            return;
        }
        Map<String, String> papers = new LinkedHashMap<>();
        if (outcome == null) {
            Paper.NAMES.forEach(name -> papers.put(name, Paper.citationOf(name)));
        }
        out.print(
                outcome == null
                        ? Catalogue.of(plugins.methods(), papers)
                        : Catalogue.of(plugins.methods(), kind(outcome)));
        out.println("\n'opchar list METHOD' explains one method, with its options.");
    }

    private static OutcomeKind kind(String typed) {
        List<String> names =
                Stream.of(OutcomeKind.values()).map(OutcomeKind::shortName).toList();
        return Stream.of(OutcomeKind.values())
                .filter(kind -> kind.shortName().equalsIgnoreCase(typed)
                        || (kind.hasEvents() && typed.equalsIgnoreCase("survival"))
                        || kind.words().equalsIgnoreCase(typed))
                .findFirst()
                .orElseThrow(() -> new InputException(Names.unknown("outcome", typed, names)).at("--outcome"));
    }
}

package org.opchar.cli;

import java.io.PrintWriter;
import org.opchar.reports.catalogue.StudySchema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "schema",
        description = "Prints the JSON Schema of study files, for completion in an editor.",
        footer = "  opchar schema > study.schema.json")
final class SchemaCommand extends Subcommand {
    @Mixin
    private PluginOption plugins = new PluginOption();

    @Override
    void run(PrintWriter out, PrintWriter err) {
        out.print(StudySchema.of(plugins.methods()));
    }
}

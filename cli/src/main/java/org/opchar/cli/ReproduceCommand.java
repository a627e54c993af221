package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import org.opchar.engine.ReproducePaper;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reproduce",
        description = "Redraws a paper's figures, and holds each number that it states against ours.",
        footer = "  opchar reproduce kotecha --replicates 100000")
final class ReproduceCommand extends Subcommand {
    @Parameters(paramLabel = "PAPER", description = "'opchar list' names the papers.")
    private String paper = "";

    @Option(
            names = "--full",
            description = "For a paper whose whole grid takes hours: run all of it, and not a subset.")
    private boolean full;

    @Mixin
    private SelectionOptions chosen = new SelectionOptions();

    @Mixin
    private RunOptions options = new RunOptions();

    @Mixin
    private PluginOption plugins = new PluginOption();

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException {
        Terminal terminal = options.terminal(out, err);
        new ReproducePaper(paper, full, plugins.methods(), chosen.overrides(), options.settings(cluster()))
                .run(terminal);
    }
}

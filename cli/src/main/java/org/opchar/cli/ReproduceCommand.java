package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import org.opchar.core.text.Names;
import org.opchar.reports.papers.Paper;
import org.opchar.reports.papers.Reproduction;
import org.opchar.reports.papers.Verdicts;
import org.opchar.scenarios.plan.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "reproduce",
        description = "Redraws a paper's figures, and holds each number that it states against ours.",
        footer = "  opchar reproduce kotecha --replicates 100000")
final class ReproduceCommand extends Subcommand {
    @Parameters(paramLabel = "PAPER", description = "'opchar list' names the papers.")
    private String paper = "";

    @Mixin
    private SelectionOptions chosen = new SelectionOptions();

    @Mixin
    private RunOptions options = new RunOptions();

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException {
        options.validate();
        Reproduction reproduction = Reproduction.plan(Paper.load(paper), chosen.selection());
        if (!reproduction.selection().settings().isEmpty()) {
            Messages.print(err, "warning", "--set changes the paper's scenarios, so its numbers are not comparable");
        }
        Path folder = reproduction
                .destination(options.folder, options.force, options.keepReplicates)
                .claim();
        for (Map.Entry<String, Plan> part : reproduction.plans().entrySet()) {
            err.println(part.getKey() + ": " + Names.count(part.getValue().replicates(), "replicate"));
            options.simulate(part.getValue(), folder.resolve(part.getKey()), options.force, out, err);
        }
        reproduction.mark(folder);
        Verdicts verdicts =
                Reproduction.compare(folder, !options.noReport, warning -> Messages.print(err, "warning", warning));
        options.print(verdicts::text, verdicts::table, out);
        Messages.written(err, folder, !options.noReport);
    }
}

package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import org.opchar.core.text.Names;
import org.opchar.reports.Destination;
import org.opchar.reports.FolderLock;
import org.opchar.reports.papers.Paper;
import org.opchar.reports.papers.Reproduction;
import org.opchar.reports.papers.Verdicts;
import org.opchar.reports.planning.CutOffTable;
import org.opchar.scenarios.plan.Plan;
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
        options.validate();
        Reproduction reproduction =
                Reproduction.plan(Paper.load(paper), options.fixLength(chosen.selection()), full, plugins.methods());
        reproduction
                .paper()
                .subset()
                .filter(subset -> !full)
                .ifPresent(subset -> Messages.print(err, "note", subset.remark()));
        if (!reproduction.selection().settings().isEmpty()) {
            Messages.print(err, "warning", "--set changes the paper's scenarios, so its numbers are not comparable");
        }
        try (FolderLock lock = reproduction.claim(options.destination(null), options.keepReplicates)) {
            Path folder = lock.folder();
            for (Map.Entry<String, Plan> part : reproduction.plans().entrySet()) {
                Plan plan = part.getValue();
                err.println(part.getKey() + ": " + Names.count(plan.replicates(), "replicate"));
                Destination inside = new Destination(folder.resolve(part.getKey()), options.force, null);
                String name = part.getKey();
                try (Execution execution = new Execution(
                        plan,
                        reproduction.request(name),
                        inside,
                        options,
                        reproduction.keeps(name, options.keepReplicates),
                        out,
                        err)) {
                    if (reproduction.isCalibrated(name)) {
                        execution.findCutOffs(plan, new CutOffTable(plan));
                    } else {
                        execution.run(plan);
                    }
                }
            }
            reproduction.mark(folder);
            Verdicts verdicts = Reproduction.compare(folder, !options.noReport, Messages.warnings(err));
            options.print(verdicts::text, verdicts::table, out);
            Messages.written(err, folder, !options.noReport);
        }
    }
}

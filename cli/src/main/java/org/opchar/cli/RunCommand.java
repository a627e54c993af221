package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.InputException;
import org.opchar.reports.Requests;
import org.opchar.reports.ResultTables;
import org.opchar.reports.stored.Request;
import org.opchar.runner.Cluster;
import org.opchar.runner.Results;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.Selection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "run",
        description = "Simulates a study, prints its four tables, and writes its results, figures and report.",
        footer = "  opchar run comparison --scenarios s1,s11 --replicates 100000 --out runs/check")
final class RunCommand extends Subcommand {
    @Mixin
    private StudyArgument study = new StudyArgument();

    @Mixin
    private SelectionOptions chosen = new SelectionOptions();

    @Mixin
    private ExactOption exact = new ExactOption();

    @Mixin
    private RunOptions options = new RunOptions();

    private final @Nullable Function<Plan, Cluster> clusters;

    RunCommand() {
        this(null);
    }

    RunCommand(@Nullable Function<Plan, Cluster> clusters) {
        this.clusters = clusters;
    }

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException {
        options.validate();
        Selection selection = exact.apply(chosen.selection(), options);
        if (options.precision().isPresent() && selection.replicates() == null) {
            selection = selection.withReplicates(1);
        }
        if (clusters != null && (options.keepReplicates || Objects.equals(selection.replicates(), Selection.EXACT))) {
            throw new InputException("a cluster cannot do this; use 'opchar run'")
                    .at(options.keepReplicates ? "--keep-replicates" : "--exact");
        }
        Plan plan = Plan.of(study.load(), selection, study.methods());
        Request request = Requests.of(Request.RUN, plan, options.precision(), Map.of());
        try (Execution execution = new Execution(plan, request, options.destination(null), options, out, err)) {
            Results results = clusters == null ? execution.run(plan) : execution.run(plan, clusters);
            execution.publish(new ResultTables(results)::results);
        }
    }
}

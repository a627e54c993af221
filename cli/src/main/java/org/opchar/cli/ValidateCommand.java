package org.opchar.cli;

import java.io.PrintWriter;
import org.opchar.core.text.Names;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.Selection;
import org.opchar.scenarios.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "validate",
        description = "Checks a study and its data files without running it.",
        footer = "  opchar validate my-study.yaml")
final class ValidateCommand extends Subcommand {
    @Mixin
    private StudyArgument argument = new StudyArgument();

    @Mixin
    private SelectionOptions chosen = new SelectionOptions();

    @Override
    void run(PrintWriter out, PrintWriter err) {
        Study study = argument.load();
        Selection selection = chosen.selection();
        // A study without methods can still generate data.
        Plan plan = study.methods().isEmpty() && selection.methods().isEmpty()
                ? Plan.withoutMethods(study, selection)
                : Plan.of(study, selection, argument.methods());
        Messages.print(err, plan);
        out.println(plan.study().source().name() + " is valid: "
                + Names.count(plan.scenarios().size(), "scenario") + ", "
                + Names.count(plan.cells().size(), "cell") + ", "
                + Names.count(plan.analyses().size(), "method") + ", "
                + Names.count(plan.replicates(), "replicate"));
    }
}

package org.opchar.cli;

import java.io.PrintWriter;
import org.opchar.core.text.Names;
import org.opchar.engine.ValidateStudy;
import org.opchar.reports.planning.Implications;
import org.opchar.scenarios.plan.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "validate",
        description = "Checks a study and its data files, and shows the rates, means or median times that it implies.",
        footer = "  opchar validate my-study.yaml")
final class ValidateCommand extends Subcommand {
    @Mixin
    private StudyArgument argument = new StudyArgument();

    @Mixin
    private SelectionOptions chosen = new SelectionOptions();

    @Override
    void run(PrintWriter out, PrintWriter err) {
        Plan plan = new ValidateStudy(argument.with(chosen.overrides())).run(new Terminal(out, err));
        String implied = new Implications(plan).text();
        out.println(plan.study().source().name() + " is valid: "
                + Names.count(plan.scenarios().size(), "scenario") + ", "
                + Names.count(plan.cells().size(), "cell") + ", "
                + (plan.hasDesigns() ? Names.count(plan.designs().size(), "design") + ", " : "")
                + Names.count(plan.methods().size(), "method") + ", "
                + Names.count(plan.replicates(), "replicate"));
        out.print(implied);
        out.flush();
    }
}

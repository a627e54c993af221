package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import org.opchar.engine.RunStudy;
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

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException {
        Terminal terminal = options.terminal(out, err);
        new RunStudy(study.with(exact.apply(chosen.overrides())), options.settings(cluster())).run(terminal);
    }
}

package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.opchar.engine.OptimizeStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "optimize",
        description =
                "Finds the cheapest trial, for each method, that has the power and keeps its type I error however the controls drift.",
        footer = "  opchar optimize examples/planning/optimize.yaml")
final class OptimizeCommand extends Subcommand {
    @Mixin
    private StudyArgument study = new StudyArgument();

    @Option(names = "--power", paramLabel = "P", description = "Replaces the power under the study's optimize key.")
    private @Nullable String power;

    @Option(names = "--max-type1", paramLabel = "P", description = "Replaces its max_type1.")
    private @Nullable String mostType1;

    @Mixin
    private SelectionOptions chosen = new SelectionOptions();

    @Mixin
    private ExactOption exact = new ExactOption();

    @Mixin
    private RunOptions options = new RunOptions();

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException {
        Terminal terminal = options.terminal(out, err);
        new OptimizeStudy(
                        study.with(exact.apply(chosen.overrides())),
                        options.settings(cluster()),
                        Flags.number("--power", power),
                        Flags.number("--max-type1", mostType1))
                .run(terminal);
    }
}

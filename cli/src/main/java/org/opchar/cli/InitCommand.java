package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.opchar.core.method.Direction;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.engine.StartStudy;
import org.opchar.reports.format.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Prints a commented study, ready to run, for a new trial that would borrow a file's controls.",
        footer = "  opchar init controls.csv --out my-trial.yaml")
final class InitCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..*",
            description = "The external patients. Without a file, the study is for summary data.")
    private List<String> files = new ArrayList<>();

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    @Option(
            names = "--direction",
            paramLabel = "WAY",
            description = "Which outcomes are better: greater (default) or less.")
    private String direction = "greater";

    @Option(
            names = "--out",
            paramLabel = "STUDY",
            description = "Save it as this new file, with paths relative to it, in place of printing it.")
    private @Nullable Path file;

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException {
        Direction better = InputException.at("--direction", () -> Keywords.parse(Direction.class, direction));
        String study = new StartStudy(files, reading.settings(), better, Optional.ofNullable(file))
                .run(new Terminal(out, err));
        if (file == null) {
            out.print(study);
        } else {
            err.println("The study is in " + Words.printable(file.toString())
                    + "; read its comments, then use 'opchar optimize'");
        }
    }
}

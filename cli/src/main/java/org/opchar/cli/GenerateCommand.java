package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.opchar.engine.Call;
import org.opchar.engine.GenerateData;
import org.opchar.scenarios.source.Limits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "generate",
        description = "Prints the data set of one replicate of a study, or of many, as a patient file.",
        footer = "  opchar generate comparison --scenario s6 --hypothesis H0 --replicate 17 > trial.csv")
final class GenerateCommand extends Subcommand {
    @Option(names = "--scenario", paramLabel = "NAME", description = "Needed if the study has several.")
    private @Nullable String scenarioName;

    @Option(names = "--hypothesis", paramLabel = "H", description = "H0 or H1. Default: H1 if the study has it.")
    private @Nullable String hypothesisName;

    @Option(names = "--replicate", paramLabel = "K", description = "Counted from 1, the default.")
    private String replicate = "1";

    @Option(
            names = "--replicates",
            paramLabel = "N",
            description = "Prints so many data sets from that one on, with their numbers in a first column.")
    private @Nullable String count;

    @Option(names = "--design", paramLabel = "NAME", description = "Default: the first, if the study has designs.")
    private @Nullable String design;

    @Option(names = "--look", paramLabel = "K", description = "Prints what this look sees. Default: the last.")
    private @Nullable String look;

    @Mixin
    private DrawOptions flags = new DrawOptions();

    @Mixin
    private StudyArgument argument = new StudyArgument();

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException {
        long number = Flags.wholeNumber("--replicate", replicate, 1, Limits.REPLICATES);
        Terminal terminal = new Terminal(out, err);
        GenerateData.Generated drawn = new GenerateData(
                        argument.with(flags.overrides()),
                        scenarioName,
                        hypothesisName,
                        number,
                        design,
                        look == null
                                ? OptionalInt.empty()
                                : OptionalInt.of((int) Flags.wholeNumber("--look", look, 1, Limits.LOOKS)),
                        count == null
                                ? OptionalLong.empty()
                                : OptionalLong.of(Flags.wholeNumber("--replicates", count, 1, Limits.REPLICATES)))
                .run(terminal);
        drawn.file().writeTo(out, () -> !out.checkError());
        out.flush();
        if (count != null) {
            return;
        }
        terminal.note("to analyse it as the run did: opchar analyze FILE"
                + ReplayFlags.of(drawn.plan().study().question(), drawn.methods(), drawn.data())
                + FlagNames.of(Call.pluginsOf(drawn.plan())) + " --seed " + drawn.analysisSeed());
    }
}

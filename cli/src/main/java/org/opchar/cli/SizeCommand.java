package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Term;
import org.opchar.engine.SizeStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "size",
        description =
                "Finds the smallest value of a parameter that gives each method a power, and its type I error there.",
        footer = "  opchar size examples/drift.yaml --vary n --power 0.8 --set drift=0")
final class SizeCommand extends Subcommand {
    @Mixin
    private StudyArgument study = new StudyArgument();

    @Option(
            names = "--vary",
            paramLabel = "NAME",
            required = true,
            description = "The parameter, such as the trial's size or the effect.")
    private String parameter = "";

    @Option(names = "--power", paramLabel = "P", description = "Default: the study's target_power.")
    private @Nullable String power;

    @Option(names = "--from", paramLabel = "X", description = "The lowest value to consider.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "X", description = "The highest value to consider.")
    private @Nullable String to;

    @Option(names = "--step", paramLabel = "X", description = "Only values this far apart, from --from or else from 0.")
    private @Nullable String step;

    @Option(
            names = "--max-type1",
            paramLabel = "P",
            description = "Rule out a method whose type I error exceeds this in any setting.")
    private @Nullable String mostType1;

    @Option(
            names = "--accrual",
            paramLabel = "RATE",
            description = "Patients enrolled a month, to show the months saved.")
    private @Nullable String accrual;

    @Option(
            names = "--follow-up",
            paramLabel = "MONTHS",
            description = "From the last enrolment to the analysis. Default: 0.")
    private @Nullable String followUp;

    @Mixin
    private SelectionOptions chosen = new SelectionOptions();

    @Mixin
    private ExactOption exact = new ExactOption();

    @Mixin
    private RunOptions options = new RunOptions();

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException {
        Map<Term, Double> numbers = new EnumMap<>(Term.class);
        BiConsumer<Term, @Nullable String> add =
                (term, text) -> Flags.number(FlagNames.of(term), text).ifPresent(value -> numbers.put(term, value));
        add.accept(Term.POWER, power);
        add.accept(Term.FROM, from);
        add.accept(Term.TO, to);
        add.accept(Term.STEP, step);
        add.accept(Term.MAX_TYPE1, mostType1);
        add.accept(Term.ACCRUAL, accrual);
        add.accept(Term.FOLLOW_UP, followUp);
        Terminal terminal = options.terminal(out, err);
        new SizeStudy(study.with(exact.apply(chosen.overrides())), options.settings(cluster()), parameter, numbers)
                .run(terminal);
    }
}

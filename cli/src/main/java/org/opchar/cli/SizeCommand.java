package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Methods;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.reports.Requests;
import org.opchar.reports.planning.SizeTable;
import org.opchar.reports.stored.Request;
import org.opchar.runner.search.SizeQuestion;
import org.opchar.runner.search.Sizing;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tech.tablesaw.api.Table;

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
    private RunOptions options = new RunOptions();

    /** The flags given, as the command records them. */
    private final Map<String, String> flags = new LinkedHashMap<>();

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException {
        options.validateForSearch();
        Study loaded = study.load();
        flags.put("--vary", parameter);
        SizeQuestion question = new SizeQuestion(
                parameter,
                noted(
                                "--power",
                                OptionalDouble.of(
                                        Flags.probability("--power", power).orElse(loaded.targetPower())))
                        .orElseThrow(),
                noted("--from", Flags.number("--from", from, value -> true, "")),
                noted("--to", Flags.number("--to", to, value -> true, "")),
                noted("--step", Flags.number("--step", step, value -> value > 0, "above 0")),
                noted("--max-type1", Flags.probability("--max-type1", mostType1)));
        SizeTable.Calendar calendar = calendar();
        Methods methods = study.methods();
        Plan plan = question.plan(loaded, options.fixLength(chosen.selection()), methods);
        SizeTable layout = new SizeTable(plan, parameter, calendar);
        Request request = Requests.of(Request.SIZE, plan, OptionalDouble.empty(), flags);
        try (Execution execution = new Execution(plan, request, options.destination(null), options, out, err)) {
            Sizing sizing = execution.simulate(workers -> Sizing.of(plan, question, methods, workers));
            Table sizes = layout.of(sizing.sizes());
            execution.store(sizing.curves(), Map.of(SizeTable.FILE, sizes));
            execution.publish(() -> sizes);
        }
    }

    private SizeTable.Calendar calendar() {
        OptionalDouble rate = noted("--accrual", Flags.number("--accrual", accrual, value -> value > 0, "above 0"));
        double months = Flags.number("--follow-up", followUp, value -> value >= 0, "of 0 or more")
                .orElse(0);
        if (rate.isPresent()) {
            noted("--follow-up", OptionalDouble.of(months));
        } else if (followUp != null) {
            throw new InputException("months also need --accrual, the patients enrolled a month").at("--follow-up");
        }
        return new SizeTable.Calendar(rate.orElse(Double.NaN), months);
    }

    private OptionalDouble noted(String flag, OptionalDouble value) {
        value.ifPresent(number -> flags.put(flag, Numbers.exact(number)));
        return value;
    }
}

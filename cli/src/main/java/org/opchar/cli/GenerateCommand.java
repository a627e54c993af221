package org.opchar.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.PatientCsv;
import org.opchar.reports.Requests;
import org.opchar.runner.ReplicateStreams;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.model.Truths;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.CellMaker;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.Selection;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.Scenario;
import org.opchar.scenarios.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "generate",
        description = "Prints the data set of one replicate of a study, as a patient file.",
        footer = "  opchar generate comparison --scenario s6 --hypothesis H0 --replicate 17 > trial.csv")
final class GenerateCommand extends Subcommand {
    @Option(names = "--scenario", paramLabel = "NAME", description = "Needed if the study has several.")
    private @Nullable String scenarioName;

    @Option(names = "--hypothesis", paramLabel = "H", description = "H0 or H1. Default: H1 if the study has it.")
    private @Nullable String hypothesisName;

    @Option(names = "--replicate", paramLabel = "K", description = "Counted from 1, the default.")
    private String replicate = "1";

    @Mixin
    private DrawOptions flags = new DrawOptions();

    @Mixin
    private StudyArgument argument = new StudyArgument();

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException {
        long number = Flags.wholeNumber("--replicate", replicate, 1, Limits.REPLICATES);
        Study study = argument.load();
        Scenario scenario = Flags.read("--scenario", () -> scenario(study));
        Hypothesis hypothesis = Flags.read("--hypothesis", () -> hypothesis(study));
        Plan plan = Plan.withoutMethods(
                study, new Selection(null, flags.seed(), List.of(scenario.name()), List.of(), point(study, scenario)));
        Cell cell = plan.cells().stream()
                .filter(each -> each.hypothesis() == hypothesis)
                .findFirst()
                .orElseThrow();
        ReplicateStreams streams = new ReplicateStreams(plan.seed(), scenario.name());
        TrialModel.Replicate drawn = cell.draw(streams.data(number));
        PatientCsv.write(drawn.data(), out);
        out.flush();
        plan.notes().forEach(note -> Messages.print(err, "note", note));
        Messages.print(
                err,
                "note",
                "simulated data of " + cell.describe() + ", replicate " + number
                        + (Double.isNaN(drawn.truth()) ? "" : "; the true effect is " + Numbers.format(drawn.truth())));
        Messages.print(
                err,
                "note",
                "to analyse it as the run did: opchar analyze FILE"
                        + ReplayFlags.of(study.question(), choices(plan, scenario, cell), drawn.data())
                        + Requests.pluginFlags(plan) + " --seed "
                        + streams.analysisSeed(number));
    }

    /** The scenario's methods, with the options that they have in this cell. */
    private static List<MethodChoice<?>> choices(Plan plan, Scenario scenario, Cell cell) {
        Map<String, Double> values = new CellMaker(plan.study(), plan.parameters(), List.of(), Truths.skipped())
                .values(cell.hypothesis(), cell.point());
        return plan.study().methods().stream()
                .filter(method -> scenario.methods().runs(method.label()))
                .<MethodChoice<?>>map(method -> scenario.methods().apply(method, values))
                .toList();
    }

    private Scenario scenario(Study study) {
        List<Scenario> found =
                scenarioName == null ? study.scenarios() : Scenario.select(study.scenarios(), scenarioName);
        if (found.size() > 1) {
            throw new InputException("choose one of "
                    + Names.list(found.stream().map(Scenario::name).toList()));
        }
        return found.get(0);
    }

    private Hypothesis hypothesis(Study study) {
        Set<Hypothesis> defined = study.hypotheses().keySet();
        Hypothesis hypothesis = hypothesisName == null ? Collections.max(defined) : Hypothesis.parse(hypothesisName);
        if (!defined.contains(hypothesis)) {
            throw new InputException("the study does not define " + hypothesis);
        }
        return hypothesis;
    }

    /** A swept parameter that the user does not set takes its value under {@code parameters}, if the run had it. */
    private Map<String, Double> point(Study study, Scenario scenario) {
        Map<String, Double> settings = flags.settings();
        scenario.sweep().forEach((name, values) -> {
            Double usual =
                    values.size() == 1 ? values.get(0) : study.parameters().get(name);
            if (!settings.containsKey(name) && !values.contains(usual)) {
                throw new InputException(name + " is swept; choose its value with --set " + name + "=VALUE, from "
                        + Names.list(values.stream().map(Numbers::format).toList()));
            }
            settings.putIfAbsent(name, requireNonNull(usual));
        });
        return settings;
    }
}

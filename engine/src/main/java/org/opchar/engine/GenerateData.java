package org.opchar.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.data.Dataset;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;
import org.opchar.reports.tables.PatientCsv;
import org.opchar.runner.LookData;
import org.opchar.runner.ReplicateStreams;
import org.opchar.scenarios.model.Truths;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.CellDesign;
import org.opchar.scenarios.plan.CellMaker;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.study.Design;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.Scenario;
import org.opchar.scenarios.study.Study;

/**
 * Draws the data set that a run sees in one replicate.
 *
 * @param scenario null if the study, or its overrides, leave only one
 * @param hypothesis null for H1, if the study has it
 * @param replicate counted from 1
 * @param design null for the first of those that the scenario and the overrides leave, if the study has any
 * @param look empty for the last
 * @param count so many replicates from that one on, each with its number; empty for that one alone
 */
public record GenerateData(
        StudyInput study,
        @Nullable String scenario,
        @Nullable String hypothesis,
        long replicate,
        @Nullable String design,
        OptionalInt look,
        OptionalLong count)
        implements UseCase<GenerateData.Generated> {
    /**
     * One replicate, with what it takes to analyse it as the run did.
     *
     * @param methods the scenario's, with the options that they have in this cell
     * @param analysisSeed gives them the random numbers that they had in the run
     * @param file writes all the replicates that were asked for, and draws each only then
     */
    public record Generated(
            Dataset data, Plan plan, List<MethodChoice<?>> methods, long analysisSeed, PatientFile file) {}

    /** Patients who can be written as CSV. */
    @FunctionalInterface
    public interface PatientFile {
        /** Ends early once {@code goesOn} is false. */
        void writeTo(Appendable out, BooleanSupplier goesOn) throws IOException;
    }

    @Override
    public Generated run(Client client) {
        Study loaded = study.load();
        Scenario chosen = InputException.at(Term.SCENARIO, () -> scenario(loaded));
        Hypothesis under = InputException.at(Term.HYPOTHESIS, () -> hypothesis(loaded));
        Optional<Design> staged = InputException.at(Term.DESIGN, () -> design(chosen));
        Plan plan = Plan.withoutMethods(
                loaded,
                StudyOverrides.NONE
                        .withSeed(study.overrides().seed())
                        .withScenarios(List.of(chosen.name()))
                        .withDesigns(Design.names(staged.stream().toList()))
                        .withSettings(point(loaded, chosen)));
        Cell cell = plan.cells().stream()
                .filter(each -> each.hypothesis() == under)
                .findFirst()
                .orElseThrow();
        ReplicateStreams streams = new ReplicateStreams(plan.seed(), chosen.name());
        Optional<CellDesign> own = staged.map(each -> cell.designs().get(each.name()));
        LongFunction<LookData> draw = number -> look.isEmpty()
                ? LookData.last(cell, own, streams, number)
                : InputException.at(Term.LOOK, () -> atLook(cell, own, streams, number));
        long last = replicate + count.orElse(1) - 1;
        if (last > Limits.REPLICATES) {
            throw new InputException(Limits.passed("the last number", Limits.REPLICATES, "replicate"))
                    .at(Term.REPLICATES);
        }
        LookData drawn = draw.apply(replicate);
        plan.notes().forEach(client::note);
        client.note("simulated data of " + cell.describe()
                + (last == replicate ? ", replicate " + last : ", replicates " + replicate + " to " + last)
                + own.map(each -> ", design " + each.name() + ", look "
                                + look.orElse(each.protocol().looks().size()))
                        .orElse("")
                + (Double.isNaN(drawn.truth()) || last > replicate
                        ? ""
                        : "; the true "
                                + (drawn.data().outcomeKind().hasEvents() ? "difference in mean log time" : "effect")
                                + " is " + Numbers.format(drawn.truth())));
        return new Generated(
                drawn.data(),
                plan,
                choices(plan, chosen, cell).stream()
                        .filter(method ->
                                staged.map(each -> each.runs(method.label())).orElse(true))
                        .toList(),
                drawn.analysisSeed(),
                (out, goesOn) -> {
                    if (count.isEmpty()) {
                        PatientCsv.write(drawn.data(), out);
                        return;
                    }
                    for (long number = replicate; number <= last && goesOn.getAsBoolean(); number++) {
                        PatientCsv.writeReplicate(number, draw.apply(number).data(), number == replicate, out);
                    }
                });
    }

    private LookData atLook(Cell cell, Optional<CellDesign> staged, ReplicateStreams streams, long number) {
        CellDesign own = staged.orElseThrow(() -> new InputException("the study has no designs"));
        int looks = own.protocol().looks().size();
        if (look.getAsInt() > looks) {
            throw new InputException("the design " + own.name() + " has " + Names.count(looks, "look"));
        }
        return LookData.at(look.getAsInt(), cell, own, streams, number)
                .orElseThrow(() ->
                        new InputException("replicate " + number + " never has the count that this look waits for"));
    }

    private Optional<Design> design(Scenario chosen) {
        Optional<String> asked = Optional.ofNullable(design)
                .or(() -> study.overrides().designs().stream().findFirst());
        if (asked.isPresent() && chosen.designs().isEmpty()) {
            throw new InputException("the study has no designs");
        }
        return asked.map(name -> chosen.design(Names.require("design", name, Design.names(chosen.designs()))))
                .orElse(chosen.designs().stream().findFirst());
    }

    private static List<MethodChoice<?>> choices(Plan plan, Scenario scenario, Cell cell) {
        Map<String, Double> values = new CellMaker(plan.study(), plan.parameters(), List.of(), Truths.skipped())
                .values(cell.hypothesis(), cell.point());
        return plan.study().methods().stream()
                .filter(method -> scenario.methods().runs(method.label()))
                .<MethodChoice<?>>map(method -> scenario.methods().apply(method, values))
                .toList();
    }

    private Scenario scenario(Study loaded) {
        List<String> names = scenario == null ? study.overrides().scenarios() : List.of(scenario);
        List<Scenario> found = names.isEmpty()
                ? loaded.scenarios()
                : names.stream()
                        .flatMap(name -> Scenario.select(loaded.scenarios(), name).stream())
                        .toList();
        if (found.size() > 1) {
            throw new InputException("choose one of "
                    + Names.list(found.stream().map(Scenario::name).toList()));
        }
        return found.get(0);
    }

    private Hypothesis hypothesis(Study loaded) {
        Set<Hypothesis> defined = loaded.hypotheses().keySet();
        Hypothesis chosen = hypothesis == null ? Collections.max(defined) : Hypothesis.parse(hypothesis);
        if (!defined.contains(chosen)) {
            throw new InputException("the study does not define " + chosen);
        }
        return chosen;
    }

    /** A swept parameter that the user does not set takes its value under {@code parameters}, if the run had it. */
    private Map<String, Double> point(Study loaded, Scenario chosen) {
        Map<String, Double> settings = new LinkedHashMap<>(study.overrides().settings());
        chosen.sweep().forEach((name, values) -> {
            Double usual =
                    values.size() == 1 ? values.get(0) : loaded.parameters().get(name);
            if (!settings.containsKey(name) && !values.contains(usual)) {
                throw new InputException(name + " is swept; choose its value with " + Term.SET + " " + name
                        + "=VALUE, from "
                        + Names.list(values.stream().map(Numbers::format).toList()));
            }
            settings.putIfAbsent(name, requireNonNull(usual));
        });
        return settings;
    }
}

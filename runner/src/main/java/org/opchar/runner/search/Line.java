package org.opchar.runner.search;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Dataset;
import org.opchar.core.design.Protocol;
import org.opchar.core.design.Trigger;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.model.Truths;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.CellDesign;
import org.opchar.scenarios.plan.CellMaker;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.Scenario;

/** One scenario at one sweep point, under one design if there are any, along the values of one parameter. */
final class Line {
    private final Scenario scenario;
    private final Map<String, Double> point;
    private final String design;
    private final String parameter;
    private final Plan plan;
    private final CellMaker quick;
    private final CellMaker full;

    private Line(
            Scenario scenario,
            Map<String, Double> point,
            String design,
            String parameter,
            Plan plan,
            CellMaker quick,
            CellMaker full) {
        this.scenario = scenario;
        this.point = point;
        this.design = design;
        this.parameter = parameter;
        this.plan = plan;
        this.quick = quick;
        this.full = full;
    }

    /** One for each of the plan's cells under H1, and each of its designs. */
    static List<Line> all(Plan plan, String parameter) {
        CellMaker quick = new CellMaker(plan.study(), plan.parameters(), plan.analyses(), Truths.skipped());
        CellMaker full = new CellMaker(plan.study(), plan.parameters(), plan.analyses(), new Truths(warning -> {}));
        Map<String, Scenario> scenarios =
                plan.scenarios().stream().collect(Collectors.toMap(Scenario::name, scenario -> scenario));
        return plan.cells().stream()
                .filter(cell -> cell.hypothesis() == Hypothesis.H1)
                .flatMap(cell -> cell.analyses().stream()
                        .filter(row -> !row.isSkipped())
                        .map(row -> row.row().design())
                        .distinct()
                        .map(design -> new Line(
                                requireNonNull(scenarios.get(cell.scenario())),
                                cell.point(),
                                design,
                                parameter,
                                plan,
                                quick,
                                full)))
                .toList();
    }

    String scenario() {
        return scenario.name();
    }

    boolean runs(Analysis analysis) {
        return analysis.row().design().equals(design) && scenario.runs(analysis.row());
    }

    Map<String, Double> point() {
        return point;
    }

    /** The parameter's value in the study. */
    double base() {
        return requireNonNull(plan.parameters().get(parameter));
    }

    /** A cell without a derived truth, for counting rejections. An impossible value is an {@link InputException}. */
    Cell cell(Hypothesis hypothesis, double value) {
        return quick.make(scenario, hypothesis, at(value), Set.of(design));
    }

    Cell cellWithTruth(double value) {
        return full.make(scenario, Hypothesis.H1, at(value), Set.of(design));
    }

    /** Whether rejections under H0 are type I errors at a possible value. */
    boolean hasTrueNull(Analysis analysis, double value) {
        return !plan.effects()
                .isFalseNull(full.make(scenario, Hypothesis.H0, at(value), Set.of(design)), analysis.label());
    }

    boolean isPossible(double value) {
        try {
            plan.study().hypotheses().keySet().forEach(hypothesis -> cell(hypothesis, value));
            return true;
        } catch (InputException impossible) {
            return false;
        }
    }

    /** Whether the parameter reaches the scenario under H1. */
    boolean matters() {
        return plan.study().reachedBy(parameter, Hypothesis.H1).stream()
                .anyMatch(name -> scenario.parameters().contains(name)
                        || scenario.methods().parameters().contains(name)
                        || scenario.design(design)
                                .filter(own ->
                                        own.parameters(scenario.methods()).contains(name))
                                .isPresent());
    }

    /** The value that H0 gives the parameter, if it sets it. */
    OptionalDouble nullValue() {
        return plan.study().hypotheses().getOrDefault(Hypothesis.H0, Map.of()).containsKey(parameter)
                ? OptionalDouble.of(
                        requireNonNull(quick.values(Hypothesis.H0, point).get(parameter)))
                : OptionalDouble.empty();
    }

    /** Whether the treatment does better just above the study's value than at it. */
    boolean benefitsAbove() {
        DoubleUnaryOperator benefit = value ->
                plan.study().question().direction().benefit(plan.effects().of(cellWithTruth(value)));
        return DoubleStream.of(0.01, 1)
                .map(gap -> base() + gap)
                .filter(this::isPossible)
                .limit(1)
                .anyMatch(above -> !(benefit.applyAsDouble(above) < benefit.applyAsDouble(base())));
    }

    /** The trial's planned size at a possible value. */
    int trialSize(double value) {
        return protocol(value)
                .map(Protocol::size)
                .orElseGet(() -> pilot(value).trial().size());
    }

    /** The patients of all studies at a possible value, and the count that a design plans. It rises with the information. */
    long extent(double value) {
        Dataset pilot = pilot(value);
        return (long) pilot.patients()
                - pilot.trial().size()
                + trialSize(value)
                + protocol(value).map(Line::counts).orElse(0L);
    }

    private static long counts(Protocol protocol) {
        Trigger last = protocol.looks().get(protocol.looks().size() - 1);
        return protocol.planned() + (last.kind() == Trigger.Kind.EVENTS ? (long) last.value() : 0);
    }

    private Optional<Protocol> protocol(double value) {
        return Optional.ofNullable(cell(Hypothesis.H1, value).designs().get(design))
                .map(CellDesign::protocol);
    }

    private Dataset pilot(double value) {
        return cell(Hypothesis.H1, value).draw(RandomStream.of(0)).data();
    }

    private Map<String, Double> at(double value) {
        Map<String, Double> values = new LinkedHashMap<>(point);
        values.put(parameter, value);
        return values;
    }
}

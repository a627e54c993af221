package org.opchar.runner.optimize;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.design.Enrolment;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.model.Allocation;
import org.opchar.scenarios.model.Truths;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.CellMaker;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Goal;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.Scenario;

/** The choices that one row has, the spots where they are judged, and the cell of each pair. Impossible values are an {@link InputException}. */
final class Space {
    private final Plan plan;
    private final Goal goal;
    private final Analysis row;
    private final CellMaker quick;
    private final CellMaker full;
    private final List<Spot> ofPower;

    Space(Plan plan, Goal goal, Analysis row) {
        this.plan = plan;
        this.goal = goal;
        this.row = row;
        // With this row alone, so that no other method's option can make a choice impossible.
        quick = new CellMaker(plan.study(), plan.parameters(), List.of(row), Truths.skipped());
        full = new CellMaker(plan.study(), plan.parameters(), List.of(row), new Truths(warning -> {}));
        ofPower = cells(Hypothesis.H1)
                .filter(cell ->
                        !plan.effects().lacksBenefit(cell, plan.effects().of(cell)))
                .map(this::spot)
                .toList();
    }

    Goal goal() {
        return goal;
    }

    /** Every combination of the chosen parameters that matter to the row. */
    List<Map<String, Double>> choices() {
        List<Map<String, Double>> choices = List.of(Map.of());
        for (Map.Entry<String, List<Double>> axis : goal.choose().entrySet()) {
            if (uses(axis.getKey())) {
                choices = choices.stream()
                        .flatMap(choice ->
                                axis.getValue().stream().map(value -> joined(choice, Map.of(axis.getKey(), value))))
                        .toList();
            }
        }
        return choices;
    }

    boolean uses(String parameter) {
        return plan.scenarios().stream()
                .anyMatch(scenario ->
                        Stream.of(Hypothesis.values()).anyMatch(each -> reaches(parameter, scenario, each)));
    }

    /** The settings whose H1 is a benefit, with every unknown at its own value. */
    List<Spot> ofPower() {
        return ofPower;
    }

    /** Every setting, at every point of the unknowns' first grid. */
    List<Spot> grid(Hypothesis hypothesis) {
        List<Spot> grid = cells(hypothesis).map(this::spot).toList();
        for (Map.Entry<String, Goal.Unknown> unknown : goal.against().entrySet()) {
            grid = grid.stream()
                    .flatMap(spot -> reaches(unknown.getKey(), spot.scenario(), hypothesis)
                            ? unknown.getValue().values().stream().map(value -> spot.with(unknown.getKey(), value))
                            : Stream.of(spot))
                    .toList();
        }
        return grid;
    }

    Cell cell(Hypothesis hypothesis, Map<String, Double> choice, Spot spot) {
        return quick.make(spot.scenario(), hypothesis, point(choice, spot));
    }

    /** False where H0 has a true effect, or H1 no benefit. */
    boolean counts(Hypothesis hypothesis, Map<String, Double> choice, Spot spot) {
        Cell cell = full.make(spot.scenario(), hypothesis, point(choice, spot));
        return hypothesis == Hypothesis.H0
                ? !plan.effects().isFalseNull(cell, row.label())
                : !plan.effects().lacksBenefit(cell, plan.effects().of(cell));
    }

    /** The planned size, in the setting where it is largest. */
    int patients(Map<String, Double> choice) {
        return ofPower.stream()
                .mapToInt(spot -> {
                    Cell cell = cell(Hypothesis.H1, choice, spot);
                    return cell.designOf(cell.analysis(row.label()))
                            .map(design -> design.protocol().size())
                            .orElseGet(() -> arms(choice, spot).size());
                })
                .max()
                .orElseThrow();
    }

    /** The same for the controls of a trial without a design; their mean, if chance decides it. */
    double controls(Map<String, Double> choice) {
        return ofPower.stream()
                .mapToDouble(spot -> {
                    Allocation.Arms arms = arms(choice, spot);
                    return arms.randomization() == Allocation.Randomization.FIXED
                                    && spot.scenario()
                                            .model()
                                            .allocation()
                                            .strata()
                                            .isEmpty()
                            ? arms.size() - Enrolment.treatedAmong(arms.size(), arms.share())
                            : arms.size() * (1 - arms.share());
                })
                .max()
                .orElseThrow();
    }

    private Allocation.Arms arms(Map<String, Double> choice, Spot spot) {
        return spot.scenario().model().allocation().bind(quick.values(Hypothesis.H1, point(choice, spot)));
    }

    private Stream<Cell> cells(Hypothesis hypothesis) {
        return plan.cells().stream()
                .filter(cell -> cell.hypothesis() == hypothesis
                        && !cell.analysis(row.label()).isSkipped());
    }

    private Spot spot(Cell cell) {
        return new Spot(Scenario.select(plan.scenarios(), cell.scenario()).get(0), cell.point(), Map.of());
    }

    private boolean reaches(String parameter, Scenario scenario, Hypothesis hypothesis) {
        return scenario.runs(row.row())
                && plan.study().reachedBy(parameter, hypothesis).stream()
                        .anyMatch(name -> scenario.parameters().contains(name)
                                || scenario.parameters(row).contains(name));
    }

    private static Map<String, Double> point(Map<String, Double> choice, Spot spot) {
        return joined(joined(spot.point(), choice), spot.unknowns());
    }

    private static Map<String, Double> joined(Map<String, Double> first, Map<String, Double> second) {
        Map<String, Double> both = new LinkedHashMap<>(first);
        both.putAll(second);
        return both;
    }
}

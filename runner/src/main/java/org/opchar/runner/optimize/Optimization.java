package org.opchar.runner.optimize;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.Methods;
import org.opchar.core.analysis.RowName;
import org.opchar.core.method.Traits;
import org.opchar.core.text.InputException;
import org.opchar.runner.Results;
import org.opchar.runner.Workers;
import org.opchar.runner.search.Curves;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.study.Goal;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.Scenario;
import org.opchar.scenarios.study.Study;

/**
 * Every row's optimum.
 *
 * @param best the row to recommend: the cheapest of those with the best status, and among equals the most powerful
 * @param curves a run of that row's choice over the unknowns, with the other methods of its design
 */
public record Optimization(Goal goal, List<Optimum> optima, Optimum best, Results curves) {
    /** A search's usual cost in multiples of the study's replicates, for showing progress. */
    private static final long USUAL_COST = 80;

    private static final int CURVE_POINTS = 9;

    /** The plan is that of the {@link GoalQuestion}. */
    public static Optimization of(Plan plan, Goal goal, Methods methods, Workers workers) throws InterruptedException {
        List<Analysis> rows = rows(plan);
        workers.expect(rows.size() * USUAL_COST * plan.replicates());
        List<Optimum> optima = workers.map(rows, row -> {
            Optimum optimum = new RowSearch(plan, goal, row, workers).find();
            workers.expect(optimum.searched() - USUAL_COST * plan.replicates());
            return optimum;
        });
        Optimum best = optima.stream()
                .filter(optimum -> optimum.performance().isPresent())
                .min(order(goal))
                .orElseThrow(() -> goal.definition()
                        .get("choose")
                        .error("every choice is impossible"
                                + optima.stream()
                                        .flatMap(each -> each.impossible().stream())
                                        .findFirst()
                                        .map(why -> "; for one, " + why)
                                        .orElse("")));
        return new Optimization(goal, optima, best, Curves.run(curves(plan, goal, optima, best, methods), workers));
    }

    /** The best row whose method and rules borrow nothing, if one has an answer. */
    public Optional<Optimum> withoutBorrowing(Plan plan) {
        return optima.stream()
                .filter(optimum -> optimum.status() != Optimum.Status.INFEASIBLE && !borrows(plan, optimum.row()))
                .min(order(goal));
    }

    /** Whether the row's method, or one that its design's rules use, takes anything from external data. */
    public static boolean borrows(Plan plan, Analysis row) {
        return row.traits().has(Traits.Trait.BORROWS)
                || plan.designs().stream()
                        .filter(design -> design.name().equals(row.row().design()))
                        .flatMap(design -> design.ruleMethods().stream())
                        .anyMatch(method -> method.traits().has(Traits.Trait.BORROWS));
    }

    static List<Analysis> rows(Plan plan) {
        return plan.analyses().stream().filter(row -> row.traits().tests()).toList();
    }

    /** The infeasible go by how far they are from their limits. */
    private static Comparator<Optimum> order(Goal goal) {
        return Comparator.comparing(Optimum::status)
                .thenComparingDouble(optimum -> {
                    Performance measured = optimum.performance().orElseThrow();
                    return optimum.status() != Optimum.Status.INFEASIBLE
                            ? measured.cost(goal.cost()).value()
                            : Math.max(0, goal.power() - measured.power().value())
                                    + Math.max(0, measured.type1().value() - goal.maxType1());
                })
                .thenComparingDouble(
                        optimum -> -optimum.performance().orElseThrow().power().value());
    }

    /** A parameter that the best row does not use has the value that the first row to use it chose. */
    private static Plan curves(Plan plan, Goal goal, List<Optimum> optima, Optimum best, Methods methods) {
        Map<String, Double> own = best.performance().orElseThrow().choice();
        Map<String, Double> values = new LinkedHashMap<>(plan.overrides().settings());
        values.putAll(own);
        optima.stream()
                .flatMap(optimum -> optimum.performance().stream())
                .forEach(other -> other.choice().forEach(values::putIfAbsent));
        Space space = new Space(plan, goal, best.row());
        Study study = plan.study();
        int points = CURVE_POINTS;
        for (Map.Entry<String, Goal.Unknown> unknown : goal.against().entrySet()) {
            // The power is asked for at the parameter's own value, so the curves pass through it.
            Stream<Double> usual = Stream.ofNullable(
                    values.getOrDefault(unknown.getKey(), study.parameters().get(unknown.getKey())));
            List<Double> even = spread(unknown.getValue().values(), points);
            List<Double> spread = Stream.concat(
                            even.stream(),
                            usual.filter(value -> value > Collections.min(even) && value < Collections.max(even)))
                    .distinct()
                    .sorted()
                    .filter(value -> isPossible(space, own, unknown.getKey(), value))
                    .toList();
            study = study.sweeping(
                    unknown.getKey(),
                    plan.scenarios().stream().collect(Collectors.toMap(Scenario::name, any -> spread)));
            points = 3;
        }
        RowName name = best.row().row();
        StudyOverrides overrides = Curves.overrides(plan)
                .withSettings(values)
                .withDesigns(name.design().isEmpty() ? List.of() : List.of(name.design()));
        List<String> beside = rows(plan).stream()
                .filter(row -> row.row().design().equals(name.design()))
                .map(row -> row.row().method())
                .toList();
        try {
            return Plan.of(study, overrides.withMethods(beside), methods);
        } catch (InputException notForAll) {
            Map<String, Double> alone = new LinkedHashMap<>(plan.overrides().settings());
            alone.putAll(own);
            try {
                return Plan.of(study, overrides.withSettings(alone).withMethods(List.of(name.method())), methods);
            } catch (InputException notEverywhere) {
                return Plan.of(
                        plan.study(), overrides.withSettings(alone).withMethods(List.of(name.method())), methods);
            }
        }
    }

    private static List<Double> spread(List<Double> values, int most) {
        return values.size() <= most
                ? values
                : IntStream.range(0, most)
                        .mapToObj(i -> values.get(i * (values.size() - 1) / (most - 1)))
                        .toList();
    }

    /** The search needs an unknown only under H0, where a rate may be possible that the effect would push past 1. */
    private static boolean isPossible(Space space, Map<String, Double> choice, String unknown, double value) {
        try {
            space.ofPower().forEach(spot -> space.cell(Hypothesis.H1, choice, spot.with(unknown, value)));
            return true;
        } catch (InputException impossible) {
            return false;
        }
    }
}

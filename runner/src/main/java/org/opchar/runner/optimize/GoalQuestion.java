package org.opchar.runner.optimize;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.Methods;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;
import org.opchar.runner.search.Requirements;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.study.Goal;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.Study;

/**
 * A study's {@code optimize} key, with what the user changes about it.
 *
 * @param power empty to keep the study's, as for {@code maxType1}
 */
public record GoalQuestion(OptionalDouble power, OptionalDouble maxType1) {
    private static final int FEWEST_REPLICATES = 100;

    /** The goal with these limits, in which a parameter that the user sets has that value alone. */
    public Goal goal(Study study, StudyOverrides overrides) {
        Goal stated = study.goal()
                .orElseThrow(() -> new InputException(
                                "the study has no optimize key, which says what to choose and within which limits; "
                                        + Term.INIT_COMMAND + " prints a study that has one")
                        .at(study.source().name()));
        Map<String, List<Double>> choose = new LinkedHashMap<>(stated.choose());
        Map<String, Goal.Unknown> against = new LinkedHashMap<>(stated.against());
        overrides.settings().forEach((name, value) -> {
            choose.replace(name, List.of(value));
            against.replace(name, new Goal.Unknown(List.of(value), false));
        });
        return new Goal(
                choose,
                against,
                power.orElse(stated.power()),
                stated.minPower(),
                maxType1.orElse(stated.maxType1()),
                stated.cost(),
                stated.definition());
    }

    /** The plan to search in, where the goal's parameters are not swept. Refuses a goal that the study cannot answer. */
    public Plan plan(Study study, StudyOverrides overrides, Methods methods) {
        Goal goal = goal(study, overrides);
        Requirements.hypothesis(study, Hypothesis.H1, "a design needs power");
        Requirements.hypothesis(study, Hypothesis.H0, "a design needs a type I error");
        Study unswept = study.aiming(goal.power(), study.parameters());
        for (String name : names(goal)) {
            unswept = unswept.sweeping(name, Map.of());
        }
        Plan plan = Plan.of(unswept, overrides, methods);
        Requirements.tests(plan);
        if (!plan.isExact() && plan.replicates() < FEWEST_REPLICATES) {
            throw new InputException("a search needs at least " + FEWEST_REPLICATES + " replicates")
                    .at(Term.REPLICATES);
        }
        requireUsed(study, goal);
        plan.variants().names().stream().findFirst().ifPresent(name -> {
            throw goal.definition()
                    .error("the study sweeps " + name
                            + ", which sets an option or a design and so is a choice; list it under choose, or pin it with "
                            + Term.SET);
        });
        requireClock(plan, goal);
        Optimization.rows(plan).forEach(row -> requirePossible(new Space(plan, goal, row), row));
        return plan;
    }

    private static List<String> names(Goal goal) {
        return Stream.concat(goal.choose().keySet().stream(), goal.against().keySet().stream())
                .toList();
    }

    private static void requireUsed(Study study, Goal goal) {
        for (String name : names(goal)) {
            if (!study.passesOn(name) && study.scenarios().stream().noneMatch(scenario -> scenario.uses(name))) {
                throw goal.definition()
                        .get(goal.choose().containsKey(name) ? "choose" : "against")
                        .get(name)
                        .error("changing " + name + " has no effect: no scenario, method or design uses it");
            }
        }
    }

    private static void requireClock(Plan plan, Goal goal) {
        boolean timed = plan.hasDesigns()
                && plan.cells().stream()
                        .flatMap(cell -> cell.designs().values().stream())
                        .allMatch(design -> design.protocol().hasClock());
        if (goal.cost() == Goal.Cost.EXPECTED_DURATION && (!timed || plan.isExact())) {
            throw goal.definition()
                    .get("minimize")
                    .error(
                            timed
                                    ? "exact sums know no dates; leave out " + Term.EXACT
                                    : "a duration needs an accrual in every scenario's trial");
        }
    }

    /** A rate where the hypothesis is false cannot be limited, and leaving it out would hide just the drifts that matter. */
    private static void requireWholeRange(Space space, Hypothesis hypothesis) {
        Map<List<Object>, List<Spot>> settings = space.grid(hypothesis).stream()
                .collect(Collectors.groupingBy(
                        spot -> List.of(spot.scenario().name(), spot.point()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        for (List<Spot> spots : settings.values()) {
            List<Spot> lost = spots.stream()
                    .filter(spot -> !space.counts(hypothesis, Map.of(), spot))
                    .toList();
            if (!lost.isEmpty() && lost.size() < spots.size()) {
                throw space.goal()
                        .definition()
                        .get("against")
                        .error(
                                "in scenario " + lost.get(0).scenario().name() + " at "
                                        + lost.get(0).unknowns().entrySet().stream()
                                                .map(each -> each.getKey() + " = " + Numbers.format(each.getValue()))
                                                .collect(Collectors.joining(", "))
                                        + (hypothesis == Hypothesis.H0
                                                ? ", H0 has a true effect, so the type I error cannot be limited there; write H0 so that it stays on the null hypothesis over the whole range"
                                                : ", H1 is no true benefit, so there is no power to hold to min_power; narrow the range"));
            }
        }
    }

    /** A choice that is impossible rules out only itself, but an unknown that is impossible would rule out all. */
    private static void requirePossible(Space space, Analysis row) {
        Goal goal = space.goal();
        if (space.ofPower().isEmpty()) {
            throw goal.definition()
                    .error("H1 is no true benefit in any scenario of " + row.label()
                            + ", so there is no power to reach; check the direction, and the effect's sign");
        }
        for (Hypothesis hypothesis :
                goal.minPower().isPresent() ? List.of(Hypothesis.values()) : List.of(Hypothesis.H0)) {
            for (Spot spot : space.grid(hypothesis)) {
                goal.definition().optional("against").read(() -> space.cell(hypothesis, Map.of(), spot));
            }
            requireWholeRange(space, hypothesis);
        }
        Spot first = space.grid(Hypothesis.H0).get(0);
        first.unknowns().forEach((name, value) -> {
            Goal.Unknown unknown = requireNonNull(goal.against().get(name));
            try {
                space.cell(
                        Hypothesis.H0,
                        Map.of(),
                        first.with(
                                name,
                                unknown.isRange() ? value + (unknown.values().get(1) - value) / Math.PI : value));
            } catch (InputException e) {
                throw goal.definition()
                        .get("against")
                        .get(name)
                        .error("a range is searched between its steps too, where " + e.getMessage()
                                + "; list the values instead");
            }
        });
    }
}

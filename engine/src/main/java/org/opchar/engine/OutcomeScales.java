package org.opchar.engine;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Question;
import org.opchar.core.random.RandomStream;
import org.opchar.reports.planning.Implications;
import org.opchar.reports.stored.Illustrations;
import org.opchar.reports.stored.Setting;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.ImpliedOutcomes;
import org.opchar.scenarios.plan.Plan;

/** Puts a plan's parameters into the outcome's own terms: rates, means or median times. */
record OutcomeScales(Plan plan) {
    private static final String DRIFT = "drift";
    private static final int PATIENTS = 20_000;
    private static final int MOST_SCENARIOS = 4;
    private static final int MOST_TICKS = 5;
    private static final int MOST_STUDIES = 6;

    /** Larger data sets, or more parameters to try, would take seconds. */
    private static final int LARGEST_DATA_SET = 20_000;

    private static final int MOST_CANDIDATES = 3;

    /** In standard errors: a smaller change may be the short simulation's noise. */
    private static final double CLEAR = 5;

    /** The cells are those of one setting. */
    List<Illustrations.Outcome> outcomes(List<Cell> cells) {
        if (isLarge(cells.get(0))) {
            return List.of();
        }
        Map<List<Object>, Illustrations.Outcome> outcomes = new LinkedHashMap<>();
        for (Cell cell : cells) {
            ImpliedOutcomes implied = ImpliedOutcomes.of(cell, 2 * PATIENTS);
            implied.groups().stream()
                    .limit(2 + MOST_STUDIES)
                    .forEach(group -> outcomes.computeIfAbsent(
                                    List.of(group.name(), group.external()),
                                    key -> new Illustrations.Outcome(
                                            group.name(),
                                            group.external(),
                                            Math.round(group.patients()),
                                            measure(implied.kind()),
                                            new LinkedHashMap<>()))
                            .values()
                            .put(cell.hypothesis().name(), Implications.value(group)));
        }
        return List.copyOf(outcomes.values());
    }

    /** The drift is the parameter of that name, or else the first that moves the trial's controls and the external patients apart. */
    List<Illustrations.DriftScale> drifts() {
        List<String> unknown = plan.study().swept().contains(DRIFT)
                ? List.of(DRIFT)
                : plan.study().swept().stream()
                        .filter(name -> !plan.variants().names().contains(name))
                        .limit(MOST_CANDIDATES)
                        .toList();
        return plan.cells().stream()
                .map(Cell::scenario)
                .distinct()
                .limit(MOST_SCENARIOS)
                .map(scenario -> plan.centralCells(scenario).get(0))
                .filter(central -> !unknown.isEmpty() && !isLarge(central))
                .flatMap(central -> unknown.stream()
                        .map(name -> scale(central, name))
                        .flatMap(Optional::stream)
                        .limit(1))
                .toList();
    }

    private Optional<Illustrations.DriftScale> scale(Cell central, String parameter) {
        Setting centre = new Setting(central.scenario(), central.point(), Map.of()).without(List.of(parameter));
        ToDoubleFunction<Cell> drift = cell -> cell.point().getOrDefault(parameter, 0.0);
        List<Cell> line = plan.cells().stream()
                .filter(cell -> cell.hypothesis() == central.hypothesis()
                        && new Setting(cell.scenario(), cell.point(), Map.of())
                                .without(List.of(parameter))
                                .equals(centre))
                .sorted(Comparator.comparingDouble(drift))
                .toList();
        if (line.size() < 2
                || line.get(0).model().equals(line.get(line.size() - 1).model())) {
            return Optional.empty();
        }
        Map<Integer, ImpliedOutcomes> known = new HashMap<>();
        IntFunction<ImpliedOutcomes> at =
                index -> known.computeIfAbsent(index, i -> ImpliedOutcomes.of(line.get(i), PATIENTS));
        ImpliedOutcomes low = at.apply(0);
        ImpliedOutcomes high = at.apply(line.size() - 1);
        List<String> moving = low.groups().stream()
                .filter(group -> !group.name().equals(ImpliedOutcomes.EXPERIMENTAL) && moves(group, high))
                .map(ImpliedOutcomes.Group::name)
                .toList();
        long controls = low.groups().stream()
                .filter(group -> !group.name().equals(ImpliedOutcomes.EXPERIMENTAL))
                .count();
        boolean byName = parameter.equals(DRIFT);
        if (moving.isEmpty() || (!byName && (moving.size() == controls || controls < 2))) {
            return Optional.empty();
        }
        String group = moving.get(0);
        int count = Math.min(MOST_TICKS, line.size());
        List<Illustrations.Tick> ticks = IntStream.range(0, count)
                .map(k -> k * (line.size() - 1) / (count - 1))
                .mapToObj(i -> new Illustrations.Tick(
                        drift.applyAsDouble(line.get(i)),
                        named(group, at.apply(i))
                                .map(ImpliedOutcomes.Group::value)
                                .orElse(Double.NaN)))
                .filter(tick -> Double.isFinite(tick.value()))
                .toList();
        String whose = group.equals(ImpliedOutcomes.CONTROL)
                ? "the trial's controls"
                : low.groups().stream().filter(ImpliedOutcomes.Group::external).count() == 1
                        ? "the external patients"
                        : group;
        return Optional.of(new Illustrations.DriftScale(
                        central.scenario(), parameter, measure(low.kind()) + " of " + whose, ticks))
                .filter(scale -> ticks.size() > 1);
    }

    private static boolean moves(ImpliedOutcomes.Group from, ImpliedOutcomes to) {
        return named(from.name(), to)
                .filter(other -> Double.isInfinite(other.value()) != Double.isInfinite(from.value())
                        || Math.abs(other.value() - from.value())
                                > CLEAR * StrictMath.hypot(from.error(), other.error()) + Question.ROUNDING)
                .isPresent();
    }

    private static Optional<ImpliedOutcomes.Group> named(String name, ImpliedOutcomes implied) {
        return implied.groups().stream()
                .filter(group -> group.name().equals(name))
                .findFirst();
    }

    private static boolean isLarge(Cell cell) {
        return cell.draw(RandomStream.of(0)).data().patients() > LARGEST_DATA_SET;
    }

    private static String measure(OutcomeKind kind) {
        return kind.hasEvents() ? "median time" : kind.summaryName();
    }
}

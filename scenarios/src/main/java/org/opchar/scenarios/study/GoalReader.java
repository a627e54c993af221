package org.opchar.scenarios.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Value;

/**
 * Reads the {@code optimize} key.
 *
 * @param hypothetical the parameters that a hypothesis sets
 */
record GoalReader(Set<String> parameters, Set<String> hypothetical) {
    /** The limits are by default the study's own. */
    Goal read(Value section, double targetPower, double alpha) {
        section.allow("choose", "against", "power", "min_power", "max_type1", "minimize");
        Map<String, List<Double>> choose = choose(section.get("choose"));
        return new Goal(
                choose,
                against(section.optional("against"), choose.keySet()),
                section.find("power").map(GoalReader::chance).orElse(targetPower),
                section.find("min_power")
                        .map(value -> OptionalDouble.of(chance(value)))
                        .orElse(OptionalDouble.empty()),
                section.find("max_type1").map(GoalReader::chance).orElse(alpha),
                section.find("minimize")
                        .map(word -> word.keyword(Goal.Cost.class))
                        .orElse(Goal.Cost.TRIAL_PATIENTS),
                section);
    }

    private Map<String, List<Double>> choose(Value section) {
        if (section.entries().isEmpty()) {
            throw section.error("expected at least one parameter, as in n: {from: 60, to: 300, step: 3}");
        }
        Map<String, List<Double>> choose = new LinkedHashMap<>();
        section.entries().forEach((name, values) -> {
            requireFree(name, values);
            if (values.isMapping()) {
                requireRange(values, true);
            }
            choose.put(name, Sweeps.values(values.isMapping() && !values.has("step") ? inWholeSteps(values) : values));
            if (combinations(List.copyOf(choose.values())) > Limits.CHOICES) {
                throw section.error(Limits.passed("the search", Limits.CHOICES, "choice") + "; take longer steps");
            }
        });
        return choose;
    }

    private static Value inWholeSteps(Value range) {
        double from = Scope.constant(range.get("from"));
        double to = Scope.constant(range.get("to"));
        if (from != Math.rint(from) || to != Math.rint(to) || to - from < 2) {
            throw range.error("give this range a step, or list its values");
        }
        Map<String, Value> keys = new LinkedHashMap<>(range.entries());
        keys.put("step", range.withText("1"));
        return range.withEntries(keys);
    }

    private Map<String, Goal.Unknown> against(Value section, Set<String> chosen) {
        long ranges =
                section.entries().values().stream().filter(Value::isMapping).count();
        int pieces = ranges == 1 ? 16 : ranges == 2 ? 8 : 4;
        Map<String, Goal.Unknown> against = new LinkedHashMap<>();
        section.entries().forEach((name, values) -> {
            requireFree(name, values);
            if (chosen.contains(name)) {
                throw values.error(name + " is under choose too; a parameter is either chosen or unknown");
            }
            against.put(
                    name, values.isMapping() ? range(values, pieces) : new Goal.Unknown(Sweeps.values(values), false));
            if (combinations(against.values().stream().map(Goal.Unknown::values).toList()) > Limits.UNKNOWN_POINTS) {
                throw section.error(Limits.passed("the grid of unknowns", Limits.UNKNOWN_POINTS, "point"));
            }
        });
        return against;
    }

    /** A step can only make the first grid finer. */
    private static Goal.Unknown range(Value range, int fewestPieces) {
        requireRange(range, false);
        BigDecimal from = Numbers.decimal(Scope.constant(range.get("from")));
        BigDecimal to = Numbers.decimal(Scope.constant(range.get("to")));
        if (range.has("step") && Sweeps.values(range).size() > fewestPieces) {
            List<Double> values = new ArrayList<>(Sweeps.values(range));
            if (values.get(values.size() - 1) < to.doubleValue()) {
                values.add(to.doubleValue());
            }
            return new Goal.Unknown(List.copyOf(values), true);
        }
        BigDecimal step = to.subtract(from).divide(BigDecimal.valueOf(fewestPieces));
        return new Goal.Unknown(
                IntStream.rangeClosed(0, fewestPieces)
                        .mapToObj(i ->
                                from.add(step.multiply(BigDecimal.valueOf(i))).doubleValue())
                        .toList(),
                true);
    }

    private static void requireRange(Value range, boolean mayBeOneValue) {
        range.allow("from", "to", "step");
        double from = Scope.constant(range.get("from"));
        double to = Scope.constant(range.get("to"));
        if (from > to || (from == to && !mayBeOneValue)) {
            throw range.error("the range from " + Numbers.format(from) + " to " + Numbers.format(to) + " is empty; "
                    + (from > to ? "'from' must be below 'to'" : "write a single value as a list of one"));
        }
    }

    private void requireFree(String name, Value values) {
        if (!parameters.contains(name)) {
            throw values.error(Names.unknown("parameter", name, parameters));
        }
        if (hypothetical.contains(name)) {
            throw values.error(
                    "a hypothesis sets " + name + ", so the search cannot; let the hypotheses set it from another"
                            + " parameter, and name that one here");
        }
    }

    private static double combinations(List<List<Double>> axes) {
        return axes.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    }

    private static double chance(Value value) {
        if (!(value.number() > 0 && value.number() < 1)) {
            throw value.error("this must be between 0 and 1, but is " + value.text());
        }
        return value.number();
    }
}

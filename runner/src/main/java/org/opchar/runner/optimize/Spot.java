package org.opchar.runner.optimize;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opchar.scenarios.study.Scenario;

/**
 * One state of the world in which a design must keep its limits.
 *
 * @param point the values of any parameters that the scenario sweeps
 * @param unknowns the values of those unknowns that matter there; the others keep their own
 */
public record Spot(Scenario scenario, Map<String, Double> point, Map<String, Double> unknowns) {
    Spot with(String unknown, double value) {
        Map<String, Double> changed = new LinkedHashMap<>(unknowns);
        changed.put(unknown, value);
        return new Spot(scenario, point, changed);
    }

    /** A scenario is large, and its name tells it from the others. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Spot spot && key().equals(spot.key());
    }

    @Override
    public int hashCode() {
        return key().hashCode();
    }

    private List<Object> key() {
        return List.of(scenario.name(), point, unknowns);
    }
}

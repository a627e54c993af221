package org.opchar.scenarios.study;

import java.util.List;
import java.util.Map;
import org.opchar.scenarios.source.Place;

/**
 * A bound on a measure. An empty list selects everything.
 *
 * @param at the sweep points that it selects, by parameter
 * @param lowest negative infinity if there is no floor
 * @param highest positive infinity if there is no ceiling
 */
public record Check(
        Place place,
        List<String> methods,
        List<String> scenarios,
        List<Hypothesis> hypotheses,
        Map<String, List<Double>> at,
        String measure,
        double lowest,
        double highest) {}

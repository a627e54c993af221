package org.opchar.scenarios.study;

import java.util.List;
import java.util.Map;
import org.opchar.scenarios.source.Place;

/**
 * Bounds on a measure. An empty list selects everything.
 *
 * @param at the sweep points that it selects, by parameter
 * @param prove whether a confidence limit must lie within each bound
 * @param allowedFailures the largest share of failed fits that does not fail the check
 */
public record Check(
        Place place,
        List<String> designs,
        List<String> methods,
        List<String> scenarios,
        List<Hypothesis> hypotheses,
        Map<String, List<Double>> at,
        String measure,
        List<Bound> bounds,
        boolean prove,
        double allowedFailures) {

    /**
     * A ceiling or a floor.
     *
     * @param detect a true value beyond the limit that the check must be able to detect; NaN for none
     */
    public record Bound(boolean ceiling, double limit, double detect) {

        /** How far the value is beyond the limit; negative within it. */
        public double excess(double value) {
            return ceiling ? value - limit : limit - value;
        }
    }

    public boolean selects(String scenario, Hypothesis hypothesis, Map<String, Double> point) {
        return (scenarios.isEmpty() || scenarios.contains(scenario))
                && (hypotheses.isEmpty() || hypotheses.contains(hypothesis))
                && at.entrySet().stream().allMatch(values -> values.getValue().contains(point.get(values.getKey())));
    }
}

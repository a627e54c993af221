package org.opchar.runner.optimize;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Goal;

/**
 * How one choice does. Each figure is the worst over the scenarios.
 *
 * @param choice the parameters that matter to its row
 * @param minPower the lowest over the unknowns; unknown unless the study limits it
 * @param worst where the type I error is highest
 * @param failed the larger share of failed fits behind the power and the type I error; NaN if it was not measured
 */
public record Performance(
        Map<String, Double> choice,
        Map<Goal.Cost, MonteCarloEstimate> costs,
        MonteCarloEstimate power,
        MonteCarloEstimate minPower,
        MonteCarloEstimate type1,
        Spot worst,
        double failed) {
    public MonteCarloEstimate cost(Goal.Cost kind) {
        return requireNonNull(costs.get(kind));
    }
}

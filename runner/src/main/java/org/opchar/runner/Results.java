package org.opchar.runner;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;

/**
 * What a run found, with the cells in the plan's order.
 *
 * @param simulated the data sets drawn; cells that share a model share them
 */
public record Results(
        Plan plan, List<CellResult> cells, long simulated, int threads, Instant started, Duration elapsed) {
    /**
     * One cell's results, with the methods in the plan's order.
     *
     * @param truth the mean true effect over the replicates; NaN if there is none
     */
    public record CellResult(Cell cell, double truth, List<MethodResult> methods) {}
}

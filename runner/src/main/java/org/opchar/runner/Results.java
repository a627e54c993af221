package org.opchar.runner;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;

/** What a run found, with the cells in the plan's order. */
public record Results(Plan plan, List<CellResult> cells, Effort effort) {

    /**
     * One cell's results, with the methods that it runs in the plan's order.
     *
     * @param truth the mean true effect over the replicates; NaN if there is none
     */
    public record CellResult(Cell cell, double truth, List<MethodResult> methods) {
        public MethodResult method(String label) {
            return methods.stream()
                    .filter(method -> method.analysis().label().equals(label))
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** The data sets that were drawn, and those taken from a checkpoint. Cells of one identity share theirs. */
    public record Effort(long simulated, long reused, int threads, Instant started, Duration elapsed) {}

    /** From the results of the plan's {@link Plan#distinctCells}. */
    public static Results of(Plan plan, List<CellResult> distinct, Effort effort) {
        Map<String, CellResult> byIdentity = distinct.stream()
                .collect(Collectors.toMap(result -> result.cell().identity(), result -> result));
        List<CellResult> cells = new ArrayList<>();
        for (Cell cell : plan.cells()) {
            CellResult shared = requireNonNull(byIdentity.get(cell.identity()));
            cells.add(new CellResult(cell, shared.truth(), shared.methods()));
        }
        return new Results(plan, cells, effort);
    }
}

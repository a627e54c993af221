package org.opchar.runner;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;

/** The far end of a {@link Cluster}. Thread-safe. */
public final class BlockSimulator {
    private final Plan plan;
    private final List<Cell> cells;

    public BlockSimulator(Plan plan) {
        this.plan = plan;
        cells = plan.distinctCells();
    }

    /** Throws a {@link CancellationException} once {@code stopped} is true. */
    public Cluster.Finished simulate(Cluster.Block block, BooleanSupplier stopped) {
        Task<CellTally> task = Task.measures(plan, cells.get(block.cell()), block.from() - 1, block.to() - 1);
        if (!task.checksum().equals(block.checksum())) {
            throw new IllegalStateException(
                    "this machine reads " + task.cell().describe() + " differently from the driver");
        }
        long start = System.nanoTime();
        CellTally tally = new Replicator<>(task)
                .tally(block.from(), block.to(), () -> !stopped.getAsBoolean(), null)
                .orElseThrow(CancellationException::new);
        return new Cluster.Finished(block, tally.toBytes(), System.nanoTime() - start);
    }
}

package org.opchar.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.InputException;
import org.opchar.runner.BlockSimulator;
import org.opchar.runner.Cluster;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** What an executor does with one list of blocks. */
final class SparkTask extends AbstractFunction1<Iterator<List<Cluster.Block>>, SparkTask.Outcome>
        implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Broadcast<Shipment> shipment;

    /** Bad input is a result, and no failure: Spark would retry it in vain, and bury the message. */
    record Outcome(List<Cluster.Finished> blocks, @Nullable String refusal) implements Serializable {
        List<Cluster.Finished> blocksOrThrow() {
            if (refusal != null) {
                throw new InputException(refusal);
            }
            return blocks;
        }
    }

    SparkTask(Broadcast<Shipment> shipment) {
        this.shipment = shipment;
    }

    @Override
    public Outcome apply(Iterator<List<Cluster.Block>> partition) {
        TaskContext context = TaskContext.get();
        try {
            BlockSimulator simulator = shipment.value().simulator();
            return new Outcome(
                    partition.next().stream()
                            .map(block -> simulator.simulate(block, context::isInterrupted))
                            .toList(),
                    null);
        } catch (InputException e) {
            return new Outcome(List.of(), e.getMessage());
        }
    }
}

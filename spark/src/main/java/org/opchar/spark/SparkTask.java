package org.opchar.spark;

import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.opchar.core.script.ScriptException;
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

    /** Bad input and a method's bug are results, and no failures: Spark would retry them in vain, and bury the message. */
    record Outcome(List<Cluster.Finished> blocks, @Nullable RuntimeException problem) implements Serializable {
        List<Cluster.Finished> blocksOrThrow() {
            if (problem != null) {
                throw problem;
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
        Shipment shipped = shipment.value();
        try {
            BlockSimulator simulator = shipped.simulator();
            return new Outcome(
                    partition.next().stream()
                            .map(block -> simulator.simulate(block, context::isInterrupted))
                            .toList(),
                    null);
        } catch (CancellationException killed) {
            throw killed;
        } catch (InputException e) {
            return new Outcome(List.of(), new InputException(String.valueOf(e.getMessage())));
        } catch (ScriptException e) {
            return new Outcome(List.of(), e);
        } catch (RuntimeException e) {
            // As text, because the driver may not have the classes of its causes.
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            return new Outcome(List.of(), new IllegalStateException("on an executor: " + trace));
        }
    }
}

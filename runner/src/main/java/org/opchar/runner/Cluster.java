package org.opchar.runner;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.opchar.scenarios.study.Hypothesis;

/** Other machines that simulate blocks of one plan, each with a {@link BlockSimulator}. */
public interface Cluster extends AutoCloseable {
    /**
     * A {@link Task} as a description. The cell need not be one of the plan's, as a search tries other values.
     *
     * @param point every parameter, since a search's last run sets some that the shipped plan does not
     * @param labels of the cell's analyses that it runs
     * @param checksum of all that decides the tally, so that a machine with another reading of the study is found out
     */
    record Order(
            String scenario,
            Hypothesis hypothesis,
            Map<String, Double> point,
            boolean withTruth,
            long seed,
            List<String> labels,
            Tally.Kind<?> kind,
            String checksum)
            implements Serializable {}

    /**
     * The replicates from {@code from} up to, but without, {@code to}.
     *
     * @param job tells the caller which of its jobs this belongs to
     */
    record Block(int job, Order order, long from, long to) implements Serializable {}

    /** A block's tally, and the time that it took. */
    @SuppressWarnings("ArrayRecordComponent") // It only crosses the network, and is never compared.
    record Finished(Block block, byte[] tally, long nanos) implements Serializable {}

    /** About how many tasks it can run at once. */
    int cores();

    /**
     * Runs each list of blocks as one task, and passes on every block once, on the calling thread, as its task ends.
     * Several threads may call it at once.
     *
     * @throws CancellationException once {@code stopped} is true
     */
    void simulate(List<List<Block>> tasks, Consumer<Finished> finished, BooleanSupplier stopped);

    @Override
    void close();
}

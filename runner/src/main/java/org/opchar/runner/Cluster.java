package org.opchar.runner;

import java.io.Serializable;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Other machines that simulate blocks of one plan, each with a {@link BlockSimulator}. */
public interface Cluster extends AutoCloseable {
    /**
     * The replicates from {@code from} up to, but without, {@code to}.
     *
     * @param cell the index among the plan's distinct cells
     * @param checksum of all that decides the tally, so that a machine with another reading of the study is found out
     */
    record Block(int cell, String checksum, long from, long to) implements Serializable {}

    /** A block's tally, and the time that it took. */
    @SuppressWarnings("ArrayRecordComponent") // It only crosses the network, and is never compared.
    record Finished(Block block, byte[] tally, long nanos) implements Serializable {}

    /** About how many tasks it can run at once. */
    int cores();

    /**
     * Runs each list of blocks as one task, and passes on every block once, on the calling thread, as its task ends.
     *
     * @throws CancellationException once {@code stopped} is true
     */
    void simulate(List<List<Block>> tasks, Consumer<Finished> finished, BooleanSupplier stopped);

    @Override
    void close();
}

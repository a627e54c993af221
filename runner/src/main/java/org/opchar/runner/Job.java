package org.opchar.runner;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Carries out one task: takes the blocks that the checkpoint has, and forks over the rest. */
final class Job<T extends Tally<T>> {
    private static final long BLOCK_NANOS = 50_000_000;

    private final Task<T> task;
    private final Checkpoint checkpoint;
    private final BooleanSupplier stopped;
    private final LongConsumer onSimulated;
    private final Replicator<T> replicator;
    private final String key;
    private final T total;
    private final AtomicReference<@Nullable Throwable> problem = new AtomicReference<>();
    private volatile long blockSize = 1;

    private Ranges unsavedRanges = new Ranges();
    private T unsaved;

    Job(Task<T> task, Checkpoint checkpoint, BooleanSupplier stopped, LongConsumer onSimulated) {
        this.task = task;
        this.checkpoint = checkpoint;
        this.stopped = stopped;
        this.onSimulated = onSimulated;
        replicator = new Replicator<>(task);
        total = task.newTally();
        unsaved = task.newTally();
        key = checkpoint.key(task.signature(total));
    }

    /** Adds the stored blocks, and gives the replicates that they hold. */
    Ranges reuse() {
        return checkpoint.reuse(key, whole(), this::addStored);
    }

    /** A block that has the right checksum and still cannot be read is simulated again, like any other damage. */
    private boolean addStored(byte[] bytes) {
        T stored = task.newTally();
        try {
            stored.addBytes(bytes);
        } catch (UncheckedIOException unreadable) {
            return false;
        }
        total.merge(stored);
        return true;
    }

    /** Simulates the replicates from {@code from} up to, but without, {@code to}. */
    void simulate(long from, long to, Replicator.@Nullable Observer observer) {
        simulate(List.of(this), from, to, observer);
    }

    /** The same for jobs of {@link Twins}, of which this is one, and which all lack these replicates. */
    void simulate(List<Job<T>> twins, long from, long to, Replicator.@Nullable Observer observer) {
        fork(twins, from, to, observer);
        Workers.rethrow(problem.get());
        if (stopped.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    /** Takes a block that was simulated elsewhere. */
    void add(long from, long to, byte[] bytes) {
        T tally = task.newTally();
        tally.addBytes(bytes);
        add(from, to, tally);
    }

    /** Hands the blocks finished since last time to the checkpoint, as one. */
    synchronized void save() {
        if (unsavedRanges.size() > 0) {
            checkpoint.addPiece(key, unsavedRanges, unsaved);
            total.merge(unsaved);
            unsavedRanges = new Ranges();
            unsaved = task.newTally();
        }
    }

    /** Call once every replicate is reused or simulated. */
    synchronized T finish() {
        total.merge(unsaved);
        unsavedRanges = new Ranges();
        checkpoint.addWhole(key, whole(), total);
        return total;
    }

    Task<T> task() {
        return task;
    }

    Ranges whole() {
        return Ranges.of(task.after() + 1, task.last() + 1);
    }

    private boolean goesOn() {
        return problem.get() == null && !stopped.getAsBoolean();
    }

    private void fork(List<Job<T>> twins, long from, long to, Replicator.@Nullable Observer observer) {
        if (to - from <= blockSize || !goesOn()) {
            try {
                block(twins, from, to, observer);
            } catch (RuntimeException | Error e) {
                problem.compareAndSet(null, e);
            }
            return;
        }
        long middle = (from + to) >>> 1;
        ForkJoinTask<?> second =
                ForkJoinTask.adapt(() -> fork(twins, middle, to, observer)).fork();
        fork(twins, from, middle, observer);
        second.join();
    }

    /** Sizes later blocks by this one's speed, so that slow methods get small blocks. */
    private void block(List<Job<T>> twins, long from, long to, Replicator.@Nullable Observer observer) {
        long start = System.nanoTime();
        List<Replicator<T>> replicators =
                twins.stream().map(job -> job.replicator).toList();
        Replicator.tally(replicators, from, to, this::goesOn, observer).ifPresent(tallies -> {
            blockSize = Math.max(1, (to - from) * BLOCK_NANOS / Math.max(1, System.nanoTime() - start));
            for (int i = 0; i < twins.size(); i++) {
                twins.get(i).add(from, to, tallies.get(i));
            }
        });
    }

    private void add(long from, long to, T tally) {
        synchronized (this) {
            unsaved.merge(tally);
            unsavedRanges.add(from, to);
        }
        onSimulated.accept(to - from);
    }
}

package org.opchar.runner;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A fork/join pool that carries out tasks, while the thread that waits for it shows progress and saves checkpoints. */
public final class Workers implements AutoCloseable {
    public static final int MOST_THREADS = 1024;

    /** With a cluster, threads only wait for it, and each can keep one search going. */
    private static final int WAITING_THREADS = 32;

    private static final long TICK_MILLIS = 200;
    private static final long SAVE_NANOS = 1_000_000_000;

    private final int threads;
    private final Checkpoint checkpoint;
    private final Progress progress;
    private final @Nullable Dispatcher dispatcher;
    private final ForkJoinPool pool;
    private final Instant started = Instant.now();
    private final Set<Job<?>> running = ConcurrentHashMap.newKeySet();
    private final AtomicLong expected = new AtomicLong();
    private final AtomicLong simulated = new AtomicLong();
    private final AtomicLong reused = new AtomicLong();
    private final AtomicBoolean stopAsked = new AtomicBoolean();
    private long lastSave = System.nanoTime();

    /** What stopped the present {@link #map}, if anything has. */
    private volatile AtomicReference<@Nullable Throwable> problem = new AtomicReference<>();

    /** Hears, on the waiting thread, how many data sets are simulated, and of how many. */
    @FunctionalInterface
    public interface Progress {
        void update(long done, long total);
    }

    public Workers(int threads, Checkpoint checkpoint, Progress progress) {
        this(threads, checkpoint, progress, null);
    }

    /** With a cluster, they only keep the books, and it simulates. */
    public Workers(int threads, Checkpoint checkpoint, Progress progress, @Nullable Cluster cluster) {
        dispatcher = cluster == null ? null : new Dispatcher(cluster);
        int size = cluster == null ? threads : Math.max(threads, WAITING_THREADS);
        this.threads = threads;
        this.checkpoint = checkpoint;
        this.progress = progress;
        // The pool may not add threads while one waits: the user chose how many cores to use.
        pool = new ForkJoinPool(
                size,
                ForkJoinPool.defaultForkJoinWorkerThreadFactory,
                null,
                false,
                size,
                size,
                1,
                full -> true,
                1,
                TimeUnit.MINUTES);
    }

    /** Workers that store nothing and show no progress. */
    public static Workers quiet(int threads) {
        return new Workers(threads, Checkpoint.none(), (done, total) -> {});
    }

    public static int allCores() {
        return Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
    }

    /** Adds to the number of data sets that progress is measured against. */
    public void expect(long dataSets) {
        expected.addAndGet(dataSets);
    }

    /** Applies {@code work} to all items in parallel. The first exception, or an interruption, stops them all. */
    public <A, B> List<B> map(List<A> items, Function<A, B> work) throws InterruptedException {
        AtomicReference<@Nullable Throwable> own = new AtomicReference<>();
        problem = own;
        Map<Integer, B> results = new ConcurrentHashMap<>();
        ForkJoinTask<?> all =
                pool.submit(() -> fork(0, items.size(), own, i -> results.put(i, work.apply(items.get(i)))));
        try {
            do {
                tick();
            } while (!finishes(all));
            if (own.get() != null) {
                // The signal that asks us to stop also stops a cluster, whose failure may come first.
                tick();
            }
        } catch (ExecutionException e) {
            own.compareAndSet(null, e.getCause());
        } catch (InterruptedException e) {
            own.compareAndSet(null, e);
            save();
            throw e;
        }
        rethrow(own.get());
        return IntStream.range(0, items.size())
                .mapToObj(i -> requireNonNull(results.get(i)))
                .toList();
    }

    /** As {@link #map}, but from the work of one. An exception stops only these items, and is the caller's to handle. */
    public <A, B> List<B> inParallel(List<A> items, Function<A, B> work) {
        AtomicReference<@Nullable Throwable> own = new AtomicReference<>();
        Map<Integer, B> results = new ConcurrentHashMap<>();
        fork(0, items.size(), own, i -> results.put(i, work.apply(items.get(i))));
        rethrow(own.get());
        return IntStream.range(0, items.size())
                .mapToObj(i -> requireNonNull(results.get(i)))
                .toList();
    }

    /** Carries out a task. Call it from the work of a {@link #map}. */
    public <T extends Tally<T>> T tally(Task<T> task) {
        return tallyTwins(List.of(task)).get(0);
    }

    /** The same for the tasks of {@link Twins}, whose common replicates go side by side. */
    public <T extends Tally<T>> List<T> tallyTwins(List<Task<T>> tasks) {
        return isRemote()
                ? tallyRemotely(tasks)
                : tallyAll(tasks, jobs -> {
                    List<Ranges> missing = jobs.stream().map(this::missing).toList();
                    Ranges common = missing.stream()
                            .reduce((a, b) -> a.without(a.without(b)))
                            .orElseThrow();
                    common.forEach((from, to) -> jobs.get(0).simulate(jobs, from, to, null));
                    for (int i = 0; i < jobs.size(); i++) {
                        Job<T> job = jobs.get(i);
                        missing.get(i).without(common).forEach((from, to) -> job.simulate(from, to, null));
                    }
                });
    }

    /** Carries out a task, where {@code steps} has the job simulate or reuse every replicate. */
    <T extends Tally<T>> T tally(Task<T> task, Consumer<Job<T>> steps) {
        return tallyAll(List.of(task), jobs -> steps.accept(jobs.get(0))).get(0);
    }

    boolean isRemote() {
        return dispatcher != null;
    }

    /** Carries out tasks on the cluster, in common waves. */
    <T extends Tally<T>> List<T> tallyRemotely(List<Task<T>> tasks) {
        BooleanSupplier stopped = stopped();
        return tallyAll(
                tasks,
                jobs -> requireNonNull(dispatcher)
                        .complete(jobs, jobs.stream().map(this::missing).toList(), stopped));
    }

    private <T extends Tally<T>> List<T> tallyAll(List<Task<T>> tasks, Consumer<List<Job<T>>> steps) {
        List<Job<T>> jobs = tasks.stream()
                .map(task -> new Job<>(task, checkpoint, stopped(), simulated::addAndGet))
                .toList();
        running.addAll(jobs);
        try {
            steps.accept(jobs);
            return jobs.stream().map(Job::finish).toList();
        } finally {
            jobs.forEach(Job::save);
            jobs.forEach(running::remove);
        }
    }

    /** Has the job take its stored blocks, and gives the replicates that are left. */
    private Ranges missing(Job<?> job) {
        Ranges stored = job.reuse();
        reused.addAndGet(stored.size());
        return job.whole().without(stored);
    }

    private BooleanSupplier stopped() {
        AtomicReference<@Nullable Throwable> own = problem;
        return () -> own.get() != null;
    }

    /** Counts a data set that was analysed outside any task, and stops the work if it should. */
    public void countOne() {
        simulated.incrementAndGet();
        if (problem.get() != null) {
            throw new CancellationException();
        }
    }

    public Results.Effort effort() {
        return new Results.Effort(
                simulated.get(), reused.get(), threads, started, Duration.between(started, Instant.now()));
    }

    /**
     * Interrupts the present {@link #map}, or else the next. Interrupting the waiting thread itself could land between
     * two maps, in a library that does not survive it.
     */
    public void interrupt() {
        stopAsked.set(true);
    }

    /** Writes all finished blocks now. */
    public void save() {
        lastSave = System.nanoTime();
        running.forEach(Job::save);
        checkpoint.flush();
    }

    @Override
    public void close() {
        if (problem.compareAndSet(null, new CancellationException())) {
            progress.update(simulated.get(), Math.max(simulated.get(), expected.get() - reused.get()));
        }
        pool.shutdownNow();
        save();
    }

    static void rethrow(@Nullable Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
        }
    }

    private void tick() throws InterruptedException {
        if (Thread.interrupted() || stopAsked.getAndSet(false)) {
            throw new InterruptedException();
        }
        long done = simulated.get();
        progress.update(done, Math.max(done, expected.get() - reused.get()));
        if (System.nanoTime() - lastSave >= SAVE_NANOS) {
            save();
        }
    }

    private static boolean finishes(ForkJoinTask<?> task) throws InterruptedException, ExecutionException {
        try {
            task.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException stillRunning) {
            return false;
        }
    }

    /** A join would wrap an exception in another, so the first one is kept aside instead. */
    private static void fork(int from, int to, AtomicReference<@Nullable Throwable> problem, IntConsumer work) {
        if (problem.get() != null || from == to) {
            return;
        }
        if (to - from == 1) {
            try {
                work.accept(from);
            } catch (RuntimeException | Error e) {
                problem.compareAndSet(null, e);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        ForkJoinTask.invokeAll(
                ForkJoinTask.adapt(() -> fork(from, middle, problem, work)),
                ForkJoinTask.adapt(() -> fork(middle, to, problem, work)));
    }
}

package org.opchar.runner;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opchar.runner.Results.CellResult;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;

/** Sends every replicate of every cell through every method, in blocks on a fork/join pool. */
public final class Simulation {
    public static final int MOST_THREADS = 1024;
    private static final long BLOCK_NANOS = 50_000_000;
    private static final long PROGRESS_MILLIS = 200;
    private static final int LOGGED_AT_ONCE = 2048;

    private final Plan plan;
    private final @Nullable ReplicateLog log;
    private final List<Job> jobs = new ArrayList<>();
    private final IdentityHashMap<TrialModel, Job> jobOfModel = new IdentityHashMap<>();
    private final AtomicLong done = new AtomicLong();
    private final AtomicReference<@Nullable Throwable> problem = new AtomicReference<>();

    /** Hears, on the calling thread, how many data sets are done. */
    @FunctionalInterface
    public interface Progress {
        void update(long done, long total);
    }

    private Simulation(Plan plan, @Nullable ReplicateLog log) {
        this.plan = plan;
        this.log = log;
        for (Cell cell : plan.cells()) {
            if (!jobOfModel.containsKey(cell.model())) {
                Job job = new Job(cell);
                jobOfModel.put(cell.model(), job);
                jobs.add(job);
            }
            requireNonNull(jobOfModel.get(cell.model())).sharing.add(cell);
        }
    }

    public static Results run(Plan plan, int threads, Progress progress) throws InterruptedException {
        return run(plan, threads, progress, null);
    }

    /** The same, sending every replicate to the log if there is one. */
    public static Results run(Plan plan, int threads, Progress progress, @Nullable ReplicateLog log)
            throws InterruptedException {
        return new Simulation(plan, log).run(threads, progress);
    }

    private Results run(int threads, Progress progress) throws InterruptedException {
        Instant started = Instant.now();
        long total = jobs.size() * plan.replicates();
        // The pool may not add threads while one waits: the user chose how many cores to use.
        ForkJoinPool pool = new ForkJoinPool(
                threads,
                ForkJoinPool.defaultForkJoinWorkerThreadFactory,
                null,
                false,
                threads,
                threads,
                1,
                full -> true,
                1,
                TimeUnit.MINUTES);
        try {
            progress.update(0, total);
            ForkJoinTask<?> all = pool.submit(() -> runJobs(0, jobs.size()));
            while (!finishes(all)) {
                progress.update(done.get(), total);
            }
        } catch (ExecutionException e) {
            problem.compareAndSet(null, e.getCause());
        } catch (InterruptedException e) {
            problem.compareAndSet(null, e);
            throw e;
        } finally {
            pool.shutdownNow();
        }
        Throwable failure = problem.get();
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
        }
        progress.update(total, total);
        List<CellResult> cells = plan.cells().stream().map(this::resultOf).toList();
        return new Results(plan, cells, total, threads, started, Duration.between(started, Instant.now()));
    }

    private static boolean finishes(ForkJoinTask<?> task) throws InterruptedException, ExecutionException {
        try {
            task.get(PROGRESS_MILLIS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException stillRunning) {
            return false;
        }
    }

    private CellResult resultOf(Cell cell) {
        CellResult shared = requireNonNull(requireNonNull(jobOfModel.get(cell.model())).result);
        return new CellResult(cell, shared.truth(), shared.methods());
    }

    private void runJobs(int from, int to) {
        if (problem.get() != null) {
            return;
        }
        if (to - from == 1) {
            jobs.get(from).run();
            return;
        }
        if (log != null) {
            IntStream.range(from, to).forEach(job -> runJobs(job, job + 1));
            return;
        }
        int middle = (from + to) >>> 1;
        ForkJoinTask.invokeAll(
                ForkJoinTask.adapt(() -> runJobs(from, middle)), ForkJoinTask.adapt(() -> runJobs(middle, to)));
    }

    /** All the replicates of one model. Its tallies live only while it runs. */
    private final class Job {
        private final Cell cell;
        private final List<Cell> sharing = new ArrayList<>();
        private String[] logged = {};
        private volatile long blockSize = 1;
        private volatile @Nullable CellResult result;

        Job(Cell cell) {
            this.cell = cell;
        }

        void run() {
            result = (log == null ? tally(1, plan.replicates() + 1) : tallyAndLog(log)).result(cell);
        }

        /** A window of replicates at a time, so that the log is in order and memory stays bounded. */
        private CellTally tallyAndLog(ReplicateLog to) {
            CellTally sum = new Block(plan, cell).tally();
            logged = new String[Math.max(1, LOGGED_AT_ONCE / sharing.size())];
            for (long first = 1; first <= plan.replicates() && problem.get() == null; first += logged.length) {
                int count = (int) Math.min(logged.length, plan.replicates() + 1 - first);
                sum.merge(tally(first, first + count));
                try {
                    for (int i = 0; i < count && problem.get() == null; i++) {
                        to.append(logged[i]);
                    }
                } catch (IOException e) {
                    problem.compareAndSet(null, new UncheckedIOException(e));
                }
            }
            logged = new String[0];
            return sum;
        }

        private void add(Block block, long replicate) {
            double truth = block.add(replicate);
            ReplicateLog to = log;
            if (to != null) {
                logged[(int) ((replicate - 1) % logged.length)] = sharing.stream()
                        .map(each -> to.describe(each, replicate, truth, block.latestFits()))
                        .collect(Collectors.joining());
            }
        }

        private CellTally tally(long from, long to) {
            if (to - from <= blockSize || problem.get() != null) {
                return timedBlock(from, to);
            }
            long middle = (from + to) >>> 1;
            ForkJoinTask<CellTally> second =
                    ForkJoinTask.adapt(() -> tally(middle, to)).fork();
            CellTally sum = tally(from, middle);
            sum.merge(second.join());
            return sum;
        }

        /** Sizes later blocks by this one's speed, so that slow methods get small blocks. */
        private CellTally timedBlock(long from, long to) {
            long start = System.nanoTime();
            Block block = new Block(plan, cell);
            try {
                for (long replicate = from; replicate < to && problem.get() == null; replicate++) {
                    add(block, replicate);
                }
            } catch (RuntimeException | Error e) {
                problem.compareAndSet(null, e);
            }
            blockSize = Math.max(1, (to - from) * BLOCK_NANOS / Math.max(1, System.nanoTime() - start));
            done.addAndGet(to - from);
            return block.tally();
        }
    }
}

package org.opchar.runner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;

/**
 * Cuts what the checkpoint lacks into blocks for a {@link Cluster}, and bundles them into tasks of about equal length.
 * It learns each cell's speed as it goes, so a cell starts with one replicate. Thread-safe.
 */
final class Dispatcher {
    /** A task must outweigh its scheduling, and is the most that a lost machine or a stopped run loses. */
    private static final double SHORTEST_TASK_NANOS = 1e8;

    private static final double LONGEST_TASK_NANOS = 5e9;

    /** Several tasks to a core even out the end of a wave. */
    private static final int TASKS_PER_CORE = 4;

    /** Bounds the tallies that the driver holds for one wave. */
    private static final int MOST_BLOCKS = 10_000;

    /** A measured speed is trusted for this many times the replicates that gave it. */
    private static final int TRUST = 10;

    private final Cluster cluster;
    /** By an order's checksum, and by its {@link #kin}. */
    private final Map<Object, Speed> speeds = new ConcurrentHashMap<>();

    /** For a cell that has not run: that of the latest wave, and at first a whole task for one replicate. */
    private volatile Speed guess = new Speed(1, (long) LONGEST_TASK_NANOS);

    /** Of a cell's latest wave. */
    private record Speed(long replicates, long nanos) {

        double nanosFor(long count) {
            return (double) count * Math.max(1, nanos) / replicates;
        }

        Speed plus(Speed other) {
            return new Speed(replicates + other.replicates, nanos + other.nanos);
        }
    }

    Dispatcher(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Brings the jobs to their end. */
    void complete(List<? extends Job<?>> jobs, List<Ranges> missing, BooleanSupplier stopped) {
        List<Ranges> left = new ArrayList<>(missing);
        List<Cluster.Order> orders =
                jobs.stream().map(job -> job.task().order()).toList();
        // A search asks for one cell after another, each much like the last; starting each anew would cost it several
        // waves.
        Speed ofKin = jobs.size() == 1 ? speeds.get(kin(orders.get(0))) : null;
        if (ofKin != null) {
            speeds.putIfAbsent(orders.get(0).checksum(), ofKin);
        }
        while (left.stream().anyMatch(ranges -> ranges.size() > 0)) {
            List<Cluster.Block> wanted = new ArrayList<>();
            for (int i = 0; i < jobs.size(); i++) {
                int job = i;
                Speed known = speeds.get(orders.get(i).checksum());
                left.get(i)
                        .first(known == null ? 1 : TRUST * known.replicates())
                        .forEach((from, to) -> wanted.add(new Cluster.Block(job, orders.get(job), from, to)));
            }
            Map<Integer, Speed> measured = new HashMap<>();
            cluster.simulate(
                    tasks(wanted),
                    finished -> {
                        Cluster.Block block = finished.block();
                        jobs.get(block.job()).add(block.from(), block.to(), finished.tally());
                        left.set(block.job(), left.get(block.job()).without(Ranges.of(block.from(), block.to())));
                        measured.merge(
                                block.job(), new Speed(block.to() - block.from(), finished.nanos()), Speed::plus);
                    },
                    stopped);
            measured.forEach((job, speed) -> {
                speeds.put(orders.get(job).checksum(), speed);
                speeds.put(kin(orders.get(job)), speed);
            });
            guess = measured.values().stream().reduce(Speed::plus).orElse(guess);
        }
    }

    private static Object kin(Cluster.Order order) {
        return List.of(order.scenario(), order.labels());
    }

    /** Fills one task after another, and cuts a range where a task is full. */
    private List<List<Cluster.Block>> tasks(List<Cluster.Block> ranges) {
        double total = ranges.stream()
                .mapToDouble(range -> speed(range.order()).nanosFor(range.to() - range.from()))
                .sum();
        double length = Math.max(
                SHORTEST_TASK_NANOS, Math.min(LONGEST_TASK_NANOS, total / ((double) TASKS_PER_CORE * cluster.cores())));
        List<List<Cluster.Block>> tasks = new ArrayList<>();
        double room = 0;
        int blocks = 0;
        for (Cluster.Block range : ranges) {
            double each = speed(range.order()).nanosFor(1);
            for (long from = range.from(); from < range.to() && blocks < MOST_BLOCKS; blocks++) {
                if (room < each) {
                    tasks.add(new ArrayList<>());
                    room = length;
                }
                long count = Math.min(range.to() - from, Math.max(1, (long) (room / each)));
                tasks.get(tasks.size() - 1).add(new Cluster.Block(range.job(), range.order(), from, from + count));
                room -= count * each;
                from += count;
            }
        }
        return tasks;
    }

    private Speed speed(Cluster.Order order) {
        return speeds.getOrDefault(order.checksum(), guess);
    }
}

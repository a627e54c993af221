package org.opchar.runner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Cuts what the checkpoint lacks into blocks for a {@link Cluster}, and bundles them into tasks of about equal length.
 * It learns each cell's speed as it goes, so a cell starts with one replicate.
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
    private final Map<Integer, Speed> speeds = new HashMap<>();

    /** For a cell that has not run: that of the latest wave, and at first a whole task for one replicate. */
    private Speed guess = new Speed(1, (long) LONGEST_TASK_NANOS);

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

    /** Brings the jobs to their end. They are those of the distinct cells from number {@code first} on. */
    void complete(int first, List<Job<CellTally>> jobs, List<Ranges> missing, BooleanSupplier stopped) {
        List<Ranges> left = new ArrayList<>(missing);
        List<String> checksums = jobs.stream().map(job -> job.task().checksum()).toList();
        while (left.stream().anyMatch(ranges -> ranges.size() > 0)) {
            List<Cluster.Block> wanted = new ArrayList<>();
            for (int i = 0; i < jobs.size(); i++) {
                int index = i;
                left.get(i)
                        .first(
                                speeds.containsKey(first + i)
                                        ? TRUST * speed(first + i).replicates()
                                        : 1)
                        .forEach((from, to) ->
                                wanted.add(new Cluster.Block(first + index, checksums.get(index), from, to)));
            }
            Map<Integer, Speed> measured = new HashMap<>();
            cluster.simulate(
                    tasks(wanted),
                    finished -> {
                        Cluster.Block block = finished.block();
                        int i = block.cell() - first;
                        jobs.get(i).add(block.from(), block.to(), finished.tally());
                        left.set(i, left.get(i).without(Ranges.of(block.from(), block.to())));
                        measured.merge(
                                block.cell(), new Speed(block.to() - block.from(), finished.nanos()), Speed::plus);
                    },
                    stopped);
            speeds.putAll(measured);
            guess = measured.values().stream().reduce(Speed::plus).orElse(guess);
        }
    }

    /** Fills one task after another, and cuts a range where a task is full. */
    private List<List<Cluster.Block>> tasks(List<Cluster.Block> ranges) {
        double total = ranges.stream()
                .mapToDouble(range -> speed(range.cell()).nanosFor(range.to() - range.from()))
                .sum();
        double length = Math.max(
                SHORTEST_TASK_NANOS, Math.min(LONGEST_TASK_NANOS, total / ((double) TASKS_PER_CORE * cluster.cores())));
        List<List<Cluster.Block>> tasks = new ArrayList<>();
        double room = 0;
        int blocks = 0;
        for (Cluster.Block range : ranges) {
            double each = speed(range.cell()).nanosFor(1);
            for (long from = range.from(); from < range.to() && blocks < MOST_BLOCKS; blocks++) {
                if (room < each) {
                    tasks.add(new ArrayList<>());
                    room = length;
                }
                long count = Math.min(range.to() - from, Math.max(1, (long) (room / each)));
                tasks.get(tasks.size() - 1).add(new Cluster.Block(range.cell(), range.checksum(), from, from + count));
                room -= count * each;
                from += count;
            }
        }
        return tasks;
    }

    private Speed speed(int cell) {
        return speeds.getOrDefault(cell, guess);
    }
}

package org.opchar.runner;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.opchar.core.data.Dataset;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.plan.Cell;

/**
 * Cells whose replicates differ in their outcomes alone, as a scenario's usually do between its hypotheses. Propensity
 * scores, matches and all other work that reads no outcome are then done once for them all.
 */
public final class Twins {
    /** Bounds the tallies in memory, and the work that a stopped run loses. */
    private static final int MOST = 8;

    private final List<List<Integer>> groups = new ArrayList<>();
    private final int cells;

    /** Judged by one replicate. A wrong guess only costs time, as each replicate is compared before anything is shared. */
    public Twins(List<Cell> cells, long seed, Workers workers) throws InterruptedException {
        this.cells = cells.size();
        List<Object> kinds = workers.map(cells, cell -> workers.isRemote() ? cell.identity() : kind(cell, seed));
        Map<Object, List<Integer>> open = new HashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            List<Integer> group = open.get(kinds.get(i));
            if (group == null || group.size() == MOST) {
                group = new ArrayList<>();
                open.put(kinds.get(i), group);
                groups.add(group);
            }
            group.add(i);
        }
    }

    /** As {@link Workers#map}, with an item for each cell, but the work gets those of twins together. */
    public <A, B> List<B> map(List<A> items, Function<List<A>, List<B>> work, Workers workers)
            throws InterruptedException {
        List<List<B>> done = workers.map(
                groups, group -> work.apply(group.stream().map(items::get).toList()));
        Map<Integer, B> results = new HashMap<>();
        for (int g = 0; g < groups.size(); g++) {
            for (int i = 0; i < groups.get(g).size(); i++) {
                results.put(groups.get(g).get(i), done.get(g).get(i));
            }
        }
        return IntStream.range(0, cells)
                .mapToObj(i -> requireNonNull(results.get(i)))
                .toList();
    }

    private static Object kind(Cell cell, long seed) {
        if (!cell.designs().isEmpty()) {
            return cell.identity();
        }
        try {
            Dataset first = cell.draw(new ReplicateStreams(seed, cell.scenario()).data(1))
                    .data();
            return List.of(cell.scenario(), first.blindHash());
        } catch (InputException reportedByTheSimulation) {
            return cell.identity();
        }
    }
}

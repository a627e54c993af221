package org.opchar.runner;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;

/**
 * Sends every replicate of every cell through every method. It goes in {@link Rounds}, after each of which its results
 * are those of a shorter run.
 */
public final class Simulation {
    private static final int LOGGED_AT_ONCE = 2048;
    private static final int CELLS_DISPATCHED_AT_ONCE = 2048;

    private final Plan plan;
    private final OptionalDouble precision;
    private final Workers workers;
    private final @Nullable ReplicateLog log;
    private final Map<String, List<Cell>> sharing;

    private List<Standing> standings;
    private @Nullable Twins twins;
    private long done;
    private long goal;

    /** A cell's tally as bytes, which take a fraction of the memory, and the replicates that the precision asks of it. */
    private record Standing(Cell cell, Optional<byte[]> tally, long needed) {}

    /** With a precision, the plan's replicates are the fewest that it runs. A log needs every fit, so nothing is reused, and no cluster can serve. */
    public Simulation(Plan plan, OptionalDouble precision, Workers workers, @Nullable ReplicateLog log) {
        this.plan = plan;
        this.precision = precision;
        this.workers = workers;
        this.log = log;
        sharing = plan.cells().stream().collect(Collectors.groupingBy(Cell::identity));
        standings = plan.distinctCells().stream()
                .map(cell -> new Standing(cell, Optional.empty(), 0))
                .toList();
        aimAt(precision.isPresent() ? Rounds.enoughFor(precision.getAsDouble()) : 0);
    }

    /** Runs a plan to its end. */
    public static Results run(Plan plan, Workers workers) throws InterruptedException {
        return run(plan, OptionalDouble.empty(), workers);
    }

    public static Results run(Plan plan, OptionalDouble precision, Workers workers) throws InterruptedException {
        Simulation simulation = new Simulation(plan, precision, workers, null);
        while (!simulation.isFinished()) {
            simulation.advance();
        }
        return simulation.results();
    }

    public boolean isFinished() {
        return done >= goal;
    }

    /** The replicates that every cell has. */
    public long done() {
        return done;
    }

    /** Runs the next round. If it is interrupted, the results stay those of the round before. */
    public void advance() throws InterruptedException {
        long last = Rounds.after(done, goal);
        if (workers.isRemote()) {
            standings =
                    workers.map(List.of(standings), all -> extendAll(all, last)).get(0);
        } else if (log == null) {
            if (twins == null) {
                twins = new Twins(plan.distinctCells(), plan.seed(), workers);
            }
            standings = twins.map(standings, group -> extend(group, last), workers);
        } else {
            // One cell at a time, so that the log is in order.
            standings = workers.map(
                            List.of(standings),
                            all -> all.stream()
                                    .map(each -> extendLogged(each, last, log))
                                    .toList())
                    .get(0);
        }
        done = last;
        aimAt(standings.stream().mapToLong(Standing::needed).max().orElse(0));
    }

    /** The results of the rounds so far, of which there must be one. */
    public Results results() throws InterruptedException {
        List<Results.CellResult> distinct = workers.map(standings, standing -> {
            CellTally tally = new CellTally(standing.cell(), standing.cell().analyses(), plan.benchmark());
            tally.addBytes(standing.tally().orElseThrow());
            return tally.result();
        });
        return Results.of(plan.withReplicates(done), distinct, workers.effort());
    }

    private void aimAt(long needed) {
        long before = goal;
        goal = Math.max(done, Math.max(plan.replicates(), needed));
        workers.expect((goal - before) * standings.size());
    }

    private List<Standing> extend(List<Standing> group, long last) {
        List<CellTally> tallies = workers.tallyTwins(group.stream()
                .map(standing -> Task.measures(plan, standing.cell(), done, last))
                .toList());
        return IntStream.range(0, group.size())
                .mapToObj(i -> add(group.get(i), tallies.get(i)))
                .toList();
    }

    private Standing extendLogged(Standing standing, long last, ReplicateLog to) {
        Task<CellTally> task = Task.measures(plan, standing.cell(), done, last);
        return add(standing, workers.tally(task, job -> simulateAndLog(task, job, to)));
    }

    private List<Standing> extendAll(List<Standing> all, long last) {
        List<Standing> extended = new ArrayList<>();
        while (extended.size() < all.size()) {
            int first = extended.size();
            List<Task<CellTally>> tasks = all.stream()
                    .skip(first)
                    .limit(CELLS_DISPATCHED_AT_ONCE)
                    .map(standing -> Task.measures(plan, standing.cell(), done, last))
                    .toList();
            for (CellTally tally : workers.tallyRemotely(tasks)) {
                extended.add(add(all.get(extended.size()), tally));
            }
        }
        return extended;
    }

    /** The standing after a round that gave this tally. */
    private Standing add(Standing standing, CellTally tally) {
        standing.tally().ifPresent(tally::addBytes);
        long needed = precision.isEmpty()
                ? 0
                : IntStream.range(0, plan.analyses().size())
                        .mapToLong(m -> Rounds.neededFor(precision.getAsDouble(), tally.rejectionRate(m)))
                        .max()
                        .orElseThrow();
        return new Standing(standing.cell(), Optional.of(tally.toBytes()), needed);
    }

    /** A window of replicates at a time, so that memory stays bounded. */
    private void simulateAndLog(Task<CellTally> task, Job<CellTally> job, ReplicateLog to) {
        List<Cell> cells = requireNonNull(sharing.get(task.cell().identity()));
        int window = Math.max(1, LOGGED_AT_ONCE / cells.size());
        for (long next = task.after() + 1; next <= task.last(); next += window) {
            long first = next;
            String[] texts = new String[(int) Math.min(window, task.last() + 1 - first)];
            job.simulate(first, first + texts.length, (replicate, rows) -> {
                texts[(int) (replicate - first)] = cells.stream()
                        .map(cell -> to.describe(cell, replicate, List.of(rows)))
                        .collect(Collectors.joining());
            });
            try {
                to.append(String.join("", texts));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}

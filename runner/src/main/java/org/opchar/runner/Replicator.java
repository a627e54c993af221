package org.opchar.runner;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Fit;
import org.opchar.core.random.RandomStream;
import org.opchar.core.script.ScriptException;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.CellDesign;

/** Draws a task's replicates, and sends each through its analyses. Thread-safe. */
final class Replicator<T extends Tally<T>> {
    private final Task<T> task;
    private final ReplicateStreams streams;

    /** By row; null for one that is skipped, and without designs. */
    private final @Nullable CellDesign[] designs;

    /** Sees each replicate, on the thread that simulated it. */
    interface Observer {
        void see(long replicate, RowOutcome[] rows);
    }

    Replicator(Task<T> task) {
        this.task = task;
        streams = new ReplicateStreams(task.seed(), task.cell().scenario());
        designs = task.analyses().stream()
                .map(row -> task.cell().designOf(row).orElse(null))
                .toArray(CellDesign[]::new);
    }

    /** Of the replicates from {@code from} up to, but without, {@code to}; empty if the work did not go on. */
    Optional<T> tally(long from, long to, BooleanSupplier goesOn) {
        return tally(List.of(this), from, to, goesOn, null).map(tallies -> tallies.get(0));
    }

    /** The same for {@link Twins}, one replicate at a time, so that the later ones share the first one's blind work. */
    static <T extends Tally<T>> Optional<List<T>> tally(
            List<Replicator<T>> twins, long from, long to, BooleanSupplier goesOn, @Nullable Observer observer) {
        List<T> tallies = twins.stream().map(twin -> twin.task.newTally()).toList();
        for (long replicate = from; replicate < to; replicate++) {
            Dataset first = null;
            for (int i = 0; i < tallies.size(); i++) {
                if (!goesOn.getAsBoolean()) {
                    return Optional.empty();
                }
                first = twins.get(i).add(replicate, tallies.get(i), first, observer);
            }
        }
        return Optional.of(tallies);
    }

    /** Tallies one replicate, and gives the data set that later twins may share work with. */
    private @Nullable Dataset add(long replicate, T tally, @Nullable Dataset first, @Nullable Observer observer) {
        RowOutcome[] rows = new RowOutcome[task.analyses().size()];
        boolean withPValues = observer != null || tally.needsPValues();
        Dataset shared = first;
        try {
            if (task.cell().designs().isEmpty()) {
                TrialModel.Replicate drawn = task.cell().draw(streams.data(replicate));
                shared = first == null ? drawn.data() : first;
                analyse(
                        replicate,
                        first == null ? drawn.data() : drawn.data().sharingWith(first),
                        drawn.truth(),
                        rows,
                        withPValues);
            } else {
                followDesigns(replicate, rows, withPValues);
            }
            tally.add(rows);
        } catch (InputException e) {
            throw new InputException(e.getMessage() + " in replicate " + replicate, e);
        }
        if (observer != null) {
            observer.see(replicate, rows);
        }
        return shared;
    }

    private void analyse(long replicate, Dataset data, double truth, RowOutcome[] rows, boolean withPValues) {
        RandomStream random = RandomStream.of(streams.analysisSeed(replicate));
        for (int m = 0; m < rows.length; m++) {
            Analysis analysis = task.analyses().get(m);
            try {
                Fit fit = withPValues ? analysis.run(data, random) : analysis.decide(data, random);
                rows[m] = RowOutcome.of(analysis, fit, truth);
            } catch (RuntimeException e) {
                throw broke(analysis, replicate, e);
            }
        }
    }

    private void followDesigns(long replicate, RowOutcome[] rows, boolean withPValues) {
        Cell cell = task.cell();
        RandomStream stream = streams.data(replicate);
        long seed = streams.analysisSeed(replicate);
        IdentityHashMap<TrialModel, Cell.Drawn> trials = new IdentityHashMap<>(2);
        for (int m = 0; m < rows.length; m++) {
            CellDesign design = designs[m];
            try {
                rows[m] = design == null
                        ? RowOutcome.SKIPPED
                        : RowOutcome.of(
                                task.analyses().get(m),
                                design.protocol(),
                                trials.computeIfAbsent(design.model(), model -> cell.draw(design, stream, seed)),
                                withPValues);
            } catch (InputException impossibleValue) {
                throw impossibleValue;
            } catch (RuntimeException e) {
                throw broke(task.analyses().get(m), replicate, e);
            }
        }
    }

    private RuntimeException broke(Analysis analysis, long replicate, RuntimeException cause) {
        String place = task.cell().describe() + ", replicate " + replicate;
        return cause instanceof ScriptException script
                ? script.at(analysis.label() + " on " + place)
                : new IllegalStateException(analysis.label() + " broke on " + place, cause);
    }
}

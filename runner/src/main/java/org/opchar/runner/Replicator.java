package org.opchar.runner;

import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Analysis;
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
    Optional<T> tally(long from, long to, BooleanSupplier goesOn, @Nullable Observer observer) {
        T tally = task.newTally();
        RowOutcome[] rows = new RowOutcome[task.analyses().size()];
        for (long replicate = from; replicate < to; replicate++) {
            if (!goesOn.getAsBoolean()) {
                return Optional.empty();
            }
            try {
                analyse(replicate, rows, observer != null || tally.needsPValues());
                tally.add(rows);
            } catch (InputException e) {
                throw new InputException(e.getMessage() + " in replicate " + replicate, e);
            }
            if (observer != null) {
                observer.see(replicate, rows);
            }
        }
        return Optional.of(tally);
    }

    /** Fills in one replicate's rows. */
    private void analyse(long replicate, RowOutcome[] rows, boolean withPValues) {
        Cell cell = task.cell();
        RandomStream stream = streams.data(replicate);
        long seed = streams.analysisSeed(replicate);
        if (cell.designs().isEmpty()) {
            TrialModel.Replicate drawn = cell.draw(stream);
            RandomStream random = RandomStream.of(seed);
            for (int m = 0; m < rows.length; m++) {
                Analysis analysis = task.analyses().get(m);
                try {
                    Fit fit = withPValues ? analysis.run(drawn.data(), random) : analysis.decide(drawn.data(), random);
                    rows[m] = RowOutcome.of(analysis, fit, drawn.truth());
                } catch (RuntimeException e) {
                    throw broke(analysis, replicate, e);
                }
            }
            return;
        }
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

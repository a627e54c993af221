package org.opchar.runner;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.method.Fit;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.model.TrialModel;

/** Draws a task's replicates, and sends each through its analyses. Thread-safe. */
final class Replicator<T extends Tally<T>> {
    private final Task<T> task;
    private final ReplicateStreams streams;

    /** Sees each replicate, on the thread that simulated it. */
    interface Observer {
        void see(long replicate, double truth, Fit[] fits);
    }

    Replicator(Task<T> task) {
        this.task = task;
        streams = new ReplicateStreams(task.seed(), task.cell().scenario());
    }

    /** Of the replicates from {@code from} up to, but without, {@code to}; empty if the work did not go on. */
    Optional<T> tally(long from, long to, BooleanSupplier goesOn, @Nullable Observer observer) {
        T tally = task.newTally();
        Fit[] fits = new Fit[task.analyses().size()];
        for (long replicate = from; replicate < to; replicate++) {
            if (!goesOn.getAsBoolean()) {
                return Optional.empty();
            }
            double truth = analyse(replicate, fits, observer != null || tally.needsPValues());
            tally.add(fits, truth);
            if (observer != null) {
                observer.see(replicate, truth, fits);
            }
        }
        return Optional.of(tally);
    }

    /** Fills in one replicate's fits, and gives its true effect. */
    private double analyse(long replicate, Fit[] fits, boolean withPValues) {
        TrialModel.Replicate drawn;
        try {
            drawn = task.cell().draw(streams.data(replicate));
        } catch (InputException e) {
            throw new InputException(e.getMessage() + " in replicate " + replicate, e);
        }
        RandomStream random = RandomStream.of(streams.analysisSeed(replicate));
        for (int m = 0; m < fits.length; m++) {
            Analysis analysis = task.analyses().get(m);
            try {
                fits[m] = withPValues ? analysis.run(drawn.data(), random) : analysis.decide(drawn.data(), random);
            } catch (RuntimeException e) {
                throw new IllegalStateException(
                        analysis.label() + " broke on " + task.cell().describe() + ", replicate " + replicate, e);
            }
        }
        return drawn.truth();
    }
}

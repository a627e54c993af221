package org.opchar.engine;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;
import org.opchar.runner.Cluster;
import org.opchar.runner.Rounds;
import org.opchar.scenarios.plan.Evaluation;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;

/**
 * How to carry out a simulation. Only the precision can change a result.
 *
 * @param precision the largest Monte Carlo error that a rejection rate may have
 * @param output empty to write nothing
 * @param cluster starts other machines for a plan; empty to simulate here
 */
public record RunSettings(
        int threads, OptionalDouble precision, Optional<Output> output, Optional<Function<Plan, Cluster>> cluster) {
    /** A finer precision could need more replicates than a run may have. */
    private static final double FINEST = 2e-5;

    public RunSettings {
        Bounds.require(
                Term.PRECISION,
                precision,
                value -> value >= FINEST && value < 0.5,
                "from " + Numbers.format(FINEST) + " to below 0.5");
    }

    boolean keepsReplicates() {
        return output.filter(Output::keepsReplicates).isPresent();
    }

    RunSettings into(Output other) {
        return new RunSettings(threads, precision, Optional.of(other), cluster);
    }

    /** Refuses what cannot go together. */
    void requireFit(StudyOverrides overrides) {
        boolean exact = overrides.evaluation() instanceof Evaluation.Enumerated;
        if (exact && (precision.isPresent() || keepsReplicates())) {
            throw new InputException("it draws no replicates, so leave out " + Term.REPLICATES + ", " + Term.PRECISION
                            + " and " + Term.KEEP_REPLICATES)
                    .at(Term.EXACT);
        }
        if (cluster.isPresent() && (exact || keepsReplicates())) {
            throw new InputException(
                            "a cluster cannot do this; run the command on one machine, as with " + Term.RUN_COMMAND)
                    .at(exact ? Term.EXACT : Term.KEEP_REPLICATES);
        }
    }

    /**
     * For work whose length must be fixed beforehand: with a precision, the replicates that give it at any rate, or those
     * that the user asked for if they are more.
     */
    StudyOverrides fixLength(StudyOverrides overrides) {
        requireFit(overrides);
        return precision.isEmpty()
                ? overrides
                : overrides.withReplicates(
                        Math.max(Rounds.enoughFor(precision.getAsDouble()), overrides.replicatesOr(1)));
    }

    /** The same for a search. */
    StudyOverrides forSearch(StudyOverrides overrides) {
        if (keepsReplicates()) {
            throw new InputException("a search keeps no replicates; " + Term.RUN_COMMAND + " at its answer does")
                    .at(Term.KEEP_REPLICATES);
        }

        return fixLength(overrides);
    }
}

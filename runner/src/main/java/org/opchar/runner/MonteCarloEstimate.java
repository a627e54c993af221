package org.opchar.runner;

import org.opchar.core.method.Question;
import org.opchar.core.numerics.Binomial;
import org.opchar.scenarios.plan.Evaluation;

/** A performance measure with its Monte Carlo standard error, over some replicates. NaN marks what is unknown. */
public record MonteCarloEstimate(double value, double mcse, Evaluation basis) {
    public static final MonteCarloEstimate UNKNOWN = new MonteCarloEstimate(Double.NaN, Double.NaN, 0);

    /** The chance that a rate exactly at a limit is marked as above it, in any one cell. */
    public static final double FALSE_MARK = 0.025;

    /** From a simulation. */
    public MonteCarloEstimate(double value, double mcse, long replicates) {
        this(value, mcse, new Evaluation.Simulated(replicates));
    }

    /** From a table, where a measure that no replicate had differs from an exact one by its empty error. */
    public static MonteCarloEstimate stored(double value, double mcse, long replicates) {
        return mcse == 0
                ? new MonteCarloEstimate(value, mcse, Evaluation.ofStored(replicates))
                : new MonteCarloEstimate(value, mcse, replicates);
    }

    /** p = x / n, with MCSE sqrt(p (1 - p) / n). */
    public static MonteCarloEstimate rate(long count, long trials) {
        double p = (double) count / trials;
        return new MonteCarloEstimate(p, trials < 2 ? Double.NaN : Math.sqrt(p * (1 - p) / trials), trials);
    }

    /** A value without replicates, and so without error. */
    public static MonteCarloEstimate exact(double value) {
        return Double.isNaN(value) ? UNKNOWN : new MonteCarloEstimate(value, 0, Evaluation.ENUMERATED);
    }

    public boolean isExact() {
        return basis instanceof Evaluation.Enumerated;
    }

    public long replicates() {
        return basis.replicates();
    }

    /** The x of a rate. */
    public long count() {
        return Math.round(value * replicates());
    }

    /** For a rate: the chance of one at least as high, or 1 if it is no higher than the true one. */
    public double chanceIfRateWere(double truth) {
        if (isExact()) {
            return value > truth + Question.ROUNDING ? 0 : 1;
        }
        return value > truth ? Binomial.upperTail(count(), replicates(), truth) : 1;
    }

    /** Whether a rate is above the limit beyond Monte Carlo error. */
    public boolean exceeds(double limit) {
        return chanceIfRateWere(limit) <= FALSE_MARK;
    }

    /** The square root, whose MCSE by the delta method is mcse / (2 sqrt(value)). */
    MonteCarloEstimate root() {
        double root = Math.sqrt(value);
        return new MonteCarloEstimate(root, mcse == 0 ? 0 : mcse / (2 * root), basis);
    }
}

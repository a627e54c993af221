package org.opchar.runner;

import org.opchar.core.method.Question;
import org.opchar.core.numerics.Binomial;
import org.opchar.scenarios.plan.Selection;

/** A performance measure with its Monte Carlo standard error, over some replicates. NaN marks what is unknown. */
public record Measured(double value, double mcse, long replicates) {
    public static final Measured UNKNOWN = new Measured(Double.NaN, Double.NaN, 0);

    /** The chance that a rate exactly at a limit is marked as above it, in any one cell. */
    public static final double FALSE_MARK = 0.025;

    /** p = x / n, with MCSE sqrt(p (1 - p) / n). */
    public static Measured rate(long count, long trials) {
        double p = (double) count / trials;
        return new Measured(p, trials < 2 ? Double.NaN : Math.sqrt(p * (1 - p) / trials), trials);
    }

    /** A value without replicates, and so without error. */
    public static Measured exact(double value) {
        return Double.isNaN(value) ? UNKNOWN : new Measured(value, 0, Selection.EXACT);
    }

    public boolean isExact() {
        return replicates == Selection.EXACT && mcse == 0;
    }

    /** The x of a rate. */
    public long count() {
        return Math.round(value * replicates);
    }

    /** For a rate: the chance of one at least as high, or 1 if it is no higher than the true one. */
    public double chanceIfRateWere(double truth) {
        if (isExact()) {
            return value > truth + Question.ROUNDING ? 0 : 1;
        }
        return value > truth ? Binomial.upperTail(count(), replicates, truth) : 1;
    }

    /** Whether a rate is above the limit beyond Monte Carlo error. */
    public boolean exceeds(double limit) {
        return chanceIfRateWere(limit) <= FALSE_MARK;
    }

    /** The square root, whose MCSE by the delta method is mcse / (2 sqrt(value)). */
    Measured root() {
        double root = Math.sqrt(value);
        return new Measured(root, mcse == 0 ? 0 : mcse / (2 * root), replicates);
    }
}

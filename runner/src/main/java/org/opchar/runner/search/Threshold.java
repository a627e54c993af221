package org.opchar.runner.search;

import java.io.Serializable;
import org.opchar.core.numerics.Normal;

/** A method's calibrated threshold and the ends of its 95% Monte Carlo interval, as ranks among the {@link Thresholds}. */
public record Threshold(int rank, int lowerRank, int upperRank) implements Serializable {
    /** Rejects nothing. */
    static final Threshold NONE = new Threshold(-1, -1, -1);

    /**
     * The largest threshold that rejects at most floor(alpha (R + 1)) - 1 of R replicates. It lies below the next order
     * statistic of the p-values, whose level is at most alpha on average. The interval moves that count by 1.96
     * binomial standard errors.
     */
    static Threshold of(RankTally tally, int method, double alpha, long replicates) {
        long allowed = allowed(alpha, replicates);
        long margin = margin(alpha, replicates);
        return new Threshold(
                tally.largestWithin(method, allowed),
                tally.largestWithin(method, allowed - margin),
                tally.largestWithin(method, allowed + margin));
    }

    static long allowed(double alpha, long replicates) {
        return (long) Math.floor(alpha * (replicates + 1) + 1e-9) - 1;
    }

    static long margin(double alpha, long replicates) {
        return Math.round(Normal.Z_95 * Math.sqrt(replicates * alpha * (1 - alpha)));
    }

    /** The one that holds in both cells. */
    Threshold stricter(Threshold other) {
        return new Threshold(
                Math.min(rank, other.rank), Math.min(lowerRank, other.lowerRank), Math.min(upperRank, other.upperRank));
    }

    /** NaN if even the smallest threshold rejects too often. */
    public double value() {
        return Thresholds.value(rank);
    }

    public double lower() {
        return Thresholds.value(lowerRank);
    }

    public double upper() {
        return Thresholds.value(upperRank);
    }
}

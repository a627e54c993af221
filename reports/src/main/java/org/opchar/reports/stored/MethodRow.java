package org.opchar.reports.stored;

import java.util.Map;
import org.apache.commons.math3.special.Beta;
import org.opchar.runner.Measured;

/** All that is stored about one method in one cell. */
public record MethodRow(
        Map<String, Measured> measures,
        Map<String, Measured> differences,
        long failures,
        long fallbacks,
        double alpha,
        String estimand,
        double truth) {
    /** The chance that a method of exact level alpha is marked in any one cell. */
    public static final double FALSE_MARK = 0.025;

    /** The chance of at least this many rejections if the true rate were alpha; 1 without a test. */
    public double chanceAtAlpha() {
        Measured rate = measures.get("rejection_rate");
        return rate == null ? 1 : upperTail(Math.round(rate.value() * rate.replicates()), rate.replicates(), alpha);
    }

    /** The highest rate that is not marked at this number of replicates. */
    public static double highestUnmarked(long replicates, double alpha) {
        long unmarked = 0;
        long marked = replicates + 1;
        while (marked - unmarked > 1) {
            long middle = (unmarked + marked) / 2;
            if (upperTail(middle, replicates, alpha) > FALSE_MARK) {
                unmarked = middle;
            } else {
                marked = middle;
            }
        }
        return (double) unmarked / replicates;
    }

    /** Pr(Binomial(R, alpha) &ge; x) = I_alpha(x, R - x + 1), or 1 if x is no more than expected. */
    static double upperTail(long rejections, long replicates, double alpha) {
        return rejections > alpha * replicates
                ? Beta.regularizedBeta(alpha, (double) rejections, (double) (replicates - rejections + 1))
                : 1;
    }
}

package org.opchar.reports.stored;

import java.util.Map;
import org.opchar.core.numerics.Binomial;
import org.opchar.runner.Measured;
import org.opchar.runner.MethodResult;
import org.opchar.scenarios.plan.Selection;

/**
 * All that is stored about one method in one cell.
 *
 * @param alpha the study's, which type I error is held to. A method's own is only its threshold, and may be calibrated
 */
public record MethodRow(
        Map<String, Measured> measures,
        Map<String, Measured> differences,
        long failures,
        long fallbacks,
        double alpha,
        String estimand,
        double truth) {

    /** The chance of at least this many rejections if the true rate were alpha; 1 without a test. */
    public double chanceAtAlpha() {
        Measured rate = measures.get("rejection_rate");
        return rate == null ? 1 : rate.chanceIfRateWere(alpha);
    }

    /** The share of the replicates, or in an exact run the chance, of a failure or of a fallback. */
    public double share(boolean failed, long replicates) {
        return replicates == Selection.EXACT
                ? measures.getOrDefault(
                                failed ? MethodResult.FAILURE_CHANCE : MethodResult.FALLBACK_CHANCE, Measured.UNKNOWN)
                        .value()
                : (double) (failed ? failures : fallbacks) / replicates;
    }

    /** The highest rate that is not marked at this number of replicates. */
    public static double highestUnmarked(long replicates, double alpha) {
        return (Binomial.critical(replicates, alpha, Measured.FALSE_MARK) - 1.0) / replicates;
    }
}

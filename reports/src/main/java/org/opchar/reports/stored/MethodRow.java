package org.opchar.reports.stored;

import java.util.Map;
import org.opchar.core.measures.Measure;
import org.opchar.core.numerics.Binomial;
import org.opchar.runner.MethodResult;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.plan.Evaluation;

/**
 * All that is stored about one method in one cell.
 *
 * @param alpha the study's, which type I error is held to. A method's own is only its threshold, and may be calibrated
 */
public record MethodRow(
        Map<String, MonteCarloEstimate> measures,
        Map<String, MonteCarloEstimate> differences,
        Map<String, MonteCarloEstimate> designDifferences,
        long failures,
        long fallbacks,
        double alpha,
        String estimand,
        double truth) {
    /** With these measures alone. */
    public MethodRow only(Map<String, MonteCarloEstimate> others) {
        return new MethodRow(others, Map.of(), Map.of(), failures, fallbacks, alpha, estimand, truth);
    }

    /** The chance of at least this many rejections if the true rate were alpha; 1 without a test. */
    public double chanceAtAlpha() {
        MonteCarloEstimate rate = measures.get(Measure.REJECTION_RATE.key());
        return rate == null ? 1 : rate.chanceIfRateWere(alpha);
    }

    /** The share of the replicates, or in an exact run the chance, of a failure or of a fallback. */
    public double share(boolean failed, Evaluation evaluation) {
        return evaluation instanceof Evaluation.Enumerated
                ? measures.getOrDefault(
                                failed ? MethodResult.FAILURE_CHANCE : MethodResult.FALLBACK_CHANCE,
                                MonteCarloEstimate.UNKNOWN)
                        .value()
                : (double) (failed ? failures : fallbacks) / evaluation.replicates();
    }

    /** The highest rate that is not marked at this number of replicates. */
    public static double highestUnmarked(long replicates, double alpha) {
        return (Binomial.critical(replicates, alpha, MonteCarloEstimate.FALSE_MARK) - 1.0) / replicates;
    }
}

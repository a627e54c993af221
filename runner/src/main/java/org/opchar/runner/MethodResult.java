package org.opchar.runner;

import java.util.Map;
import java.util.SortedMap;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.measures.Measure;

/**
 * How one row did in one cell.
 *
 * @param truth the mean true effect in its trials; NaN if there is none
 * @param measures by their names in the results: those that the method can have, then the means of its own quantities
 * @param differences this method minus the benchmark, on the same data sets; empty for the benchmark itself
 * @param designDifferences the same, minus this method under the benchmark design
 * @param failures counts by reason
 * @param fallbacks counts by reason
 */
public record MethodResult(
        Analysis analysis,
        double truth,
        Map<String, MonteCarloEstimate> measures,
        Map<String, MonteCarloEstimate> differences,
        Map<String, MonteCarloEstimate> designDifferences,
        SortedMap<String, Long> failures,
        SortedMap<String, Long> fallbacks) {

    /** The measures by which an exact result gives these chances. Its counts are of distinct outcomes. */
    public static final String FAILURE_CHANCE = "failure_chance";

    public static final String FALLBACK_CHANCE = "fallback_chance";

    /** The measure, with NaN values if the method cannot have it. */
    public MonteCarloEstimate get(Measure measure) {
        return measures.getOrDefault(measure.key(), MonteCarloEstimate.UNKNOWN);
    }

    public MonteCarloEstimate get(DesignMeasure measure) {
        return measures.getOrDefault(measure.key(), MonteCarloEstimate.UNKNOWN);
    }

    /** With every futility stop overruled. */
    public MonteCarloEstimate rejectionRateIgnoringFutility() {
        return analysis.row().design().isEmpty()
                ? get(Measure.REJECTION_RATE)
                : measures.getOrDefault(
                        DesignMeasure.REJECTION_RATE_IGNORING_FUTILITY.key(), get(Measure.REJECTION_RATE));
    }

    public long failureCount() {
        return failures.values().stream().mapToLong(Long::longValue).sum();
    }

    public long fallbackCount() {
        return fallbacks.values().stream().mapToLong(Long::longValue).sum();
    }
}

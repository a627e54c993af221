package org.opchar.runner.optimize;

import org.opchar.runner.MonteCarloEstimate;

/** The standards that go by an estimate. */
final class Standards {
    /** Rules out only what is plain from a few replicates. */
    static final Standard GLANCE = new Standard.Estimate(Standard.Precision.GLANCE, Standard.CLEARLY);

    /** The same from more, for the spots that do not look worst. */
    static final Standard SCREEN = new Standard.Estimate(Standard.Precision.SCREEN, MonteCarloEstimate.FALSE_MARK);

    /** Goes by the estimate. */
    static final Standard ESTIMATE = new Standard.Estimate(Standard.Precision.ROUGH, 1);

    /** Goes by a rough estimate, but forgives an excess that is within its error. */
    static final Standard LENIENT = new Standard.Estimate(Standard.Precision.ROUGH, MonteCarloEstimate.FALSE_MARK);

    /** Passes whatever is within Monte Carlo error of its limit. */
    static final Standard POSSIBLE = new Standard.Estimate(Standard.Precision.FULL, MonteCarloEstimate.FALSE_MARK);

    private Standards() {}
}

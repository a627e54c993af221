package org.opchar.scenarios.study;

import org.opchar.core.method.Traits;
import org.opchar.core.text.Keywords;

/** The performance measures, in the order of the results. */
public enum Measure {
    REJECTION_RATE,
    BIAS,
    RMSE,
    MSE,
    EMPIRICAL_SE,
    MODEL_SE,
    COVERAGE,
    INTERVAL_WIDTH;

    /** Whether the measure of this name is a share of replicates. */
    public static boolean isRate(String name) {
        return name.equals(Keywords.of(REJECTION_RATE)) || name.equals(Keywords.of(COVERAGE));
    }

    /** Whether a method with these traits has the measure. */
    public boolean appliesTo(Traits traits) {
        return this == REJECTION_RATE ? traits.tests() : traits.has(Traits.Trait.ESTIMATES);
    }
}

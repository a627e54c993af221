package org.opchar.core.cautions;

import java.util.List;

/** Decisions that the Monte Carlo error of a method's own random numbers could reverse. */
public final class CloseCalls {
    private CloseCalls() {}

    /**
     * A warning if a value is within two of its errors of its threshold.
     *
     * @param option the one to raise
     */
    public static List<String> of(double value, double threshold, double error, String option) {
        return Math.abs(value - threshold) < 2 * error
                ? List.of("the decision hangs on the seed, as its p-value is within two Monte Carlo errors of alpha;"
                        + " raise the option " + option)
                : List.of();
    }
}

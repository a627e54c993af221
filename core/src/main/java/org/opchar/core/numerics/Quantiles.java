package org.opchar.core.numerics;

import java.util.Arrays;

/** A sample's quantiles, which interpolate between its order statistics as R's do by default. NaN values are left out. */
public final class Quantiles {
    private final double[] sorted;

    public Quantiles(double[] values) {
        sorted = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
    }

    /** NaN if there are no values. */
    public double at(double share) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double place = share * (sorted.length - 1);
        int below = (int) (place + 1e-9);
        double beyond = place - below;
        return beyond < 1e-9 ? sorted[below] : sorted[below] + beyond * (sorted[below + 1] - sorted[below]);
    }

    public double median() {
        return at(0.5);
    }
}

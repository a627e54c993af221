package org.opchar.reports.figures;

import org.opchar.core.numerics.Normal;
import org.opchar.reports.stored.Metric;
import org.opchar.runner.MonteCarloEstimate;

/** A value with its 95% Monte Carlo interval: Wilson's for a rate, and otherwise 1.96 MCSE to either side. */
record Interval(double value, double lower, double upper) {
    private static final double Z = Normal.Z_95;

    static Interval of(Metric metric, MonteCarloEstimate measured) {
        double p = measured.value();
        if (!metric.isRate() || measured.isExact()) {
            return around(p, measured.mcse());
        }
        double share = Z * Z / measured.replicates();
        double half = Math.sqrt(share * p * (1 - p) + share * share / 4);
        return new Interval(p, (p + share / 2 - half) / (1 + share), (p + share / 2 + half) / (1 + share));
    }

    static Interval around(double value, double mcse) {
        double half = Double.isNaN(mcse) ? 0 : Z * mcse;
        return new Interval(value, value - half, value + half);
    }

    boolean isKnown() {
        return !Double.isNaN(value);
    }
}

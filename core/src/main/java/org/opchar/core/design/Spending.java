package org.opchar.core.design;

import org.opchar.core.numerics.Normal;

/** The alpha that is spent by a fraction t of the planned information: Lan and DeMets (1983), doi:10.1093/biomet/70.3.659. */
public enum Spending {
    /** 2 Q(Q^-1(alpha / 2) / sqrt(t)). */
    OBRIEN_FLEMING,
    /** alpha log(1 + (e - 1) t). */
    POCOCK,
    /** alpha (1 - exp(-gamma t)) / (1 - exp(-gamma)): Hwang, Shih and De Cani (1990), doi:10.1002/sim.4780091207. */
    HWANG_SHIH_DECANI;

    double by(double t, double alpha, double gamma) {
        return switch (this) {
            case OBRIEN_FLEMING ->
                2 * Normal.survivalProbability(Normal.inverseSurvivalProbability(alpha / 2) / Math.sqrt(t));
            case POCOCK -> alpha * StrictMath.log1p((Math.E - 1) * t);
            case HWANG_SHIH_DECANI -> {
                // In this form, no gamma overflows.
                double size = Math.abs(gamma);
                double share = size == 0 ? t : StrictMath.expm1(-size * t) / StrictMath.expm1(-size);
                yield alpha * share * StrictMath.exp(Math.min(0, gamma) * (1 - t));
            }
        };
    }
}

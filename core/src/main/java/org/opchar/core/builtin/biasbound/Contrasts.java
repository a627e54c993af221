package org.opchar.core.builtin.biasbound;

import org.opchar.core.models.contrasts.Variances;

/**
 * The means of the three groups with better outcomes larger, and what the tests make of them. A side is 1 for benefit and -1
 * for harm; the bias bound always counts against the side tested.
 *
 * @param nullEffect on the same scale as the means
 */
record Contrasts(
        double treated, double control, double external, Variances variances, double nullEffect, double bound) {
    double estimate(double w) {
        return treated - w * control - (1 - w) * external;
    }

    /** (D - &theta;0 - (1 - w) &Delta;0) / se. */
    double statistic(double w, int side) {
        return (side * (estimate(w) - nullEffect) - (1 - w) * bound) / variances.standardError(w);
    }

    /** The null effect at which that statistic equals the cut-off. */
    double limit(double w, int side, double cutOff) {
        return estimate(w) - side * ((1 - w) * bound + cutOff * variances.standardError(w));
    }

    /** The largest bound at which it still reaches the cut-off. */
    double tippingPoint(double w, int side, double cutOff) {
        double room = side * (estimate(w) - nullEffect) - cutOff * variances.standardError(w);
        return w < 1 ? room / (1 - w) : room >= 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
}

package org.opchar.core.models.contrasts;

/**
 * The squared standard errors of the means of the treated, the trial's controls and the external controls. A contrast gives the
 * trial's controls the weight w, and the external ones the rest.
 */
public record Variances(double treated, double control, double external) {
    public double standardError(double w) {
        return Math.sqrt(treated + w * w * control + (1 - w) * (1 - w) * external);
    }

    /** The angle whose cosine is the correlation of this contrast with the trial's own. */
    double angle(double w) {
        return StrictMath.atan2(
                (1 - w) * Math.sqrt(treated * control + treated * external + control * external),
                treated + w * control);
    }

    public double correlation(double w) {
        return (treated + w * control) / (standardError(1) * standardError(w));
    }
}

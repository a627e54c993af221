package org.opchar.core.measures;

import org.opchar.core.method.Fit;

/** One fit held against the truth. NaN marks what it does not have. */
public record ScoredFit(
        boolean rejects, double estimate, double standardError, double lower, double upper, double truth) {
    public static ScoredFit of(Fit fit, boolean rejects, double truth) {
        Fit.Estimate estimate = fit instanceof Fit.Success success ? success.estimate() : null;
        return estimate == null
                ? new ScoredFit(rejects, Double.NaN, Double.NaN, Double.NaN, Double.NaN, truth)
                : new ScoredFit(
                        rejects, estimate.value(), estimate.standardError(), estimate.lower(), estimate.upper(), truth);
    }

    /** The estimate minus the truth. */
    public double error() {
        return estimate - truth;
    }

    public ScoredFit withoutTruth() {
        return new ScoredFit(rejects, estimate, standardError, lower, upper, Double.NaN);
    }

    public ScoredFit decisionAlone() {
        return new ScoredFit(rejects, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
}

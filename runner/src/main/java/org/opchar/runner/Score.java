package org.opchar.runner;

import org.opchar.core.analysis.Analysis;
import org.opchar.core.method.Fit;

/**
 * One fit held against the truth. NaN marks what it does not have.
 *
 * @param error the estimate minus the truth
 * @param covers 1 if the interval holds the truth, else 0
 */
record Score(boolean rejects, double estimate, double error, double standardError, double width, double covers) {
    static Score of(Analysis analysis, Fit fit, double truth) {
        Fit.Estimate estimate = fit instanceof Fit.Success success ? success.estimate() : null;
        if (estimate == null) {
            return new Score(analysis.rejects(fit), Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        return new Score(
                analysis.rejects(fit),
                estimate.value(),
                estimate.value() - truth,
                estimate.standardError(),
                estimate.upper() - estimate.lower(),
                Double.isNaN(truth) ? Double.NaN : estimate.lower() <= truth && truth <= estimate.upper() ? 1 : 0);
    }
}

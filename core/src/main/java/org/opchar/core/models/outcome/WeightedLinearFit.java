package org.opchar.core.models.outcome;

import java.util.Optional;
import org.opchar.core.data.Dataset;
import org.opchar.core.models.propensity.OddsWeights;
import org.opchar.core.models.regression.LeastSquares;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.Vectors;

/**
 * Least squares on the covariates and the arm, in which an external patient has weight C e / (1 - e), with e the fitted
 * probability of being in the trial.
 *
 * @param slope the arm's; NaN if it is not identified
 * @param standardError the sandwich one (HC0), which takes the weights as known
 * @param weightSum of the external patients; NaN if the propensity model does not converge
 */
public record WeightedLinearFit(double slope, double standardError, double weightSum) {
    public static WeightedLinearFit of(Dataset data, double multiplier) {
        PatientRows rows = PatientRows.of(data);
        Optional<double[]> weights = OddsWeights.of(data, Optional.empty(), multiplier);
        if (weights.isEmpty()) {
            return new WeightedLinearFit(Double.NaN, Double.NaN, Double.NaN);
        }
        double weightSum = Vectors.sum(weights.get(), rows.trialSize(), rows.size());
        LeastSquares fit = new LeastSquares(
                LinearAnalyses.design(rows), new int[] {0, rows.size()}, weights.get(), rows.outcomes());
        if (!fit.identifiesLast()) {
            return new WeightedLinearFit(Double.NaN, Double.NaN, weightSum);
        }

        return new WeightedLinearFit(fit.lastSlope(), fit.lastSandwichError(), weightSum);
    }
}

package org.opchar.core.builtin.permutation;

import java.util.Arrays;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/** Linear regression on the predictors alone, with a known SD &sigma; and independent N(0, v) priors. */
final class NormalBase {
    /** Of H = W'W / &sigma;^2 + I / v. */
    final Cholesky factor;

    final double[] residuals;
    final double logEvidence;

    /** Fits the rows from this one on. */
    NormalBase(WorkingData data, int from, double priorVariance, double sigma) {
        int width = data.predictors.length;
        double[][] columns = data.predictors.clone();
        for (int j = 0; from > 0 && j < width; j++) {
            columns[j] = Arrays.copyOfRange(columns[j], from, data.size);
        }
        residuals = Arrays.copyOfRange(data.outcomes, from, data.size);
        double[] matrix = new double[width * width];
        double[] slopes = new double[width];
        for (int j = 0; j < width; j++) {
            for (int k = 0; k <= j; k++) {
                matrix[j * width + k] =
                        Vectors.dot(columns[j], columns[k]) / (sigma * sigma) + (j == k ? 1 / priorVariance : 0);
            }
            slopes[j] = Vectors.dot(columns[j], residuals) / (sigma * sigma);
        }
        factor = new Cholesky(width);
        factor.factor(matrix);
        factor.solve(slopes, slopes);
        for (int j = 0; j < width; j++) {
            Vectors.addScaled(residuals, -slopes[j], columns[j]);
        }
        logEvidence = -(residuals.length * PortableMath.log(2 * Math.PI * sigma * sigma)
                        + Vectors.dot(residuals, residuals) / (sigma * sigma)
                        + Vectors.dot(slopes, slopes) / priorVariance
                        + width * PortableMath.log(priorVariance)
                        + factor.logDeterminant())
                / 2;
    }
}

package org.opchar.core.models.propensity;

import java.util.Arrays;
import java.util.Optional;
import org.opchar.core.models.regression.Newton;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * The weights p of greatest entropy that give every column a mean of 0: Hainmueller (2012), doi:10.1093/pan/mpr025. They are
 * proportional to exp(&lambda;'u), where &lambda; maximises -log &Sigma; exp(&lambda;'u). Its gradient is minus the weighted mean of u, and
 * its information is the weighted covariance.
 */
public final class BalancingWeights implements Newton.Problem {
    private static final double BALANCED = 1e-8;

    private final double[][] columns;
    private final double[] weights;
    private final double[] weighted;
    private final double[] gradient;
    private final double[] information;
    private final Cholesky factor;
    private double value;

    private BalancingWeights(double[][] columns, int rows) {
        this.columns = columns;
        weights = new double[rows];
        weighted = new double[rows];
        gradient = new double[columns.length];
        information = new double[columns.length * columns.length];
        factor = new Cholesky(columns.length);
    }

    /** They add up to 1. Empty if no weights balance the columns, which should have a range of about 1. */
    public static Optional<double[]> of(double[][] columns, int rows) {
        BalancingWeights problem = new BalancingWeights(columns, rows);
        return rows > 0
                        && Newton.maximise(problem, new double[columns.length])
                        && Vectors.largestMagnitude(problem.gradient) <= BALANCED
                ? Optional.of(problem.weights)
                : Optional.empty();
    }

    @Override
    public void moveTo(double[] point) {
        Arrays.fill(weights, 0);
        for (int j = 0; j < columns.length; j++) {
            Vectors.addScaled(weights, point[j], columns[j]);
        }
        double largest = weights[0];
        for (double log : weights) {
            largest = log > largest ? log : largest;
        }
        double total = 0;
        for (int row = 0; row < weights.length; row++) {
            weights[row] = PortableMath.exp(weights[row] - largest);
            total += weights[row];
        }
        for (int row = 0; row < weights.length; row++) {
            weights[row] /= total;
        }
        value = -largest - PortableMath.log(total);
        for (int j = 0; j < columns.length; j++) {
            gradient[j] = -Vectors.dot(weights, columns[j]);
            Vectors.multiply(weights, columns[j], weighted);
            for (int k = 0; k <= j; k++) {
                information[j * columns.length + k] = Vectors.dot(weighted, columns[k]) - gradient[j] * gradient[k];
            }
        }
        factor.factor(information);
    }

    @Override
    public double objective() {
        return value;
    }

    @Override
    public double propose(double[] step) {
        return factor.solve(gradient, step);
    }

    @Override
    public boolean isSafe(double[] step) {
        return false;
    }
}

package org.opchar.core.models.regression;

import java.util.Arrays;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * Logistic regression of 0s and 1s on an intercept and uncorrelated columns with a mean of 0 and a mean square of 1. At the fit of the
 * intercept alone, the information is then n p (1 - p) times the identity, so Newton's first step needs no pass over the weights.
 * A fit that does not converge quickly from there, as under separation, is left to {@link LogisticFit}.
 */
public final class OrthonormalLogistic {
    private static final int MOST_STEPS = 7;
    private static final double TOLERANCE = 1e-9;

    /** The intercept, then the slopes. */
    final double[] coefficients;

    /** Each row's &mu; (1 - &mu;). */
    final double[] weights;

    final double[] residuals;
    private final double[] logOdds;
    private final double[][] basis;
    private final double[] outcomes;
    private final boolean converged;

    /** @param basis ones, then the orthonormal columns */
    OrthonormalLogistic(double[][] basis, double[] outcomes) {
        this.basis = basis;
        this.outcomes = outcomes;
        coefficients = new double[basis.length];
        weights = new double[outcomes.length];
        residuals = new double[outcomes.length];
        logOdds = new double[outcomes.length];
        converged = fitQuickly() || fitWithCare();
    }

    /** On the columns that {@link CrossProducts} keeps. */
    public static OrthonormalLogistic of(double[][] columns, double[] outcomes) {
        return new OrthonormalLogistic(
                Basis.withIntercept(CrossProducts.of(columns, outcomes.length).orthonormal(), outcomes.length),
                outcomes);
    }

    public boolean converged() {
        return converged;
    }

    /** The array must not be changed. */
    public double[] logOdds() {
        return logOdds;
    }

    private boolean fitQuickly() {
        double rate = Vectors.dot(outcomes, basis[0]) / outcomes.length;
        if (rate == 0 || rate == 1) {
            return false;
        }
        coefficients[0] = PortableMath.log(rate / (1 - rate));
        for (int j = 1; j < basis.length; j++) {
            coefficients[j] = Vectors.dot(outcomes, basis[j]) / (outcomes.length * rate * (1 - rate));
        }
        evaluate();
        double[] gradient = new double[basis.length];
        double[] information = new double[basis.length * basis.length];
        double[] step = new double[basis.length];
        double[] weighted = new double[outcomes.length];
        Cholesky factor = new Cholesky(basis.length);
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            for (int j = 0; j < basis.length; j++) {
                gradient[j] = Vectors.dot(residuals, basis[j]);
                Vectors.multiply(weights, basis[j], weighted);
                for (int k = 0; k <= j; k++) {
                    information[j * basis.length + k] = Vectors.dot(weighted, basis[k]);
                }
            }
            factor.factor(information);
            double decrement = factor.solve(gradient, step);
            if (!Double.isFinite(decrement)) {
                return false;
            }
            Vectors.addScaled(coefficients, 1, step);
            evaluate();
            if (decrement < TOLERANCE) {
                return true;
            }
        }
        return false;
    }

    /** Only the exponentials need a loop that cannot be vectorised. */
    private void evaluate() {
        Arrays.fill(logOdds, coefficients[0]);
        for (int j = 1; j < basis.length; j++) {
            Vectors.addScaled(logOdds, coefficients[j], basis[j]);
        }
        double[] odds = weights;
        for (int row = 0; row < odds.length; row++) {
            odds[row] = PortableMath.exp(LogOdds.bounded(logOdds[row]));
        }
        for (int row = 0; row < odds.length; row++) {
            double q = 1 / (1 + odds[row]);
            double mu = odds[row] * q;
            residuals[row] = outcomes[row] * q - (1 - outcomes[row]) * mu;
            weights[row] = mu * q;
        }
    }

    private boolean fitWithCare() {
        LogisticFit fit = LogisticFit.of(Arrays.copyOfRange(basis, 1, basis.length), basis[0], outcomes);
        Arrays.setAll(coefficients, j -> j == 0 ? fit.intercept() : fit.slope(j - 1));
        evaluate();
        return fit.converged();
    }
}

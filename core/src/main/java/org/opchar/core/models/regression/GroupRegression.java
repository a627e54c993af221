package org.opchar.core.models.regression;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * A least-squares or logistic regression that is fitted to some rows, and predicts for any. It has an intercept, and a column that the
 * earlier ones determine among those rows gets a slope of 0. With z a row and v its weight, or &mu; (1 - &mu;) in a logistic fit, the
 * information is A = &Sigma; v zz'. Once made, it does not change.
 */
public final class GroupRegression {
    private final CrossProducts design;
    private final boolean logistic;

    /** Over the rows fitted: ones, then orthonormal columns. */
    private final double[][] basis;

    private final double[] coefficients;

    /** Null if each is 1, so that A is the number of rows times the identity. */
    private final double @Nullable [] weights;

    /** Of A, if there are weights. Its solutions need a copy, as it has room for one at a time. */
    private final @Nullable Cholesky information;

    private final double[] residuals;
    private final boolean converged;

    private GroupRegression(
            double[][] columns, double[] outcomes, int[] rows, boolean logistic, double @Nullable [] given) {
        this.logistic = logistic;
        design = CrossProducts.of(Vectors.gather(columns, rows), rows.length);
        double[][] slopes = design.orthonormal();
        basis = Basis.withIntercept(slopes, rows.length);
        coefficients = new double[basis.length];
        residuals = Vectors.gather(outcomes, rows);
        if (logistic) {
            OrthonormalLogistic fit = new OrthonormalLogistic(basis, residuals.clone());
            converged = fit.converged();
            System.arraycopy(fit.coefficients, 0, coefficients, 0, basis.length);
            weights = fit.weights;
            information = information(basis, weights);
            System.arraycopy(fit.residuals, 0, residuals, 0, residuals.length);
        } else {
            converged = true;
            weights = given;
            information = given == null ? null : information(basis, given);
            solve();
        }
    }

    /** There must be a row. */
    public static GroupRegression of(double[][] columns, double[] outcomes, int[] rows, boolean logistic) {
        return new GroupRegression(columns, outcomes, rows, logistic, null);
    }

    /** Least squares, with a weight for each of the rows fitted. */
    public static GroupRegression weighted(double[][] columns, double[] outcomes, int[] rows, double[] weights) {
        return new GroupRegression(columns, outcomes, rows, false, weights);
    }

    /** Turns the outcomes into residuals. They are taken about the first, so that equal ones leave exactly 0. */
    private void solve() {
        double origin = residuals[0];
        Vectors.addScaled(residuals, -origin, basis[0]);
        if (weights == null || information == null) {
            for (int j = 0; j < basis.length; j++) {
                coefficients[j] = Vectors.dot(residuals, basis[j]) / residuals.length;
            }
        } else {
            double[] weighted = new double[residuals.length];
            Vectors.multiply(weights, residuals, weighted);
            information.solve(
                    Arrays.stream(basis)
                            .mapToDouble(column -> Vectors.dot(weighted, column))
                            .toArray(),
                    coefficients);
        }
        for (int j = 0; j < basis.length; j++) {
            Vectors.addScaled(residuals, -coefficients[j], basis[j]);
        }
        coefficients[0] += origin;
    }

    private static Cholesky information(double[][] basis, double[] rowWeights) {
        double[] matrix = new double[basis.length * basis.length];
        double[] weighted = new double[rowWeights.length];
        for (int j = 0; j < basis.length; j++) {
            Vectors.multiply(rowWeights, basis[j], weighted);
            for (int k = 0; k <= j; k++) {
                matrix[j * basis.length + k] = Vectors.dot(weighted, basis[k]);
            }
        }
        Cholesky factor = new Cholesky(basis.length);
        factor.factor(matrix);
        return factor;
    }

    public boolean converged() {
        return converged;
    }

    /** Of the rows fitted, in their order. The array must not be changed. */
    public double[] residuals() {
        return residuals;
    }

    /** The residual sum of squares over its degrees of freedom; 0 if there are none. */
    public double residualVariance() {
        return residuals.length > basis.length
                ? Vectors.dot(residuals, residuals) / (residuals.length - basis.length)
                : 0;
    }

    /** The linear predictor at the first rows of these columns. */
    public double[] scores(double[][] columns, int rows) {
        return scoresAt(design.orthonormalAt(columns, rows), rows);
    }

    private double[] scoresAt(double[][] at, int rows) {
        double[] scores = new double[rows];
        Arrays.fill(scores, coefficients[0]);
        for (int j = 0; j < at.length; j++) {
            Vectors.addScaled(scores, coefficients[j + 1], at[j]);
        }
        return scores;
    }

    /** The same on the outcome's scale. */
    public double[] means(double[][] columns, int rows) {
        return asMeans(scores(columns, rows));
    }

    /** The same, and adds a multiple of the gradient of their sum, in this fit's own coefficients, to {@code gradient}. */
    public double[] means(double[][] columns, int rows, double multiple, double[] gradient) {
        double[][] at = design.orthonormalAt(columns, rows);
        double[] means = asMeans(scoresAt(at, rows));
        double[] slopes = Vectors.ones(rows);
        for (int row = 0; logistic && row < rows; row++) {
            slopes[row] = means[row] * (1 - means[row]);
        }
        for (int j = 0; j < basis.length; j++) {
            gradient[j] += multiple * (j == 0 ? Vectors.sum(slopes, 0, rows) : Vectors.dot(slopes, at[j - 1]));
        }
        return means;
    }

    private double[] asMeans(double[] scores) {
        for (int row = 0; logistic && row < scores.length; row++) {
            scores[row] = PortableMath.expit(scores[row]);
        }
        return scores;
    }

    /** Whether it has a coefficient for each row, and so no residual to show the variance. */
    public boolean isSaturated() {
        return residuals.length <= basis.length;
    }

    /** The number of coefficients. */
    public int size() {
        return basis.length;
    }

    /** Whether none of so many first columns is determined by those before it. */
    public boolean keepsFirst(int columns) {
        return design.rank() >= columns && design.source(columns - 1) == columns - 1;
    }

    /** The first rows of these columns, in coordinates u in which u'u is z' inverse(A) z, for two rows as for one. */
    public double[][] whitened(double[][] columns, int rows) {
        return whiten(Basis.withIntercept(design.orthonormalAt(columns, rows), rows));
    }

    /** The same for the rows fitted. */
    public double[][] whitened() {
        return whiten(basis);
    }

    private double[][] whiten(double[][] columns) {
        double[][] whitened = Vectors.zeros(columns.length, columns[0].length);
        Cholesky factor = information == null ? null : information.copy();
        for (int k = 0; k < columns.length; k++) {
            if (factor == null) {
                Vectors.addScaled(whitened[k], 1 / Math.sqrt(residuals.length), columns[k]);
                continue;
            }
            double[] unit = new double[columns.length];
            unit[k] = 1;
            factor.whiten(unit);
            for (int j = k; j < columns.length; j++) {
                Vectors.addScaled(whitened[j], unit[j], columns[k]);
            }
        }
        return whitened;
    }

    /** Each fitted row's v z' inverse(A) z. */
    private double[] leverages() {
        double[] leverages = Vectors.sumsOfSquares(whitened());
        if (weights != null) {
            Vectors.multiply(leverages, weights, leverages);
        }
        return leverages;
    }

    public double[] inflatedResiduals(Sandwich sandwich) {
        double[] inflated = leverages();
        for (int row = 0; row < inflated.length; row++) {
            inflated[row] = sandwich.inflate(residuals[row], inflated[row]);
        }
        return inflated;
    }

    /** For each fitted row g' inverse(A) z, which is how far a unit of its residual moves a quantity with the gradient g. */
    public double[] sensitivities(double[] gradient) {
        double[] direction = new double[gradient.length];
        if (information == null) {
            Vectors.addScaled(direction, 1.0 / residuals.length, gradient);
        } else {
            information.copy().solve(gradient, direction);
        }
        double[] sensitivities = new double[residuals.length];
        for (int j = 0; j < basis.length; j++) {
            Vectors.addScaled(sensitivities, direction[j], basis[j]);
        }
        return sensitivities;
    }
}

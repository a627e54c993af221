package org.opchar.core.models.regression;

import java.util.Arrays;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * Linear regression with a random intercept per group, whose SD is &theta; times the residual SD &sigma;.
 *
 * <p>Maximises the likelihood times a gamma density in &theta;: Chung et al. (2013), doi:10.1007/s11336-013-9328-2.
 * With the slopes and &sigma; profiled out, that minimises N log RSS(&theta;) + &Sigma; log(1 + n_g &theta;^2) - 2
 * (shape - 1) log &theta; + 2 rate &theta;, where RSS gives a group's mean the weight n_g / (1 + n_g &theta;^2).
 */
public final class MixedLinearFit {
    /** The search for log theta starts on a grid, as the criterion can have a minimum for pooling and one for not. */
    private static final double GRID_END = 12;

    private static final double GRID_STEP = 0.75;

    private final int[] groupStarts;
    private final MixedLogisticFit.Penalty penalty;

    /** The intercept and the kept columns. The outcome follows them in the two arrays below. */
    private final int size;

    private final double[][] within;
    private final double[][] means;
    private final Cholesky factor;
    private final double[] products;
    private final double lastLength;
    private final double theta;
    private final double variance;

    /** The design has a single intercept, and its last kept column is the one of interest. */
    public MixedLinearFit(
            CrossProducts design, int[] groupStarts, double[] outcomes, MixedLogisticFit.Penalty penalty) {
        this.groupStarts = groupStarts;
        this.penalty = penalty;
        size = design.rank() + 1;
        lastLength = design.length(design.rank() - 1);
        double[][] columns =
                Basis.withIntercept(Basis.join(design.columns(), design.centre(outcomes)), outcomes.length);
        CrossProducts groups = new CrossProducts(new double[0][], groupStarts, null);
        double[][] centred = Arrays.stream(columns).map(groups::centre).toArray(double[][]::new);
        within = Vectors.zeros(size + 1, size + 1);
        means = Vectors.zeros(size + 1, groupStarts.length - 1);
        for (int j = 0; j <= size; j++) {
            for (int k = 0; k <= j; k++) {
                within[j][k] = Vectors.dot(centred[j], centred[k]);
            }
            for (int group = 0; group < means[j].length; group++) {
                means[j][group] = Vectors.sum(columns[j], groupStarts[group], groupStarts[group + 1]) / count(group);
            }
        }
        factor = new Cholesky(size);
        products = new double[size];
        theta = PortableMath.exp(bestLogTheta());
        variance = residualSquares(theta) / outcomes.length;
    }

    public double lastSlope() {
        double[] slopes = new double[size];
        factor.solve(products, slopes);
        return slopes[size - 1] / lastLength;
    }

    /** With &theta; taken as known. */
    public double lastStandardError() {
        double[] unit = new double[size];
        unit[size - 1] = 1;
        return Math.sqrt(variance * factor.quadraticForm(unit)) / lastLength;
    }

    /** The SD of the groups' intercepts. */
    public double sigma() {
        return theta * Math.sqrt(variance);
    }

    private double bestLogTheta() {
        double best = 0;
        double lowest = Double.POSITIVE_INFINITY;
        for (double logTheta = -GRID_END; logTheta <= GRID_END; logTheta += GRID_STEP) {
            double value = criterion(logTheta);
            if (value < lowest) {
                best = logTheta;
                lowest = value;
            }
        }
        return new BrentOptimizer(1e-9, 1e-7)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(this::criterion),
                        GoalType.MINIMIZE,
                        new SearchInterval(best - GRID_STEP, best + GRID_STEP, best))
                .getPoint();
    }

    private double criterion(double logTheta) {
        double ratio = PortableMath.exp(logTheta);
        double value = groupStarts[groupStarts.length - 1] * PortableMath.log(residualSquares(ratio))
                - 2 * (penalty.shape() - 1) * logTheta
                + 2 * penalty.rate() * ratio;
        for (int group = 0; group + 1 < groupStarts.length; group++) {
            value += PortableMath.log(1 + count(group) * ratio * ratio);
        }
        return Double.isFinite(value) ? value : Double.MAX_VALUE;
    }

    /** Leaves the factor and the products at this ratio. */
    private double residualSquares(double ratio) {
        double[] weighted = new double[groupStarts.length - 1];
        double[] matrix = new double[size * size];
        for (int j = 0; ; j++) {
            for (int group = 0; group < weighted.length; group++) {
                weighted[group] = means[j][group] * count(group) / (1 + count(group) * ratio * ratio);
            }
            for (int k = 0; k <= Math.min(j, size - 1); k++) {
                double entry = within[j][k] + Vectors.dot(weighted, means[k]);
                if (j < size) {
                    matrix[j * size + k] = entry;
                } else {
                    products[k] = entry;
                }
            }
            if (j == size) {
                factor.factor(matrix);
                return within[j][j] + Vectors.dot(weighted, means[j]) - factor.quadraticForm(products);
            }
        }
    }

    private double count(int group) {
        return groupStarts[group + 1] - groupStarts[group];
    }
}

package org.opchar.core.builtin.permutation;

import org.opchar.core.models.regression.LogOdds;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.GaussLegendre;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.Vectors;

/** The posterior of the logistic model, whose m2 is a gain in the response rate. */
final class LogisticPosterior extends Posterior {
    private static final GaussLegendre RULE = new GaussLegendre(16);
    private static final double REACH = 5;

    private final LogisticRows rows;
    private final double[][] contrasts;
    private final double[] mode;
    private final Cholesky factor;

    /** Each subgroup's effect is the product of its contrast with the coefficients. */
    LogisticPosterior(double logEvidence, LogisticRows rows, double[][] contrasts, double[] mode, Cholesky factor) {
        super(logEvidence, new double[contrasts.length], new double[contrasts.length]);
        this.rows = rows;
        this.contrasts = contrasts;
        this.mode = mode;
        this.factor = factor;
        for (int k = 0; k < contrasts.length; k++) {
            means[k] = Vectors.dot(contrasts[k], mode);
            deviations[k] = Math.sqrt(factor.quadraticForm(contrasts[k]));
        }
    }

    /**
     * The mean over the trial's patients of the expected rise in their response rate, where their subgroup's effect &mu; +
     * su is positive. Given u, a control's log odds has the mean h + du, and its remaining variance V is allowed for by the
     * factor &kappa; = 1 / sqrt(1 + &pi; V / 8).
     */
    @Override
    double expectedGain(double[] shares) {
        double[][] covariance = Vectors.zeros(rows.width, mode.length);
        for (int j = 0; j < rows.width; j++) {
            covariance[j][j] = 1;
            factor.solve(covariance[j], covariance[j]);
        }
        double[] centres = rows.combine(mode);
        double[] variances = new double[rows.inTrial];
        for (int j = 0; j < rows.width; j++) {
            double[] products = rows.combine(covariance[j]);
            Vectors.multiply(products, rows.predictors[j], products);
            Vectors.addScaled(variances, 1, products);
        }
        // Row by row, the nodes' log odds under control and under treatment.
        int size = RULE.size();
        double[] control = new double[size * rows.inTrial];
        double[] treated = new double[control.length];
        double[] weights = new double[control.length];
        double[][] slopes = new double[contrasts.length][];
        double[][] nodes = Vectors.zeros(contrasts.length, size);
        double[][] masses = Vectors.zeros(contrasts.length, size);
        for (int k = 0; k < contrasts.length; k++) {
            slopes[k] = new double[mode.length];
            factor.solve(contrasts[k], slopes[k]);
            placeNodes(k, nodes[k], masses[k]);
        }
        for (int row = 0; row < rows.inTrial; row++) {
            int k = rows.subgroup[row];
            double slope = 0;
            for (int j = 0; j < rows.width; j++) {
                slope += rows.predictors[j][row] * slopes[k][j];
            }
            slope /= deviations[k];
            double kappa = 1 / Math.sqrt(1 + Math.PI / 8 * (variances[row] - slope * slope));
            double patients = rows.trial.totals[2 * row] + rows.trial.totals[2 * row + 1];
            for (int i = 0; i < size; i++) {
                double logOdds = centres[row] + slope * nodes[k][i];
                control[row * size + i] = kappa * logOdds;
                treated[row * size + i] = kappa * (logOdds + means[k] + deviations[k] * nodes[k][i]);
                weights[row * size + i] = patients * masses[k][i];
            }
        }
        return riseInRate(control, treated, weights) / Vectors.sum(rows.trial.totals, 0, rows.trial.totals.length);
    }

    /** The weighted sum of the rises from one log odds to the other. It overwrites both. */
    private static double riseInRate(double[] control, double[] treated, double[] weights) {
        LogOdds.toAnyOdds(control);
        LogOdds.toAnyOdds(treated);
        for (int i = 0; i < control.length; i++) {
            control[i] = (treated[i] - control[i]) / ((1 + control[i]) * (1 + treated[i]));
        }
        return Vectors.dot(control, weights);
    }

    /** A rate rises by at most a quarter of the rise in its log odds. */
    @Override
    double mostGain(double[] shares) {
        double[] nodes = new double[RULE.size()];
        double[] masses = new double[RULE.size()];
        double sum = 0;
        for (int k = 0; k < means.length; k++) {
            placeNodes(k, nodes, masses);
            for (int i = 0; i < nodes.length; i++) {
                sum += shares[k] * masses[i] * Math.abs(means[k] + deviations[k] * nodes[i]) / 4;
            }
        }
        return sum;
    }

    private void placeNodes(int k, double[] nodes, double[] masses) {
        double from = Math.max(-REACH, Math.min(REACH, -means[k] / deviations[k]));
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = from + (REACH - from) * RULE.node(i);
            masses[i] = (REACH - from) * RULE.weight(i) * Normal.density(nodes[i]);
        }
    }
}

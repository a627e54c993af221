package org.opchar.core.builtin.permutation;

import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.GaussLegendre;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.PortableMath;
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
        double[][] withEffect = Vectors.zeros(contrasts.length, mode.length);
        double[][] nodes = Vectors.zeros(contrasts.length, RULE.size());
        double[][] masses = Vectors.zeros(contrasts.length, RULE.size());
        for (int k = 0; k < contrasts.length; k++) {
            factor.solve(contrasts[k], withEffect[k]);
            placeNodes(k, nodes[k], masses[k]);
        }
        double sum = 0;
        for (int row = 0; row < rows.inTrial; row++) {
            int k = rows.subgroup[row];
            double[] predictors = rows.predictors[row];
            double slope = Vectors.dot(predictors, withEffect[k]) / deviations[k];
            double variance = -slope * slope;
            for (int j = 0; j < predictors.length; j++) {
                variance += predictors[j] * Vectors.dot(predictors, covariance[j]);
            }
            double kappa = 1 / Math.sqrt(1 + Math.PI / 8 * variance);
            double centre = Vectors.dot(predictors, mode);
            double gain = 0;
            for (int i = 0; i < RULE.size(); i++) {
                double control = centre + slope * nodes[k][i];
                double effect = means[k] + deviations[k] * nodes[k][i];
                gain += masses[k][i]
                        * (PortableMath.expit(kappa * (control + effect)) - PortableMath.expit(kappa * control));
            }
            sum += (rows.trial.totals[2 * row] + rows.trial.totals[2 * row + 1]) * gain;
        }
        return sum / Vectors.sum(rows.trial.totals, 0, rows.trial.totals.length);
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

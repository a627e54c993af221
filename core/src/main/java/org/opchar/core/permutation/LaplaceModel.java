package org.opchar.core.permutation;

import java.util.Arrays;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.GaussLegendre;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/** Logistic regression with independent N(0, v) priors, by Laplace's approximation. Every fit starts from the one without arms. */
final class LaplaceModel implements WorkingModel {
    private static final GaussLegendre RULE = new GaussLegendre(16);
    private static final double REACH = 5;

    private final WorkingData data;
    private final LogisticRows rows;
    private final LaplaceProblem problem;
    private final double[] start;
    private final double externalEvidence;

    /** For each subgroup, its profile after zeros for the predictors. */
    private final double[][] contrasts;

    LaplaceModel(WorkingData data, double priorVariance) {
        this.data = data;
        rows = new LogisticRows(data);
        problem = new LaplaceProblem(rows, data.profiles, priorVariance);
        start = new double[problem.size()];
        boolean started = !Double.isNaN(problem.logEvidence(start));
        for (int cell = 0; cell < rows.trial.totals.length; cell++) {
            problem.controls[cell] -= rows.trial.totals[cell];
        }
        externalEvidence = started ? problem.logEvidence(new double[start.length]) : Double.NaN;
        contrasts = Arrays.stream(data.profiles).map(this::contrast).toArray(double[][]::new);
    }

    @Override
    public Posterior score(Assignment assignment) {
        double[] treated = problem.treated;
        rows.trial.countTreated(assignment, treated);
        for (int cell = 0; cell < treated.length; cell++) {
            problem.controls[cell] = rows.outcomes[cell] - treated[cell];
        }
        double[] mode = start.clone();
        double logEvidence = problem.logEvidence(mode) - externalEvidence;
        double[] deviations = new double[contrasts.length];
        Arrays.setAll(deviations, k -> Math.sqrt(problem.factor.quadraticForm(contrasts[k])));
        Cholesky factor = problem.factor.copy();
        return new Posterior(logEvidence, problem.effects(), deviations) {
            @Override
            double expectedGain(double[] shares) {
                return gainInRate(this, mode, factor);
            }
        };
    }

    @Override
    public double deviationOfMean(Assignment assignment) {
        score(assignment);
        return Math.sqrt(problem.factor.quadraticForm(contrast(data.meanProfile())));
    }

    @Override
    public long footprint() {
        return (long) start.length * start.length + 2L * contrasts.length;
    }

    /**
     * The mean over the trial's patients of the expected rise in their response rate, where their subgroup's effect &mu; +
     * su is positive. Given u, a control's log odds has the mean h + du, and its remaining variance V is allowed for by the
     * factor &kappa; = 1 / sqrt(1 + &pi; V / 8).
     */
    private double gainInRate(Posterior posterior, double[] mode, Cholesky factor) {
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
            double from = Math.max(-REACH, Math.min(REACH, -posterior.means[k] / posterior.deviations[k]));
            for (int i = 0; i < RULE.size(); i++) {
                nodes[k][i] = from + (REACH - from) * RULE.node(i);
                masses[k][i] = (REACH - from) * RULE.weight(i) * Normal.density(nodes[k][i]);
            }
        }
        double sum = 0;
        for (int row = 0; row < rows.inTrial; row++) {
            int k = rows.subgroup[row];
            double slope = rows.dot(row, withEffect[k]) / posterior.deviations[k];
            double variance = -slope * slope;
            for (int i = rows.starts[row]; i < rows.starts[row + 1]; i++) {
                variance += rows.values[i] * rows.dot(row, covariance[rows.columns[i]]);
            }
            double kappa = 1 / Math.sqrt(1 + Math.PI / 8 * variance);
            double centre = rows.dot(row, mode);
            double gain = 0;
            for (int i = 0; i < RULE.size(); i++) {
                double control = centre + slope * nodes[k][i];
                double effect = posterior.means[k] + posterior.deviations[k] * nodes[k][i];
                gain += masses[k][i]
                        * (PortableMath.expit(kappa * (control + effect)) - PortableMath.expit(kappa * control));
            }
            sum += (rows.trial.totals[2 * row] + rows.trial.totals[2 * row + 1]) * gain;
        }
        return sum / data.trialSize;
    }

    private double[] contrast(double[] profile) {
        double[] contrast = new double[start.length];
        System.arraycopy(profile, 0, contrast, rows.width, profile.length);
        return contrast;
    }
}

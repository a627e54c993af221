package org.opchar.core.permutation;

import java.util.Arrays;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.regression.LogOdds;
import org.opchar.core.regression.Newton;

/**
 * The log posterior F = &Sigma; [y &eta; - log(1 + e^&eta;)] - |&theta;|^2 / (2v) of logistic regression on the predictors
 * and the arm terms. A treated patient's &eta; is that of a control plus the subgroup's effect, so the arm terms' derivatives
 * are sums by subgroup.
 */
final class LaplaceProblem implements Newton.Problem {
    private final LogisticRows rows;
    private final double[][] profiles;
    private final double priorVariance;
    private final int size;

    /** By row and outcome, as {@link LogisticRows#outcomes}. The caller sets them. */
    final double[] controls;

    final double[] treated;

    /** Of minus the Hessian at the present point. */
    final Cholesky factor;

    private final double[] information;
    private final double[] gradient;
    private final double[] effects;
    private final double[] armScores;
    private final double[] armWeights;
    private final double[][] armRows;
    private final double[] odds;
    private final double[] treatedOdds;
    private final double[] logOdds;
    private double[] point = new double[0];

    LaplaceProblem(LogisticRows rows, double[][] profiles, double priorVariance) {
        this.rows = rows;
        this.profiles = profiles;
        this.priorVariance = priorVariance;
        size = rows.width + profiles[0].length;
        controls = rows.outcomes.clone();
        treated = new double[2 * rows.inTrial];
        factor = new Cholesky(size);
        information = new double[size * size];
        gradient = new double[size];
        effects = new double[profiles.length];
        armScores = new double[profiles.length];
        armWeights = new double[profiles.length];
        armRows = Vectors.zeros(profiles.length, rows.width);
        odds = new double[rows.count];
        treatedOdds = new double[rows.inTrial];
        logOdds = new double[rows.count];
    }

    int size() {
        return size;
    }

    /** Moves {@code start} to the mode, and gives Laplace's F - log det(v H) / 2; NaN if it is not reached. */
    double logEvidence(double[] start) {
        return Newton.maximise(this, start)
                ? objective() - (size * PortableMath.log(priorVariance) + factor.logDeterminant()) / 2
                : Double.NaN;
    }

    /** The effects at the present point. */
    double[] effects() {
        return effects.clone();
    }

    @Override
    public void moveTo(double[] to) {
        point = to;
        Arrays.fill(information, 0);
        for (int j = 0; j < size; j++) {
            gradient[j] = -to[j] / priorVariance;
            information[j * size + j] = 1 / priorVariance;
        }
        for (int k = 0; k < profiles.length; k++) {
            effects[k] = 0;
            for (int a = 0; a < profiles[k].length; a++) {
                effects[k] += profiles[k][a] * to[rows.width + a];
            }
            armScores[k] = 0;
            armWeights[k] = 0;
            Arrays.fill(armRows[k], 0);
        }
        for (int row = 0; row < rows.count; row++) {
            logOdds[row] = rows.dot(row, to);
            odds[row] = PortableMath.exp(LogOdds.bounded(logOdds[row]));
        }
        for (int row = 0; row < rows.count; row++) {
            addRow(row);
        }
        for (int k = 0; k < profiles.length; k++) {
            addArmTerms(k);
        }
        factor.factor(information);
    }

    private void addRow(int row) {
        double q = 1 / (1 + odds[row]);
        double p = odds[row] * q;
        double weight = (controls[2 * row] + controls[2 * row + 1]) * p * q;
        double residual = controls[2 * row + 1] * q - controls[2 * row] * p;
        int from = rows.starts[row];
        int to = rows.starts[row + 1];
        if (isTreated(row)) {
            int k = rows.subgroup[row];
            treatedOdds[row] = PortableMath.exp(LogOdds.bounded(logOdds[row] + effects[k]));
            double q1 = 1 / (1 + treatedOdds[row]);
            double p1 = treatedOdds[row] * q1;
            double ownWeight = (treated[2 * row] + treated[2 * row + 1]) * p1 * q1;
            double ownResidual = treated[2 * row + 1] * q1 - treated[2 * row] * p1;
            armWeights[k] += ownWeight;
            armScores[k] += ownResidual;
            for (int i = from; i < to; i++) {
                armRows[k][rows.columns[i]] += ownWeight * rows.values[i];
            }
            weight += ownWeight;
            residual += ownResidual;
        }
        for (int i = from; i < to; i++) {
            gradient[rows.columns[i]] += residual * rows.values[i];
            double weighted = weight * rows.values[i];
            int offset = rows.columns[i] * size;
            for (int other = from; other <= i; other++) {
                information[offset + rows.columns[other]] += weighted * rows.values[other];
            }
        }
    }

    private void addArmTerms(int k) {
        double[] profile = profiles[k];
        for (int a = 0; a < profile.length; a++) {
            int offset = (rows.width + a) * size;
            gradient[rows.width + a] += armScores[k] * profile[a];
            for (int j = 0; j < rows.width; j++) {
                information[offset + j] += profile[a] * armRows[k][j];
            }
            for (int b = 0; b <= a; b++) {
                information[offset + rows.width + b] += armWeights[k] * profile[a] * profile[b];
            }
        }
    }

    private boolean isTreated(int row) {
        return row < rows.inTrial && treated[2 * row] + treated[2 * row + 1] > 0;
    }

    @Override
    public double objective() {
        double sum = -Vectors.dot(point, point) / (2 * priorVariance);
        for (int row = 0; row < rows.count; row++) {
            sum += logLikelihood(controls, row, logOdds[row], odds[row]);
            if (isTreated(row)) {
                sum += logLikelihood(treated, row, logOdds[row] + effects[rows.subgroup[row]], treatedOdds[row]);
            }
        }
        return sum;
    }

    /** Beyond the bound on the odds, log(1 + e^eta) grows as eta does. */
    private static double logLikelihood(double[] counts, int row, double eta, double boundedOdds) {
        double patients = counts[2 * row] + counts[2 * row + 1];
        return patients == 0
                ? 0
                : counts[2 * row + 1] * eta
                        - patients * (PortableMath.log(1 + boundedOdds) + Math.max(0, eta - LogOdds.bounded(eta)));
    }

    @Override
    public double propose(double[] step) {
        return factor.solve(gradient, step);
    }

    @Override
    public boolean isSafe(double[] step) {
        double room = Newton.SAFE_MOVE;
        for (double[] profile : profiles) {
            double move = 0;
            for (int a = 0; a < profile.length; a++) {
                move += profile[a] * step[rows.width + a];
            }
            room = Math.min(room, Newton.SAFE_MOVE - Math.abs(move));
        }
        for (int j = 0; j < rows.width; j++) {
            room -= Math.abs(step[j]) * rows.reach[j];
        }
        return room >= 0;
    }
}

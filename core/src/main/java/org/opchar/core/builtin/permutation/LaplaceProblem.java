package org.opchar.core.builtin.permutation;

import java.util.Arrays;
import org.opchar.core.models.regression.LogOdds;
import org.opchar.core.models.regression.Newton;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/** The log posterior F = &Sigma; [y &eta; - log(1 + e^&eta;)] - |&theta;|^2 / (2v) of logistic regression on {@link LogisticRows}. */
final class LaplaceProblem implements Newton.Problem {
    /** By row and outcome, as {@link LogisticRows#outcomes}. The caller sets them. */
    final double[] counts;

    /** Of minus the Hessian at the present point. */
    final Cholesky factor;

    private final LogisticRows rows;
    private final double priorVariance;
    private final int size;
    private final double[] information;
    private final double[] gradient;
    private final Parts patterns;
    private final Parts levels;
    private final double[] odds;
    private final double[] weights;
    private final double[] byPattern;
    private final double[] byLevel;
    private double[] point = new double[0];

    /** For each pattern or level: its part of the log odds, and sums over its rows. */
    private static final class Parts {
        final double[] logOdds;
        final double[] odds;
        final double[] weights;
        final double[] residuals;

        Parts(int count) {
            logOdds = new double[count];
            odds = new double[count];
            weights = new double[count];
            residuals = new double[count];
        }

        /** Gives the largest size of a part. */
        double restart() {
            for (int i = 0; i < odds.length; i++) {
                odds[i] = PortableMath.exp(logOdds[i]);
                weights[i] = 0;
                residuals[i] = 0;
            }
            return Vectors.largestMagnitude(logOdds);
        }
    }

    LaplaceProblem(LogisticRows rows, double priorVariance) {
        this.rows = rows;
        this.priorVariance = priorVariance;
        size = rows.size;
        counts = rows.outcomes.clone();
        factor = new Cholesky(size);
        information = new double[size * size];
        gradient = new double[size];
        patterns = new Parts(rows.columns.length);
        levels = new Parts(rows.levels);
        odds = new double[rows.pattern.length];
        weights = new double[odds.length];
        byPattern = new double[rows.columns.length];
        byLevel = new double[rows.levels];
    }

    /** Moves {@code start} to the mode, and gives Laplace's F - log det(v H) / 2; NaN if it is not reached. */
    double logEvidence(double[] start) {
        return Newton.maximise(this, start)
                ? objective() - (size * PortableMath.log(priorVariance) + factor.logDeterminant()) / 2
                : Double.NaN;
    }

    @Override
    public void moveTo(double[] to) {
        point = to;
        Arrays.fill(information, 0);
        for (int j = 0; j < size; j++) {
            gradient[j] = -to[j] / priorVariance;
            information[j * size + j] = 1 / priorVariance;
        }
        rows.multiply(to, patterns.logOdds, levels.logOdds);
        double reach = patterns.restart() + levels.restart();
        sumRows(LogOdds.bounded(reach) == reach);
        addPatterns();
        for (int j = 0; j < rows.graded.length; j++) {
            addGraded(j);
        }
        factor.factor(information);
    }

    private void sumRows(boolean moderate) {
        for (int row = 0; row < odds.length; row++) {
            int pattern = rows.pattern[row];
            int level = rows.level[row];
            odds[row] = moderate
                    ? patterns.odds[pattern] * levels.odds[level]
                    : PortableMath.exp(LogOdds.bounded(logOdds(row)));
            double q = 1 / (1 + odds[row]);
            double p = odds[row] * q;
            double weight = (counts[2 * row] + counts[2 * row + 1]) * p * q;
            double residual = counts[2 * row + 1] * q - counts[2 * row] * p;
            weights[row] = weight;
            patterns.weights[pattern] += weight;
            patterns.residuals[pattern] += residual;
            levels.weights[level] += weight;
            levels.residuals[level] += residual;
        }
    }

    private void addPatterns() {
        for (int p = 0; p < rows.columns.length; p++) {
            int[] columns = rows.columns[p];
            double[] values = rows.values[p];
            for (int i = 0; i < columns.length; i++) {
                gradient[columns[i]] += patterns.residuals[p] * values[i];
                double weighted = patterns.weights[p] * values[i];
                int offset = columns[i] * size;
                for (int other = 0; other <= i; other++) {
                    information[offset + columns[other]] += weighted * values[other];
                }
            }
        }
    }

    private void addGraded(int j) {
        double[] values = rows.graded[j];
        gradient[j] += Vectors.dot(levels.residuals, values);
        for (int level = 0; level < byLevel.length; level++) {
            byLevel[level] = levels.weights[level] * values[level];
        }
        for (int k = 0; k <= j; k++) {
            information[j * size + k] += Vectors.dot(byLevel, rows.graded[k]);
        }
        Arrays.fill(byPattern, 0);
        for (int row = 0; row < weights.length; row++) {
            byPattern[rows.pattern[row]] += weights[row] * values[rows.level[row]];
        }
        for (int p = 0; p < byPattern.length; p++) {
            for (int i = 0; i < rows.columns[p].length; i++) {
                information[rows.columns[p][i] * size + j] += byPattern[p] * rows.values[p][i];
            }
        }
    }

    private double logOdds(int row) {
        return patterns.logOdds[rows.pattern[row]] + levels.logOdds[rows.level[row]];
    }

    /** Beyond the bound on the odds, log(1 + e^eta) grows as eta does. */
    @Override
    public double objective() {
        double sum = -Vectors.dot(point, point) / (2 * priorVariance);
        for (int row = 0; row < odds.length; row++) {
            double eta = logOdds(row);
            double excess = eta > 0 ? eta - LogOdds.bounded(eta) : 0;
            sum += counts[2 * row + 1] * eta
                    - (counts[2 * row] + counts[2 * row + 1]) * (PortableMath.log(1 + odds[row]) + excess);
        }
        return sum;
    }

    @Override
    public double propose(double[] step) {
        return factor.solve(gradient, step);
    }

    @Override
    public boolean isSafe(double[] step) {
        rows.multiply(step, byPattern, byLevel);
        if (Vectors.largestMagnitude(byPattern) + Vectors.largestMagnitude(byLevel) <= Newton.SAFE_MOVE) {
            return true;
        }
        for (int row = 0; row < odds.length; row++) {
            if (Math.abs(byPattern[rows.pattern[row]] + byLevel[rows.level[row]]) > Newton.SAFE_MOVE) {
                return false;
            }
        }
        return true;
    }
}

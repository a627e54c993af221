package org.opchar.core.builtin.permutation;

import java.util.Arrays;
import org.opchar.core.models.regression.LogOdds;
import org.opchar.core.models.regression.Newton;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/** The log posterior F = &Sigma; [y &eta; - log(1 + e^&eta;)] - |&theta;|^2 / (2v) of logistic regression on {@link LogisticRows}. */
final class LaplaceProblem implements Newton.Problem {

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

    /** The rows that have patients come first, each with its pattern, its level and its counts. */
    private int used;

    private final int[] pattern;
    private final int[] level;
    private final double[] patients;
    private final double[] responders;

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

        factor = new Cholesky(size);
        information = new double[size * size];
        gradient = new double[size];
        patterns = new Parts(rows.patterns);
        levels = new Parts(rows.levels);
        odds = new double[rows.pattern.length];
        weights = new double[odds.length];
        pattern = new int[odds.length];
        level = new int[odds.length];
        patients = new double[odds.length];
        responders = new double[odds.length];
        byPattern = new double[rows.patterns];
        byLevel = new double[rows.levels];
    }

    /** The counts are by row and outcome, as {@link LogisticRows#outcomes}. */
    void count(double[] counts) {
        int next = 0;
        for (int row = 0; row < odds.length; row++) {
            pattern[next] = rows.pattern[row];
            level[next] = rows.level[row];
            patients[next] = counts[2 * row] + counts[2 * row + 1];
            responders[next] = counts[2 * row + 1];
            next += (int) (-Double.doubleToRawLongBits(patients[next]) >>> 63);
        }
        used = next;
    }

    /** Laplace's F - log det(v H) / 2 at the present point. */
    double laplace() {
        return objective() - (size * PortableMath.log(priorVariance) + factor.logDeterminant()) / 2;
    }

    /** At least the most by which a step moves any log odds. */
    double reach(double[] step) {
        rows.multiply(step, byPattern, byLevel);
        return Vectors.largestMagnitude(byPattern) + Vectors.largestMagnitude(byLevel);
    }

    /** Moves {@code start} to the mode, and gives {@link #laplace} there; NaN if it is not reached. */
    double logEvidence(double[] start) {
        return Newton.maximise(this, start) ? laplace() : Double.NaN;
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
        for (int row = 0; row < used; row++) {
            int own = pattern[row];
            int grade = level[row];
            odds[row] = moderate
                    ? patterns.odds[own] * levels.odds[grade]
                    : PortableMath.exp(LogOdds.bounded(logOdds(row)));
            double q = 1 / (1 + odds[row]);
            double p = odds[row] * q;
            double weight = patients[row] * p * q;
            double residual = responders[row] * q - (patients[row] - responders[row]) * p;
            weights[row] = weight;
            patterns.weights[own] += weight;
            patterns.residuals[own] += residual;
            levels.weights[grade] += weight;
            levels.residuals[grade] += residual;
        }
    }

    private void addPatterns() {
        for (int j = rows.graded.length, pair = 0; j < size; j++) {
            gradient[j] += rows.byColumn.times(j, patterns.residuals);
            for (int k = rows.graded.length; k <= j; k++, pair++) {
                information[j * size + k] += rows.byPair.times(pair, patterns.weights);
            }
        }
    }

    private void addGraded(int j) {
        double[] values = rows.graded[j];
        gradient[j] += Vectors.dot(levels.residuals, values);
        Vectors.multiply(levels.weights, values, byLevel);
        for (int k = 0; k <= j; k++) {
            information[j * size + k] += Vectors.dot(byLevel, rows.graded[k]);
        }
        Arrays.fill(byPattern, 0);
        for (int row = 0; row < used; row++) {
            byPattern[pattern[row]] += weights[row] * values[level[row]];
        }
        for (int k = rows.graded.length; k < size; k++) {
            information[k * size + j] += rows.byColumn.times(k, byPattern);
        }
    }

    private double logOdds(int row) {
        return patterns.logOdds[pattern[row]] + levels.logOdds[level[row]];
    }

    /** Beyond the bound on the odds, log(1 + e^eta) grows as eta does. */
    @Override
    public double objective() {
        double sum = -Vectors.dot(point, point) / (2 * priorVariance);
        double product = 1;
        for (int row = 0; row < used; row++) {
            double eta = logOdds(row);
            sum += responders[row] * eta - (eta > LogOdds.LIMIT ? patients[row] * (eta - LogOdds.LIMIT) : 0);
            // Rows of one patient share a logarithm.
            if (patients[row] == 1 && product < 1e100) {
                product *= 1 + odds[row];
            } else {
                sum -= patients[row] * PortableMath.log(1 + odds[row]);
            }
        }
        return sum - PortableMath.log(product);
    }

    @Override
    public double propose(double[] step) {
        return factor.solve(gradient, step);
    }

    @Override
    public boolean isSafe(double[] step) {
        if (reach(step) <= Newton.SAFE_MOVE) {
            return true;
        }
        for (int row = 0; row < used; row++) {
            if (Math.abs(byPattern[pattern[row]] + byLevel[level[row]]) > Newton.SAFE_MOVE) {
                return false;
            }
        }
        return true;
    }
}

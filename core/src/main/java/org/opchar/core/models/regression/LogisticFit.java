package org.opchar.core.models.regression;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * Maximum-likelihood logistic regression with one intercept per group of rows.
 *
 * <p>Maximises &Sigma; [y &eta; - n log(1 + e^&eta;)], where a row has y successes in n trials; both may be weighted
 * counts. The intercepts are eliminated by centring each column within groups at the present weights, so a step
 * factorises only the slopes' block however many groups there are. Under separation the fitted probabilities converge
 * while the coefficients involved get huge variances.
 */
public final class LogisticFit implements LogisticModel {
    final double[][] columns;
    final int[] groupStarts;
    final double[] trials;
    final double[] successes;
    final int slopes;
    final int groups;

    /** The slopes, then the intercepts. */
    final double[] coefficients;

    final double[] logOdds;
    final double[] failureProbability;
    final double[] weight;
    final double[] residual;
    final double[] groupVariance;
    final double[] groupResidual;
    /** The weighted mean of column j in group g, at {@code g * slopes + j}. */
    final double[] groupMeans;

    final double[] gradient;
    final double[] information;
    final Cholesky factor;
    private boolean converged;

    private LogisticFit(double[][] columns, int[] groupStarts, double[] trials, double[] successes) {
        this.columns = columns;
        this.groupStarts = groupStarts;
        this.trials = trials;
        this.successes = successes;
        slopes = columns.length;
        groups = groupStarts.length - 1;
        coefficients = new double[slopes + groups];
        logOdds = new double[trials.length];
        failureProbability = new double[trials.length];
        weight = new double[trials.length];
        residual = new double[trials.length];
        groupVariance = new double[groups];
        groupResidual = new double[groups];
        groupMeans = new double[groups * slopes];
        gradient = new double[slopes];
        information = new double[slopes * slopes];
        factor = new Cholesky(slopes);
    }

    /** {@code groupStarts} holds the first row of each group, then the number of rows. */
    public static LogisticFit of(double[][] columns, int[] groupStarts, double[] trials, double[] successes) {
        return to(Newton.NEGLIGIBLE, columns, groupStarts, trials, successes);
    }

    /** With a single intercept, for log odds that must tie where they are equal. */
    static LogisticFit precisely(double[][] columns, double[] trials, double[] successes) {
        return to(QuickLogistic.SCORE_ERROR, columns, new int[] {0, trials.length}, trials, successes);
    }

    private static LogisticFit to(
            double error, double[][] columns, int[] groupStarts, double[] trials, double[] successes) {
        LogisticFit fit = new LogisticFit(columns, groupStarts, trials, successes);
        fit.converged = new QuickLogistic(fit).fit(error);
        return fit.converged ? fit : withCare(columns, groupStarts, trials, successes);
    }

    /** Each row's log odds under a single intercept, to nearly all digits. Null if the fit does not converge. */
    public static double @Nullable [] logOdds(double[][] columns, double[] trials, double[] successes) {
        int[] oneGroup = {0, trials.length};
        LogisticFit fit = new LogisticFit(columns, oneGroup, trials, successes);
        if (new QuickLogistic(fit).predict()) {
            return fit.logOdds;
        }
        fit = withCare(columns, oneGroup, trials, successes);
        return fit.converged ? fit.logOdds : null;
    }

    /** Two of Newton's steps under a single intercept, as a start for another model. It has no variances. */
    static LogisticFit roughly(double[][] columns, double[] trials, double[] successes, CrossSums cross) {
        LogisticFit fit = new LogisticFit(columns, new int[] {0, trials.length}, trials, successes);
        new QuickLogistic(fit, cross).sketch();
        return fit;
    }

    /** From zero, with step halving, which also copes with separation. */
    static LogisticFit withCare(double[][] columns, int[] groupStarts, double[] trials, double[] successes) {
        LogisticFit fit = new LogisticFit(columns, groupStarts, trials, successes);
        fit.converged = Newton.maximise(fit.new Likelihood(), fit.coefficients);
        return fit;
    }

    /** Fits with a single intercept. */
    public static LogisticFit of(double[][] columns, double[] trials, double[] successes) {
        return of(columns, new int[] {0, trials.length}, trials, successes);
    }

    public boolean converged() {
        return converged;
    }

    @Override
    public double slope(int column) {
        return coefficients[column];
    }

    @Override
    public double logOdds(int row) {
        return logOdds[row];
    }

    @Override
    public double variance(double[] contrast, double intercept) {
        return factor.quadraticForm(eliminate(contrast, intercept)) + intercept * intercept * groupVariance[0];
    }

    /**
     * The same single-intercept fit with the sandwich covariance inverse(A) B inverse(A), where B sums k^2 (y - &mu;)^2
     * v v' over patients with weight k and design row v.
     *
     * @param successSquares each row's sum of k^2 over its successes
     * @param failureSquares the same over its failures
     */
    public LogisticModel withSandwich(double[] successSquares, double[] failureSquares) {
        return new LogisticModel() {
            @Override
            public double slope(int column) {
                return coefficients[column];
            }

            @Override
            public double logOdds(int row) {
                return logOdds[row];
            }

            @Override
            public double variance(double[] contrast, double intercept) {
                double[] direction = new double[slopes];
                factor.solve(eliminate(contrast, intercept), direction);
                double[] influence = new double[trials.length];
                Arrays.fill(influence, intercept * groupVariance[0] - Vectors.dot(direction, groupMeans));
                for (int j = 0; j < slopes; j++) {
                    Vectors.addScaled(influence, direction[j], columns[j]);
                }
                double variance = 0;
                for (int row = 0; row < influence.length; row++) {
                    double q = failureProbability[row];
                    double squares = successSquares[row] * q * q + failureSquares[row] * (1 - q) * (1 - q);
                    variance += squares * influence[row] * influence[row];
                }
                return variance;
            }
        };
    }

    double[][] columns() {
        return columns;
    }

    double[] successes() {
        return successes;
    }

    double intercept() {
        return coefficients[slopes];
    }

    /** Newton's step from the present point, and its decrement. */
    double solve(double[] step) {
        double decrement = factor.solve(gradient, step);
        for (int group = 0; group < groups; group++) {
            double move = groupResidual[group] * groupVariance[group];
            decrement += move * groupResidual[group];
            for (int j = 0; j < slopes; j++) {
                move -= groupMeans[group * slopes + j] * step[j];
            }
            step[slopes + group] = move;
        }
        return decrement;
    }

    void predict(double[] point) {
        for (int group = 0; group < groups; group++) {
            Arrays.fill(logOdds, groupStarts[group], groupStarts[group + 1], point[slopes + group]);
        }
        for (int j = 0; j < slopes; j++) {
            Vectors.addScaled(logOdds, point[j], columns[j]);
        }
    }

    private double[] eliminate(double[] contrast, double intercept) {
        double[] reduced = contrast.clone();
        Vectors.addScaled(reduced, -intercept, groupMeans);
        return reduced;
    }

    private final class Likelihood implements Newton.Problem {
        private final double[] centred = new double[trials.length];
        private final double[] reach = new double[slopes];
        private int steps;

        Likelihood() {
            for (int j = 0; j < slopes; j++) {
                reach[j] = Vectors.largestMagnitude(columns[j]);
            }
        }

        @Override
        public void moveTo(double[] point) {
            predict(point);
            for (int group = 0; group < groups; group++) {
                double totalWeight = 0;
                double totalResidual = 0;
                for (int row = groupStarts[group]; row < groupStarts[group + 1]; row++) {
                    double odds = PortableMath.exp(LogOdds.bounded(logOdds[row]));
                    double q = 1 / (1 + odds);
                    double mu = odds * q;
                    failureProbability[row] = q;
                    weight[row] = trials[row] * mu * q;
                    totalWeight += weight[row];
                    // y - n mu, written so that neither tail cancels.
                    residual[row] = successes[row] * q - (trials[row] - successes[row]) * mu;
                    totalResidual += residual[row];
                }
                groupVariance[group] = 1 / totalWeight;
                groupResidual[group] = totalResidual;
            }
            for (int j = 0; j < slopes; j++) {
                differentiate(j);
            }
            factor.factor(information);
        }

        private void differentiate(int j) {
            double[] column = columns[j];
            for (int group = 0; group < groups; group++) {
                int from = groupStarts[group];
                int to = groupStarts[group + 1];
                double mean = Vectors.dotInOrder(weight, column, from, to) * groupVariance[group];
                groupMeans[group * slopes + j] = mean;
                for (int row = from; row < to; row++) {
                    centred[row] = column[row] - mean;
                }
            }
            gradient[j] = Vectors.dotInOrder(residual, centred, 0, centred.length);
            Vectors.multiply(weight, centred, centred);
            for (int k = 0; k <= j; k++) {
                information[j * slopes + k] = Vectors.dot(centred, columns[k]);
            }
        }

        @Override
        public double objective() {
            double sum = 0;
            for (int row = 0; row < trials.length; row++) {
                sum += successes[row] * LogOdds.bounded(logOdds[row])
                        + trials[row] * PortableMath.log(failureProbability[row]);
            }
            return sum;
        }

        @Override
        public double propose(double[] step) {
            steps++;
            return solve(step);
        }

        @Override
        public boolean isSafe(double[] step) {
            double move = 0;
            for (int group = 0; group < groups; group++) {
                move = Math.max(move, Math.abs(step[slopes + group]));
            }
            for (int j = 0; j < slopes; j++) {
                move += Math.abs(step[j]) * reach[j];
            }
            // The curvature is greatest at zero, so the first step cannot overshoot.
            return steps == 1 || move <= Newton.SAFE_MOVE;
        }
    }
}

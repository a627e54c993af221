package org.opchar.core.models.regression;

import java.util.Arrays;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * Maximum-likelihood multinomial logistic regression: class i has probability &pi;_i = exp(&rho;_i) / &Sigma;_j
 * exp(&rho;_j), where &rho;_0 = 0 and the other &rho;_i are linear in an intercept and the columns.
 */
public final class MultinomialFit {
    private final double[][] columns;
    private final double[][] counts;
    private final double[] totals;
    private final int rows;
    private final int classes;
    private final int width;
    private final int size;

    private final double[][] logOdds;

    private boolean converged;

    private MultinomialFit(double[][] covariates, double[][] counts) {
        this.counts = counts;
        rows = counts[0].length;
        classes = counts.length;
        columns = Basis.withIntercept(covariates, rows);
        width = columns.length;
        size = width * (classes - 1);
        totals = new double[rows];
        for (double[] count : counts) {
            Vectors.addScaled(totals, 1, count);
        }
        logOdds = Vectors.zeros(classes, rows);
    }

    /** Fits from the intercept-only solution. {@code counts[i][row]} patients are in class i; no class is empty. */
    public static MultinomialFit of(double[][] columns, double[][] counts) {
        MultinomialFit fit = new MultinomialFit(columns, counts);
        fit.converged = new QuickMultinomial(fit.columns, counts, fit.totals, fit.logOdds).predict(fit.start());
        return fit.converged ? fit : withCare(columns, counts);
    }

    /** With step halving, which also copes with separation. */
    static MultinomialFit withCare(double[][] columns, double[][] counts) {
        MultinomialFit fit = new MultinomialFit(columns, counts);
        fit.converged = Newton.maximise(fit.new Likelihood(), fit.start());
        return fit;
    }

    private double[] start() {
        double[] start = new double[size];
        double reference = Vectors.sum(counts[0], 0, rows);
        for (int i = 1; i < classes; i++) {
            start[(i - 1) * width] = PortableMath.log(Vectors.sum(counts[i], 0, rows) / reference);
        }
        return start;
    }

    public boolean converged() {
        return converged;
    }

    /** The number of patients in each row. */
    public double[] patients() {
        return totals;
    }

    /** For each class and row, log(&pi;_i / (1 - &pi;_i)). */
    public double[][] logOddsAgainstRest() {
        if (Arrays.stream(logOdds).allMatch(LogOdds::areModerate)) {
            return QuickMultinomial.againstRest(logOdds);
        }
        double[][] against = Vectors.zeros(classes, rows);
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < classes; i++) {
                // Summing the others, from the largest of them, keeps all digits when class i takes nearly everyone.
                double top = Double.NEGATIVE_INFINITY;
                double rest = 0;
                for (int j = 0; j < classes; j++) {
                    if (j != i) {
                        top = Math.max(top, logOdds[j][row]);
                    }
                }
                for (int j = 0; j < classes; j++) {
                    if (j != i) {
                        rest += PortableMath.exp(logOdds[j][row] - top);
                    }
                }
                against[i][row] = logOdds[i][row] - top - PortableMath.log(rest);
            }
        }
        return against;
    }

    private final class Likelihood implements Newton.Problem {
        private final double[] gradient = new double[size];
        private final double[] information = new double[size * size];
        private final Cholesky factor = new Cholesky(size);
        private final double[][] probability = Vectors.zeros(classes, rows);
        private final double[] normaliser = new double[rows];
        private final double[] largest = new double[rows];
        private final double[] work = new double[rows];
        private final double[] reach = new double[width];
        /** The product of each pair of columns, which all blocks of the information share. */
        private final double[][] products = Vectors.zeros(width * (width + 1) / 2, rows);

        Likelihood() {
            int pair = 0;
            for (int a = 0; a < width; a++) {
                reach[a] = Vectors.largestMagnitude(columns[a]);
                for (int b = 0; b <= a; b++, pair++) {
                    for (int row = 0; row < rows; row++) {
                        products[pair][row] = columns[a][row] * columns[b][row];
                    }
                }
            }
        }

        @Override
        public void moveTo(double[] point) {
            for (int row = 0; row < rows; row++) {
                double top = 0;
                for (int i = 1; i < classes; i++) {
                    double rho = 0;
                    for (int a = 0; a < width; a++) {
                        rho += point[(i - 1) * width + a] * columns[a][row];
                    }
                    logOdds[i][row] = rho;
                    top = Math.max(top, rho);
                }
                double sum = 0;
                for (int i = 0; i < classes; i++) {
                    probability[i][row] = PortableMath.exp(logOdds[i][row] - top);
                    sum += probability[i][row];
                }
                largest[row] = top;
                normaliser[row] = sum;
                double scale = 1 / sum;
                for (int i = 0; i < classes; i++) {
                    probability[i][row] *= scale;
                }
            }
        }

        @Override
        public double objective() {
            double sum = 0;
            for (int row = 0; row < rows; row++) {
                for (int i = 0; i < classes; i++) {
                    sum += counts[i][row] * (logOdds[i][row] - largest[row]);
                }
                sum -= totals[row] * PortableMath.log(normaliser[row]);
            }
            return sum;
        }

        @Override
        public double propose(double[] step) {
            for (int i = 1; i < classes; i++) {
                for (int row = 0; row < rows; row++) {
                    work[row] = counts[i][row] - totals[row] * probability[i][row];
                }
                for (int a = 0; a < width; a++) {
                    gradient[(i - 1) * width + a] = Vectors.dot(work, columns[a]);
                }
                for (int j = 1; j <= i; j++) {
                    fillBlock(i, j);
                }
            }
            factor.factor(information);
            return factor.solve(gradient, step);
        }

        /** Block (i, j) of the information: &Sigma; n &pi;_i (1[i = j] - &pi;_j) v v'. */
        private void fillBlock(int i, int j) {
            double same = i == j ? 1 : 0;
            for (int row = 0; row < rows; row++) {
                work[row] = totals[row] * probability[i][row] * (same - probability[j][row]);
            }
            int corner = (i - 1) * width * size + (j - 1) * width;
            int pair = 0;
            for (int a = 0; a < width; a++) {
                for (int b = 0; b <= a; b++, pair++) {
                    double entry = Vectors.dot(work, products[pair]);
                    information[corner + a * size + b] = entry;
                    information[corner + b * size + a] = entry;
                }
            }
        }

        @Override
        public boolean isSafe(double[] step) {
            double largestMove = 0;
            for (int i = 1; i < classes; i++) {
                double move = 0;
                for (int a = 0; a < width; a++) {
                    move += Math.abs(step[(i - 1) * width + a]) * reach[a];
                }
                largestMove = Math.max(largestMove, move);
            }
            // Two classes can move in opposite directions.
            return 2 * largestMove <= Newton.SAFE_MOVE;
        }
    }
}

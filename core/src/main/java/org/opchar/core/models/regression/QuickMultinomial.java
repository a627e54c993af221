package org.opchar.core.models.regression;

import java.util.Arrays;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.InnerProducts;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/** The quick way to a {@link MultinomialFit} whose log odds are all moderate, in loops over rows that the compiler can vectorise. */
final class QuickMultinomial implements Newton.Derivatives {
    private final double[][] columns;
    private final double[][] counts;
    private final double[] totals;
    private final double[][] logOdds;
    private final int others;
    private final int size;

    /** For the classes after the first. */
    private final double[][] probability;

    private final double[][] residuals;
    private final double[] scale;

    private final CrossSums cross;

    /** The weights of each pair of those classes; without blocks, the product of each pair of columns; and their inner products. */
    private final double[][] weights;

    private final double[][] products;
    private final double[] sums;
    private final double[] gradient;
    private final double[] information;
    private final Cholesky factor;

    /** It writes into {@code logOdds}. */
    QuickMultinomial(double[][] columns, double[][] counts, double[] totals, double[][] logOdds) {
        this.columns = columns;
        this.counts = counts;
        this.totals = totals;
        this.logOdds = logOdds;
        others = counts.length - 1;
        size = others * columns.length;
        probability = Vectors.zeros(others, totals.length);
        residuals = Vectors.zeros(others, totals.length);
        scale = new double[totals.length];
        weights = Vectors.zeros(others * (others + 1) / 2, totals.length);
        cross = new CrossSums(columns, Blocks.of(columns, new int[] {0, totals.length}));
        int pairs = columns.length * (columns.length + 1) / 2;
        products = Vectors.zeros(cross.hasBlocks() ? 0 : pairs, totals.length);
        for (int a = 0, pair = 0; pair < products.length; a++) {
            for (int b = 0; b <= a; b++, pair++) {
                Vectors.multiply(columns[a], columns[b], products[pair]);
            }
        }
        sums = new double[weights.length * pairs];
        gradient = new double[size];
        information = new double[size * size];
        factor = new Cholesky(size);
    }

    /** Whether it reached the maximum from this start. */
    boolean predict(double[] start) {
        boolean converged = Newton.approach(this, start, Newton.NEGLIGIBLE);
        setLogOdds(start);
        return converged && Arrays.stream(logOdds).allMatch(LogOdds::areModerate);
    }

    /** For each class and row, log(&pi;_i / (1 - &pi;_i)). The others are added up, as taking one from the total would lose digits. */
    static double[][] againstRest(double[][] logOdds) {
        int rows = logOdds[0].length;
        double[][] odds = Vectors.zeros(logOdds.length, rows);
        for (int i = 0; i < odds.length; i++) {
            for (int row = 0; row < rows; row++) {
                odds[i][row] = i == 0 ? 1 : PortableMath.exp(logOdds[i][row]);
            }
        }
        double[][] against = Vectors.zeros(logOdds.length, rows);
        for (int i = 0; i < odds.length; i++) {
            double[] rest = against[i];
            for (int j = 0; j < odds.length; j++) {
                if (j != i) {
                    Vectors.addScaled(rest, 1, odds[j]);
                }
            }
            for (int row = 0; row < rows; row++) {
                rest[row] = logOdds[i][row] - PortableMath.log(rest[row]);
            }
        }
        return against;
    }

    @Override
    public void moveTo(double[] point) {
        setLogOdds(point);
        double[] inverse = scale;
        Arrays.fill(inverse, 1);
        for (int i = 0; i < others; i++) {
            LogOdds.toOdds(logOdds[i + 1], probability[i]);
            Vectors.addScaled(inverse, 1, probability[i]);
        }
        for (int row = 0; row < inverse.length; row++) {
            inverse[row] = 1 / inverse[row];
        }
        for (int i = 0; i < others; i++) {
            Vectors.multiply(probability[i], inverse, probability[i]);
            subtractExpected(counts[i + 1], totals, probability[i], residuals[i]);
        }
    }

    @Override
    public double propose(double[] step) {

        for (int i = 0, block = 0; i < others; i++) {
            for (int j = 0; j <= i; j++, block++) {
                weigh(totals, probability[i], i == j ? 1 : 0, probability[j], weights[block]);
            }
        }
        if (cross.hasBlocks()) {
            sumByBlocks();
        } else {
            InnerProducts.all(residuals, columns, false, gradient, columns.length);
            InnerProducts.all(weights, products, false, sums, products.length);
        }
        int at = 0;
        for (int i = 0; i < others; i++) {
            for (int j = 0; j <= i; j++) {
                int corner = (i * size + j) * columns.length;
                for (int a = 0; a < columns.length; a++) {
                    for (int b = 0; b <= a; b++, at++) {
                        information[corner + a * size + b] = sums[at];
                        information[corner + b * size + a] = sums[at];
                    }
                }
            }
        }
        return factor.factorWellConditioned(information) ? factor.solve(gradient, step) : Double.NaN;
    }

    private void sumByBlocks() {
        int width = columns.length;
        double[] own = new double[(width + 1) * width];
        for (int i = 0, pair = 0, at = 0; i < others; i++) {
            for (int j = 0; j <= i; j++, pair++) {
                cross.sum(weights[pair], residuals[i], own);
                for (int a = 0; a < width; at += ++a) {
                    System.arraycopy(own, a * width, sums, at, a + 1);
                }
            }
            System.arraycopy(own, width * width, gradient, i * width, width);
        }
    }

    private void setLogOdds(double[] point) {
        for (int i = 0; i < others; i++) {
            Arrays.fill(logOdds[i + 1], point[i * columns.length]);
            for (int a = 1; a < columns.length; a++) {
                Vectors.addScaled(logOdds[i + 1], point[i * columns.length + a], columns[a]);
            }
        }
    }

    private static void subtractExpected(double[] counts, double[] totals, double[] probability, double[] residuals) {
        for (int row = 0; row < residuals.length; row++) {
            residuals[row] = counts[row] - totals[row] * probability[row];
        }
    }

    /** n &pi;_i (1[i = j] - &pi;_j). */
    private static void weigh(double[] totals, double[] first, double same, double[] second, double[] weights) {
        for (int row = 0; row < weights.length; row++) {
            weights[row] = totals[row] * first[row] * (same - second[row]);
        }
    }
}

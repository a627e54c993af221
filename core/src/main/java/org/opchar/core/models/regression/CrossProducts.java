package org.opchar.core.models.regression;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.opchar.core.numerics.Vectors;

/**
 * Columns, centred within groups and scaled to a sum of squares of 1, with the Cholesky factor L of their correlations.
 * From left to right, a column is dropped if it is constant within groups, or if the kept ones leave at most 1e-10 of its
 * sum of squares. So neither units nor origins decide anything.
 */
public final class CrossProducts {
    private static final double DEPENDENT = 1e-10;

    private final int[] groupStarts;
    private final double @Nullable [] weights;
    private final double[][] columns;
    private final double[][] lower;
    private final double[] lengths;
    private final double[] means;
    private final int[] sources;
    private int rank;

    /**
     * @param groupStarts the first row of each group, then the number of rows; the columns may be longer
     * @param weights null for equal ones; otherwise every row is multiplied by the root of its weight
     */
    public CrossProducts(double[][] given, int[] groupStarts, double @Nullable [] weights) {
        this.groupStarts = groupStarts;
        this.weights = weights;
        columns = new double[given.length][];
        lower = new double[given.length][];
        lengths = new double[given.length];
        means = new double[given.length];
        sources = new int[given.length];
        for (int j = 0; j < given.length; j++) {
            add(j, given[j]);
        }
    }

    /** Of the first rows, as one group. */
    public static CrossProducts of(double[][] columns, int rows) {
        return new CrossProducts(columns, new int[] {0, rows}, null);
    }

    public int rank() {
        return rank;
    }

    /** The position among the given columns of a kept one. */
    public int source(int kept) {
        return sources[kept];
    }

    double[][] columns() {
        return Arrays.copyOf(columns, rank);
    }

    /** Uncorrelated columns with a mean square of 1, which span the kept ones. */
    public double[][] orthonormal() {
        double[][] basis = new double[rank][];
        for (int i = 0; i < rank; i++) {
            basis[i] = new double[columns[i].length];
            Vectors.addScaled(basis[i], Math.sqrt(basis[i].length) / lower[i][i], columns[i]);
            for (int k = 0; k < i; k++) {
                Vectors.addScaled(basis[i], -lower[i][k] / lower[i][i], basis[k]);
            }
        }
        return basis;
    }

    /** The {@link #orthonormal} columns at other rows of the given ones. It needs one group, and no weights. */
    double[][] orthonormalAt(double[][] given, int rows) {
        double[][] basis = new double[rank][];
        for (int i = 0; i < rank; i++) {
            double[] source = given[sources[i]];
            double[] own = new double[rows];
            double mean = means[i];
            double scale = Math.sqrt(columns[i].length) / (lower[i][i] * lengths[i]);
            for (int row = 0; row < rows; row++) {
                own[row] = (source[row] - mean) * scale;
            }
            for (int k = 0; k < i; k++) {
                Vectors.addScaled(own, -lower[i][k] / lower[i][i], basis[k]);
            }
            basis[i] = own;
        }
        return basis;
    }

    /** The root sum of squares of a kept column before it was scaled. */
    public double length(int kept) {
        return lengths[kept];
    }

    /** The share of that length which the earlier columns leave. */
    public double pivot(int kept) {
        return lower[kept][kept];
    }

    /** Multiplies a vector with an entry per kept column by the inverse of L. */
    void whiten(double[] vector) {
        for (int i = 0; i < rank; i++) {
            double sum = vector[i];
            for (int k = 0; k < i; k++) {
                sum -= lower[i][k] * vector[k];
            }
            vector[i] = sum / lower[i][i];
        }
    }

    /** The given columns, not centred, in coordinates where the kept ones are uncorrelated and have this root sum of squares. */
    public double[][] whitened(double[][] given, double length) {
        double[][] points = Vectors.zeros(rank, groupStarts[groupStarts.length - 1]);
        double[] point = new double[rank];
        for (int row = 0; rank > 0 && row < points[0].length; row++) {
            for (int j = 0; j < rank; j++) {
                point[j] = (given[sources[j]][row] - given[sources[j]][0]) * length / lengths[j];
            }
            whiten(point);
            for (int j = 0; j < rank; j++) {
                points[j][row] = point[j];
            }
        }
        return points;
    }

    /** The inner products of a centred column with the kept ones, whitened; then a spare entry. */
    double[] project(double[] centred) {
        double[] products = new double[rank + 1];
        for (int k = 0; k < rank; k++) {
            products[k] = Vectors.dot(centred, columns[k]);
        }
        whiten(products);
        return products;
    }

    /** The combination of the kept columns that has this projection. */
    double[] combine(double[] projection) {
        double[] slopes = projection.clone();
        double[] sum = new double[groupStarts[groupStarts.length - 1]];
        for (int i = rank - 1; i >= 0; i--) {
            slopes[i] /= lower[i][i];
            for (int k = 0; k < i; k++) {
                slopes[k] -= lower[i][k] * slopes[i];
            }
            Vectors.addScaled(sum, slopes[i], columns[i]);
        }
        return sum;
    }

    /** Each group's first value is subtracted before its mean is, so that a constant becomes exactly 0. */
    double[] centre(double[] values) {
        double[] centred = new double[groupStarts[groupStarts.length - 1]];
        for (int group = 0; group + 1 < groupStarts.length; group++) {
            int from = groupStarts[group];
            int to = groupStarts[group + 1];
            double first = from < to ? values[from] : 0;
            for (int row = from; row < to; row++) {
                centred[row] = values[row] - first;
            }
            double mean = weights == null
                    ? Vectors.sum(centred, from, to) / (to - from)
                    : Vectors.dotInOrder(weights, centred, from, to) / Vectors.sum(weights, from, to);
            for (int row = from; row < to; row++) {
                centred[row] -= mean;
            }
        }
        for (int row = 0; weights != null && row < centred.length; row++) {
            centred[row] *= Math.sqrt(weights[row]);
        }
        return centred;
    }

    private void add(int source, double[] values) {
        double[] column = centre(values);
        double length = Math.sqrt(Vectors.dot(column, column));
        // A spread of a few ulps is rounding error in a constant.
        if (!(length > 8 * Math.ulp(values[0]) * Math.sqrt(column.length))) {
            return;
        }
        means[rank] = weights == null ? values[0] - column[0] : Double.NaN;
        for (int row = 0; row < column.length; row++) {
            column[row] *= 1 / length;
        }
        double[] row = project(column);
        double left = 1 - Vectors.dot(row, row);
        if (left > DEPENDENT) {
            row[rank] = Math.sqrt(left);
            columns[rank] = column;
            lower[rank] = row;
            lengths[rank] = length;
            sources[rank++] = source;
        }
    }
}

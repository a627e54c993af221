package org.opchar.core.models.regression;

import java.util.Arrays;
import org.opchar.core.numerics.Vectors;

/** Makes the columns of a design orthonormal, and leaves out those that add nothing. */
public final class Basis {
    private static final double DEPENDENT = 1e-7;

    /** A residual of at least this share of its column has lost too few digits to need a second pass. */
    private static final double CLEAR = 0.01;

    private Basis() {}

    /**
     * Takes the columns in order, and orthogonalises each against one intercept per group and against the columns kept
     * so far (Gram-Schmidt). Drops it if rms(residual) &le; 1e-7 max(1, rms(column)), and otherwise scales
     * it to rms 1. Means are over patients. The columns are overwritten.
     *
     * @param patients the number of patients in each row
     * @param groupStarts the first row of each group, then the number of rows
     */
    public static double[][] orthonormalise(double[][] columns, double[] patients, int[] groupStarts) {
        double[] groupSizes = new double[groupStarts.length - 1];
        for (int group = 0; group < groupSizes.length; group++) {
            groupSizes[group] = Vectors.sum(patients, groupStarts[group], groupStarts[group + 1]);
        }
        double total = Vectors.sum(groupSizes, 0, groupSizes.length);
        double[] work = new double[patients.length];
        int room = Math.min(columns.length, patients.length - (groupStarts.length - 1));
        double[][] kept = new double[room][];
        int count = 0;
        for (int j = 0; j < columns.length && count < room; j++) {
            double[] column = columns[j];
            double size = Math.sqrt(sumOfSquares(patients, column, work) / total);
            double residual = 0;
            for (int pass = 0; pass < 2 && residual < CLEAR * size; pass++) {
                centre(column, patients, groupStarts, groupSizes);
                Vectors.multiply(patients, column, work);
                for (int k = 0; k < count; k++) {
                    Vectors.addScaled(column, -Vectors.dot(work, kept[k]) / total, kept[k]);
                }
                residual = Math.sqrt(sumOfSquares(patients, column, work) / total);
            }
            if (residual > DEPENDENT * Math.max(1, size)) {
                double scale = 1 / residual;
                for (int row = 0; row < column.length; row++) {
                    column[row] *= scale;
                }
                kept[count++] = column;
            }
        }
        return count == room ? kept : Arrays.copyOf(kept, count);
    }

    /** The same, with a single intercept. */
    public static double[][] orthonormalise(double[][] columns, double[] patients) {
        return orthonormalise(columns, patients, new int[] {0, patients.length});
    }

    /** The columns of {@code first}, then those of {@code second}. */
    public static double[][] join(double[][] first, double[]... second) {
        double[][] joined = new double[first.length + second.length][];
        System.arraycopy(first, 0, joined, 0, first.length);
        System.arraycopy(second, 0, joined, first.length, second.length);
        return joined;
    }

    /** The columns after a column of ones. */
    static double[][] withIntercept(double[][] columns, int rows) {
        double[] ones = new double[rows];
        Arrays.fill(ones, 1);
        return join(new double[][] {ones}, columns);
    }

    private static void centre(double[] column, double[] patients, int[] groupStarts, double[] groupSizes) {
        for (int group = 0; group < groupSizes.length; group++) {
            int end = groupStarts[group + 1];
            double mean = Vectors.dot(patients, column, groupStarts[group], end) / groupSizes[group];
            for (int row = groupStarts[group]; row < end; row++) {
                column[row] -= mean;
            }
        }
    }

    private static double sumOfSquares(double[] weights, double[] column, double[] work) {
        Vectors.multiply(weights, column, work);
        return Vectors.dot(work, column);
    }
}

package org.opchar.core.models.regression;

import java.util.Arrays;
import org.opchar.core.numerics.Vectors;

/** Makes the columns of a design orthonormal, and leaves out those that add nothing. */
public final class Basis {
    private static final double DEPENDENT = 1e-7;

    private Basis() {}

    /**
     * Takes the columns in order, and orthogonalises each against one intercept per group and against the columns kept
     * so far (Gram-Schmidt, two passes). Drops it if rms(residual) &le; 1e-7 max(1, rms(column)), and otherwise scales
     * it to rms 1. Means are over patients. The columns are overwritten.
     *
     * @param patients the number of patients in each row
     * @param groupStarts the first row of each group, then the number of rows
     */
    public static double[][] orthonormalise(double[][] columns, double[] patients, int[] groupStarts) {
        double total = Vectors.sum(patients, 0, patients.length);
        int room = Math.min(columns.length, patients.length - (groupStarts.length - 1));
        double[][] kept = new double[room][];
        int count = 0;
        for (int j = 0; j < columns.length && count < room; j++) {
            double[] column = columns[j];
            double size = Math.sqrt(product(patients, column, column) / total);
            for (int pass = 0; pass < 2; pass++) {
                centre(column, patients, groupStarts);
                for (int k = 0; k < count; k++) {
                    Vectors.addScaled(column, -product(patients, column, kept[k]) / total, kept[k]);
                }
            }
            double residual = Math.sqrt(product(patients, column, column) / total);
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

    private static void centre(double[] column, double[] patients, int[] groupStarts) {
        for (int group = 0; group + 1 < groupStarts.length; group++) {
            double sum = 0;
            double count = 0;
            for (int row = groupStarts[group]; row < groupStarts[group + 1]; row++) {
                sum += patients[row] * column[row];
                count += patients[row];
            }
            double mean = sum / count;
            for (int row = groupStarts[group]; row < groupStarts[group + 1]; row++) {
                column[row] -= mean;
            }
        }
    }

    private static double product(double[] weights, double[] a, double[] b) {
        double sum = 0;
        for (int row = 0; row < weights.length; row++) {
            sum += weights[row] * a[row] * b[row];
        }
        return sum;
    }
}

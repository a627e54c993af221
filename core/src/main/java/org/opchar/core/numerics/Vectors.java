package org.opchar.core.numerics;

/** Loops over arrays of equal length. Sums run in a fixed order, so their bits never vary. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The sum of {@code values[from]} to {@code values[to - 1]}. */
    public static double sum(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }

    /** Adds {@code factor * source} to {@code target}. */
    public static void addScaled(double[] target, double factor, double[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }

    /** The values at the given indexes. */
    public static double[] gather(double[] values, int[] indexes) {
        double[] gathered = new double[indexes.length];
        for (int i = 0; i < gathered.length; i++) {
            gathered[i] = values[indexes[i]];
        }
        return gathered;
    }

    /** The given rows of every column. */
    public static double[][] gather(double[][] columns, int[] rows) {
        double[][] gathered = new double[columns.length][];
        for (int j = 0; j < gathered.length; j++) {
            gathered[j] = gather(columns[j], rows);
        }
        return gathered;
    }

    public static double largestMagnitude(double[] values) {
        double largest = 0;
        for (double value : values) {
            double magnitude = Math.abs(value);
            if (magnitude > largest) {
                largest = magnitude;
            }
        }
        return largest;
    }

    /** {@code count} arrays of zeros. A loop, because the JVM allocates {@code new double[a][b]} on a slow path. */
    public static double[][] zeros(int count, int length) {
        double[][] arrays = new double[count][];
        for (int i = 0; i < count; i++) {
            arrays[i] = new double[length];
        }
        return arrays;
    }
}

package org.opchar.core.numerics;

import java.util.Arrays;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** Loops over arrays of equal length. Sums run in a fixed order, so their bits never vary. */
public final class Vectors {
    private Vectors() {}

    /** Four running sums, because each addition to a single one would wait for the last. */
    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    /** The same, from {@code from} to {@code to - 1}. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            first += a[i] * b[i];
        }
        return (first + second) + (third + fourth);
    }

    /** One running sum. Under separation an optimiser magnifies rounding, so another order would change released results. */
    public static double dotInOrder(double[] a, double[] b, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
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

    /** Summed about the first value, so that a large mean costs no digits. NaN without values. */
    public static double mean(double[] values) {
        double origin = values.length == 0 ? 0 : values[0];
        double sum = 0;
        for (double value : values) {
            sum += value - origin;
        }
        return origin + sum / values.length;
    }

    /** Each row's, over columns of which there must be one. */
    public static double[] sumsOfSquares(double[][] columns) {
        double[] sums = new double[columns[0].length];
        for (double[] column : columns) {
            for (int row = 0; row < sums.length; row++) {
                sums[row] += column[row] * column[row];
            }
        }
        return sums;
    }

    /** Adds {@code factor * source} to {@code target}. */
    public static void addScaled(double[] target, double factor, double[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }

    /** Writes the products, entry by entry; {@code products} may be one of the factors. */
    public static void multiply(double[] a, double[] b, double[] products) {
        for (int i = 0; i < products.length; i++) {
            products[i] = a[i] * b[i];
        }
    }

    /** The whole numbers from {@code from} to {@code to - 1}. */
    public static int[] range(int from, int to) {
        int[] range = new int[to - from];
        for (int i = 0; i < range.length; i++) {
            range[i] = from + i;
        }
        return range;
    }

    public static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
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

    /** Shares that add up to 1, in proportion to the exponentials of these values. */
    public static double[] sharesFromLogs(double[] logs) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            largest = Math.max(largest, log);
        }
        double[] shares = new double[logs.length];
        for (int i = 0; i < shares.length; i++) {
            shares[i] = PortableMath.exp(logs[i] - largest);
        }
        double total = sum(shares, 0, shares.length);
        Arrays.setAll(shares, i -> shares[i] / total);
        return shares;
    }

    /** The log of the sum of the values whose logs these are. */
    public static double logOfSum(double[] logs) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            largest = log > largest ? log : largest;
        }
        double sum = 0;
        for (double log : logs) {
            sum += log > largest - 40 ? PortableMath.exp(log - largest) : 0;
        }
        return sum > 0 ? largest + PortableMath.log(sum) : largest;
    }

    public static double[] runningTotals(double[] values) {
        double[] totals = values.clone();
        for (int i = 1; i < totals.length; i++) {
            totals[i] += totals[i - 1];
        }
        return totals;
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

    /** From 1, with ties at their mean rank. The library would put -0.0 below 0.0. */
    public static double[] ranks(double[] values) {
        return new NaturalRanking()
                .rank(Arrays.stream(values).map(value -> value + 0.0).toArray());
    }
}

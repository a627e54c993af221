package org.opchar.core.numerics;

import java.util.Arrays;
import java.util.function.IntFunction;

/** A matrix that keeps only the entries that are not 0, row by row. */
public final class SparseMatrix {
    private final int[][] columns;
    private final double[][] values;

    /** It asks for each row once, and may be handed the same array every time. */
    public SparseMatrix(int rows, IntFunction<double[]> entries) {
        columns = new int[rows][];
        values = new double[rows][];
        for (int row = 0; row < rows; row++) {
            double[] all = entries.apply(row);
            int[] kept = new int[all.length];
            int count = 0;
            for (int column = 0; column < all.length; column++) {
                kept[count] = column;
                count += all[column] == 0 ? 0 : 1;
            }
            columns[row] = Arrays.copyOf(kept, count);
            values[row] = Vectors.gather(all, columns[row]);
        }
    }

    /** The inner product of a row with the vector. */
    public double times(int row, double[] vector) {
        int[] places = columns[row];
        double[] own = values[row];
        double sum = 0;
        for (int i = 0; i < places.length; i++) {
            sum += own[i] * vector[places[i]];
        }
        return sum;
    }

    /** Adds a multiple of a row to the vector. */
    public void addRow(int row, double factor, double[] vector) {
        int[] places = columns[row];
        double[] own = values[row];
        for (int i = 0; i < places.length; i++) {
            vector[places[i]] += factor * own[i];
        }
    }
}

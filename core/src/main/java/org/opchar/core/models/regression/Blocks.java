package org.opchar.core.models.regression;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.opchar.core.numerics.Vectors;

/** The blocks into which categorical covariates sort a design's rows, and the columns that are constant within them. */
final class Blocks {
    private static final int FEWEST_CONSTANT = 4;
    private static final int FEWEST_ROWS_PER_BLOCK = 4;
    private static final int FEWEST_ROWS = 100;

    /** The bits of a NaN that no arithmetic gives. */
    private static final long UNSEEN = -1;

    /** The columns' numbers: the constant ones, then the others. */
    final int[] order;

    int constant = 1;
    int count;

    private int[] ofRow;
    private int[] spare;

    /** The first column holds ones. */
    private Blocks(double[][] columns, int[] groupStarts) {
        ofRow = new int[columns[0].length];
        spare = new int[ofRow.length];
        count = groupStarts.length - 1;
        for (int group = 0; group < count; group++) {
            Arrays.fill(ofRow, groupStarts[group], groupStarts[group + 1], group);
        }
        order = Vectors.range(0, columns.length);
        for (int j = 1; j < columns.length; j++) {
            if (split(columns[j])) {
                order[j] = order[constant];
                order[constant++] = j;
            }
        }
    }

    /** Null if there is too little to gain. The first column holds ones, and no block spans two groups of rows. */
    static @Nullable Blocks of(double[][] columns, int[] groupStarts) {
        if (columns[0].length < FEWEST_ROWS || columns.length < FEWEST_CONSTANT) {
            return null;
        }
        Blocks blocks = new Blocks(columns, groupStarts);
        return blocks.constant < FEWEST_CONSTANT ? null : blocks;
    }

    /** The constant columns, with a row for each block. */
    double[][] table(double[][] columns) {
        int[] examples = new int[count];
        for (int row = 0; row < ofRow.length; row++) {
            examples[ofRow[row]] = row;
        }
        double[][] table = new double[constant][];
        for (int j = 0; j < constant; j++) {
            table[j] = Vectors.gather(columns[order[j]], examples);
        }
        return table;
    }

    /** Adds up three columns by block, in one pass. Two of them may be the same, each with totals of its own. */
    void addUp(double[] a, double[] b, double[] c, double[] totalsOfA, double[] totalsOfB, double[] totalsOfC) {
        Arrays.fill(totalsOfA, 0);
        Arrays.fill(totalsOfB, 0);
        Arrays.fill(totalsOfC, 0);
        int[] blocks = ofRow;
        for (int row = 0; row < blocks.length; row++) {
            int block = blocks[row];
            totalsOfA[block] += a[row];
            totalsOfB[block] += b[row];
            totalsOfC[block] += c[row];
        }
    }

    /** Splits each block by the column. False, with nothing changed, if that makes three parts of one, or too many in all. */
    private boolean split(double[] column) {
        long[] values = new long[2 * count];
        Arrays.fill(values, UNSEEN);
        int[] numbers = new int[values.length];
        int[] from = ofRow;
        int[] to = spare;
        int found = 0;
        for (int row = 0; row < from.length; row++) {
            long value = Double.doubleToRawLongBits(column[row]);
            int first = 2 * from[row];
            // By bits, as a branch on a random indicator would often be mispredicted.
            long gap = values[first] ^ value;
            int half = first + (int) ((gap | -gap) >>> 63);
            if (values[half] != value) {
                half = values[first] == UNSEEN ? first : half;
                if (values[half] != UNSEEN) {
                    return false;
                }
                values[half] = value;
                numbers[half] = found++;
            }
            to[row] = numbers[half];
        }
        if (found * FEWEST_ROWS_PER_BLOCK > from.length) {
            return false;
        }
        ofRow = to;
        spare = from;
        count = found;
        return true;
    }
}

package org.opchar.core.models.regression;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.opchar.core.numerics.InnerProducts;
import org.opchar.core.numerics.Vectors;

/**
 * The sums over rows that Newton's method needs: &Sigma; w v v' and &Sigma; r v, for design rows v. With {@link Blocks},
 * the weights are first added up by block, and only the other, graded columns are multiplied row by row.
 */
final class CrossSums {
    /** The ones, then the others. */
    final double[][] columns;

    private final @Nullable Blocks blocks;
    private final int width;
    private final double[][] graded;

    /** By row: the weighted graded columns, then the residuals. */
    private final double[][] weighted;

    /** By block: the constant columns. */
    private final double[][] table;

    /** By block: the weighted constant columns, the sums of what is {@link #weighted}, then two spare arrays. */
    private final double[][] byBlock;

    private final double[][] byBlockInUse;
    private final double[] part;

    CrossSums(double[][] columns, @Nullable Blocks blocks) {
        this.columns = columns;
        this.blocks = blocks;
        width = columns.length;
        table = blocks == null ? new double[0][] : blocks.table(columns);
        graded = new double[width - table.length][];
        weighted = new double[graded.length + 1][];
        for (int j = 0; j < graded.length; j++) {
            graded[j] = columns[blocks == null ? j : blocks.order[table.length + j]];
            weighted[j] = blocks == null && j == 0 ? columns[0] : new double[columns[0].length];
        }
        byBlock = blocks == null ? table : Vectors.zeros(width + 3, blocks.count);
        byBlockInUse = blocks == null ? table : Arrays.copyOf(byBlock, width + 1);
        part = new double[blocks == null ? 0 : (width + 1) * width];
    }

    /** For these columns after an intercept, with blocks if they pay. */
    static CrossSums of(double[][] columns, int[] groupStarts) {
        double[][] design = Basis.withIntercept(columns, groupStarts[groupStarts.length - 1]);
        return new CrossSums(design, Blocks.of(design, groupStarts));
    }

    boolean hasBlocks() {
        return blocks != null;
    }

    /** Writes the lower triangle of &Sigma; w v v' by rows, and &Sigma; r v as one more row. */
    void sum(double[] weights, double[] residuals, double[] sums) {
        for (int j = blocks == null ? 1 : 0; j < graded.length; j++) {
            Vectors.multiply(weights, graded[j], weighted[j]);
        }
        weighted[graded.length] = residuals;
        if (blocks == null) {
            weighted[0] = weights;
            InnerProducts.all(weighted, graded, true, sums, width);
        } else {
            sumByBlock(blocks, weights, sums);
        }
    }

    private void sumByBlock(Blocks blocks, double[] weights, double[] sums) {
        int constant = table.length;
        int last = graded.length;
        for (int j = -1; j <= last; j += 3) {
            blocks.addUp(
                    j < 0 ? weights : weighted[j],
                    weighted[Math.min(j + 1, last)],
                    weighted[Math.min(j + 2, last)],
                    byBlock[j < 0 ? 0 : constant + j],
                    byBlock[constant + j + 1],
                    byBlock[constant + j + 2]);
        }
        for (int j = 1; j < constant; j++) {
            Vectors.multiply(byBlock[0], table[j], byBlock[j]);
        }
        InnerProducts.all(byBlockInUse, table, true, part, width);
        place(blocks.order, 0, constant, sums);
        InnerProducts.all(weighted, graded, true, part, width);
        place(blocks.order, constant, width, sums);
    }

    /** Moves the sums with some of the reordered columns to the places that they have in the design. */
    private void place(int[] order, int first, int end, double[] sums) {
        for (int k = first; k < end; k++) {
            for (int j = k; j < width; j++) {
                sums[Math.max(order[j], order[k]) * width + Math.min(order[j], order[k])] =
                        part[(j - first) * width + k - first];
            }
            sums[width * width + order[k]] = part[(width - first) * width + k - first];
        }
    }
}

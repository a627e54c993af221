package org.opchar.core.matching;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Gives each row of a cost matrix its own column, at the least total cost. Rows are added one at a time along shortest
 * augmenting paths: Crouse (2016), doi:10.1109/TAES.2016.140952. The matrix is never padded to a square, so memory follows
 * rows &times; columns, and time at worst rows^2 &times; columns.
 */
final class CheapestAssignment {
    private final double[][] costs;
    private final double[] rowPrices;
    private final double[] columnPrices;
    private final int[] columnOf;
    private final int[] rowOf;
    private final double[] distances;
    private final int[] cameFrom;
    private final boolean[] settled;

    private CheapestAssignment(double[][] costs) {
        this.costs = costs;
        int columns = costs[0].length;
        rowPrices = new double[costs.length];
        columnPrices = new double[columns];
        columnOf = new int[costs.length];
        rowOf = new int[columns];
        Arrays.fill(rowOf, -1);
        distances = new double[columns];
        cameFrom = new int[columns];
        settled = new boolean[columns];
    }

    /** The column of each row. The costs must be finite, with at least as many columns as rows. */
    static int[] of(double[][] costs) {
        CheapestAssignment assignment = new CheapestAssignment(costs);
        for (int row = 0; row < costs.length; row++) {
            assignment.add(row);
        }
        return assignment.columnOf;
    }

    static double total(double[][] costs, int[] chosen) {
        return IntStream.range(0, chosen.length)
                .mapToDouble(row -> costs[row][chosen[row]])
                .reduce(0, Double::sum);
    }

    private void add(int newRow) {
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        Arrays.fill(settled, false);
        int column = nearestAfter(newRow, 0);
        while (rowOf[column] >= 0) {
            settled[column] = true;
            column = nearestAfter(rowOf[column], distances[column]);
        }
        double length = distances[column];
        rowPrices[newRow] = length;
        for (int row = 0; row < newRow; row++) {
            if (settled[columnOf[row]]) {
                rowPrices[row] += length - distances[columnOf[row]];
                columnPrices[columnOf[row]] -= length - distances[columnOf[row]];
            }
        }
        for (int row = -1; row != newRow; ) {
            row = cameFrom[column];
            rowOf[column] = row;
            int previous = columnOf[row];
            columnOf[row] = column;
            column = previous;
        }
    }

    /** Shortens the paths through a row that is this far away, and gives the nearest unsettled column; a free one if tied. */
    private int nearestAfter(int row, double distance) {
        double[] own = costs[row];
        double base = distance - rowPrices[row];
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int column = 0; column < own.length; column++) {
            if (!settled[column]) {
                double through = base + own[column] - columnPrices[column];
                if (through < distances[column]) {
                    distances[column] = through;
                    cameFrom[column] = row;
                }
                if (distances[column] < least
                        || (distances[column] == least && rowOf[column] < 0 && rowOf[nearest] >= 0)) {
                    least = distances[column];
                    nearest = column;
                }
            }
        }
        return nearest;
    }
}

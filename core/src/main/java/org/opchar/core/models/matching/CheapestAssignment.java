package org.opchar.core.models.matching;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.opchar.core.random.RandomStream;
import org.opchar.core.random.Variates;

/**
 * Gives each row of a cost matrix its own column, at the least total cost. Rows are added one at a time along shortest
 * augmenting paths: Crouse (2016), doi:10.1109/TAES.2016.140952. The matrix is never padded to a square, so memory follows
 * rows &times; columns, and time at worst rows^2 &times; columns.
 *
 * <p>Rows and columns are first shuffled, so that among equally cheap assignments the stream decides, and never their order.
 */
final class CheapestAssignment {
    /**
     * @param columns of each row
     * @param tied how many of those columns some equally cheap assignment does without
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Result(int[] columns, double total, int tied) {
        static final Result NONE = new Result(new int[0], 0, 0);
    }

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

    /** The costs must be finite and free of units, with at least as many columns as rows. They are left shuffled. */
    static Result of(double[][] costs, RandomStream stream) {
        Variates random = new Variates(stream);
        int[] rows = random.permutation(costs.length);
        int[] columns = random.permutation(costs[0].length);
        double[][] shuffled = new double[rows.length][];
        double[] before = new double[columns.length];
        for (int row = 0; row < rows.length; row++) {
            double[] own = costs[rows[row]];
            System.arraycopy(own, 0, before, 0, own.length);
            for (int column = 0; column < own.length; column++) {
                own[column] = before[columns[column]];
            }
            shuffled[row] = own;
        }
        CheapestAssignment assignment = new CheapestAssignment(shuffled);
        for (int row = 0; row < rows.length; row++) {
            assignment.add(row);
        }
        int[] chosen = new int[rows.length];
        double[] paid = new double[rows.length];
        for (int row = 0; row < rows.length; row++) {
            chosen[rows[row]] = columns[assignment.columnOf[row]];
            paid[rows[row]] = shuffled[row][assignment.columnOf[row]];
        }
        return new Result(chosen, Arrays.stream(paid).reduce(0, Double::sum), assignment.tied());
    }

    /** Costs this close to one of this size differ by rounding error alone. */
    private static double slack(double cost) {
        return 1e-10 + 1e-14 * Math.abs(cost);
    }

    /**
     * Every cheapest assignment uses only pairs whose cost equals their two prices, and leaves out only columns priced at 0. So a
     * column can be spared if its price is 0, and a chain of such pairs leads from its row to a free column.
     */
    private int tied() {
        int[] free = IntStream.range(0, rowOf.length)
                .filter(column -> rowOf[column] < 0)
                .toArray();
        boolean[] moves = new boolean[costs.length];
        int[] vacated = new int[costs.length];
        int count = 0;
        for (int row = 0; row < costs.length; row++) {
            for (int i = 0; i < free.length && !moves[row]; i++) {
                moves[row] = isTight(row, free[i]);
            }
            if (moves[row]) {
                vacated[count++] = columnOf[row];
            }
        }
        for (int next = 0; next < count; next++) {
            for (int row = 0; row < costs.length; row++) {
                if (!moves[row] && isTight(row, vacated[next])) {
                    moves[row] = true;
                    vacated[count++] = columnOf[row];
                }
            }
        }
        return (int) Arrays.stream(vacated, 0, count)
                .filter(column -> -columnPrices[column] <= slack(rowPrices[rowOf[column]]))
                .count();
    }

    private boolean isTight(int row, int column) {
        return costs[row][column] - rowPrices[row] - columnPrices[column] <= slack(rowPrices[row]);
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
        double nearer = Double.POSITIVE_INFINITY;
        double asNear = Double.POSITIVE_INFINITY;
        for (int column = 0; column < own.length; column++) {
            if (!settled[column]) {
                double through = base + own[column] - columnPrices[column];
                if (through < distances[column]) {
                    distances[column] = through;
                    cameFrom[column] = row;
                }
                double reach = distances[column];
                if (reach <= asNear && (reach < nearer || (rowOf[column] < 0 && rowOf[nearest] >= 0))) {
                    nearer = reach - slack(reach);
                    asNear = reach + slack(reach);
                    nearest = column;
                }
            }
        }
        return nearest;
    }
}

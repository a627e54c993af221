package org.opchar.core.builtin.synthetic;

import org.opchar.core.numerics.PortableMath;

/**
 * The continuous covariates that nobody lacks, by cluster, under the formulas of {@link NormalCells} with m0 = 0 and b0 = 1. They share
 * a cluster's count, and so its exponent, which lets one logarithm serve them all.
 */
final class CompleteCells {
    /** A product is emptied into its logarithm beyond this, or its inverse. */
    private static final double LARGE = 1e100;

    private final int width;
    private final double priorShape;
    private final double[] constants;
    private final Cell[] cells;

    private static final class Cell {
        final double[] sums;
        final double[] squares;
        final double[] means;
        final double[] inverseRates;
        final double[] curvatures;
        int count;
        double halfLogOfRates;
        double peak;
        double exponent;

        Cell(int width) {
            sums = new double[width];
            squares = new double[width];
            means = new double[width];
            inverseRates = new double[width];
            curvatures = new double[width];
        }
    }

    CompleteCells(int clusters, int width, int patients, double priorShape) {
        this.width = width;
        this.priorShape = priorShape;
        constants = NormalCells.constants(patients, priorShape);
        cells = new Cell[clusters];
        clear();
    }

    void clear() {
        for (int cluster = 0; cluster < cells.length; cluster++) {
            cells[cluster] = new Cell(width);
            add(cluster, new double[width], 0);
        }
    }

    /** Adds a patient's values, of which these covariates come first, or with a sign of -1 takes them out. */
    void add(int cluster, double[] values, int sign) {
        Cell cell = cells[cluster];
        cell.count += sign;
        double kept = cell.count == 0 ? 0 : 1;
        double share = 1.0 / (cell.count + 1);
        double curvature = (cell.count + 1) / (2.0 * (cell.count + 2));
        double product = 1;
        double log = 0;
        for (int j = 0; j < width; j++) {
            double sum = kept * (cell.sums[j] + sign * values[j]);
            double square = kept * (cell.squares[j] + sign * values[j] * values[j]);
            double spread = square - sum * sum * share;
            double rate = spread > 0 ? 1 + spread / 2 : 1;
            cell.sums[j] = sum;
            cell.squares[j] = square;
            cell.means[j] = sum * share;
            cell.inverseRates[j] = 1 / rate;
            cell.curvatures[j] = curvature * cell.inverseRates[j];
            product *= rate;
            if (product > LARGE) {
                log += PortableMath.log(product);
                product = 1;
            }
        }
        cell.halfLogOfRates = (log + PortableMath.log(product)) / 2;
        cell.peak = width * constants[cell.count] - cell.halfLogOfRates;
        cell.exponent = priorShape + (cell.count + 1) / 2.0;
    }

    double logDensity(int cluster, double[] values) {
        Cell cell = cells[cluster];
        double[] means = cell.means;
        double[] curvatures = cell.curvatures;
        double product = 1;
        for (int j = 0; j < means.length; j++) {
            double gap = values[j] - means[j];
            product *= 1 + curvatures[j] * gap * gap;
        }
        return cell.peak
                - cell.exponent
                        * (product < Double.POSITIVE_INFINITY
                                ? PortableMath.log(product)
                                : logOfHugeProduct(cell, values));
    }

    private static double logOfHugeProduct(Cell cell, double[] values) {
        double log = 0;
        for (int j = 0; j < cell.means.length; j++) {
            double gap = values[j] - cell.means[j];
            log += PortableMath.log(1 + cell.curvatures[j] * gap * gap);
        }
        return log;
    }

    /** Of a member, given the others. Taking it out lowers each b, but rounding must not take that below b0. */
    double logDensityOfMember(int cluster, double[] values) {
        Cell cell = cells[cluster];
        double curvature = (cell.count + 1) / (2.0 * cell.count);
        double product = 1;
        double log = 0;
        for (int j = 0; j < width; j++) {
            double gap = values[j] - cell.means[j];
            double factor = 1 - curvature * cell.inverseRates[j] * gap * gap;
            product *= factor < cell.inverseRates[j] ? cell.inverseRates[j] : factor;
            if (product < 1 / LARGE) {
                log += PortableMath.log(product);
                product = 1;
            }
        }
        return width * constants[cell.count - 1]
                - cell.halfLogOfRates
                + (priorShape + (cell.count - 1) / 2.0) * (log + PortableMath.log(product));
    }
}

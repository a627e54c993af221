package org.opchar.core.models.cells;

import org.opchar.core.models.regression.Basis;

/**
 * Cells merged across studies into one row per arm and pattern, for models with a common intercept. The trial's cells
 * keep their numbers, so they are the first rows.
 */
public final class PooledRows {
    public final Cells cells;
    public final int[] ofCell;
    public final int[] pattern;
    public final double[] arm;
    public final double[] patients;
    public final double[] responders;
    /** An orthonormal basis of the covariates. */
    public final double[][] basis;

    public PooledRows(Cells cells) {
        this.cells = cells;
        ofCell = new int[cells.size()];
        int[] rowAfter = new int[2 * cells.patterns.count()];
        int rows = 0;
        for (int cell = 0; cell < ofCell.length; cell++) {
            int key = 2 * cells.pattern[cell] + (int) cells.arm[cell];
            if (rowAfter[key] == 0) {
                rowAfter[key] = ++rows;
            }
            ofCell[cell] = rowAfter[key] - 1;
        }
        pattern = new int[rows];
        arm = new double[rows];
        patients = new double[rows];

        for (int cell = 0; cell < ofCell.length; cell++) {
            int row = ofCell[cell];
            pattern[row] = cells.pattern[cell];
            arm[row] = cells.arm[cell];
            patients[row] += cells.patients[cell];
        }
        responders = pooledResponders();
        basis = Basis.orthonormalise(cells.patterns.columnsFor(pattern), patients);
    }

    /** The same rows, for the same cells with responders. */
    PooledRows(PooledRows blind, Cells cells) {
        this.cells = cells;
        ofCell = blind.ofCell;
        pattern = blind.pattern;
        arm = blind.arm;
        patients = blind.patients;
        basis = blind.basis;
        responders = pooledResponders();
    }

    public int size() {
        return pattern.length;
    }

    private double[] pooledResponders() {
        double[] sums = new double[pattern.length];
        for (int cell = 0; cell < cells.responders.length; cell++) {
            sums[ofCell[cell]] += cells.responders[cell];
        }
        return sums;
    }
}

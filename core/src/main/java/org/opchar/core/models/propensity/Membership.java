package org.opchar.core.models.propensity;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.opchar.core.models.cells.Cells;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.LogisticFit;

/** A logistic model of being in the trial, given the covariates, fitted to the trial and a range of external studies. */
public final class Membership {
    private final int[] rowAfter;
    private final double @Nullable [] logOdds;

    /** Compares the trial with the studies from {@code firstStudy} up to, but not including, {@code endStudy}. */
    public Membership(Cells cells, int firstStudy, int endStudy) {
        rowAfter = new int[cells.patterns.count()];
        int from = cells.studyStarts[firstStudy];
        int to = cells.studyStarts[endStudy];
        int rows = number(cells, from, to, number(cells, 0, cells.trialCells(), 0));
        int[] pattern = new int[rows];
        double[] patients = new double[rows];
        count(cells, 0, cells.trialCells(), pattern, patients);
        double[] inTrial = patients.clone();
        count(cells, from, to, pattern, patients);
        logOdds = LogisticFit.logOdds(
                Basis.orthonormalise(cells.patterns.columnsFor(pattern), patients), patients, inTrial);
    }

    public boolean converged() {
        return logOdds != null;
    }

    /** The fitted log odds of being in the trial, for a pattern that occurs in the studies compared. */
    public double logOdds(int pattern) {
        return requireNonNull(logOdds)[rowAfter[pattern] - 1];
    }

    private int number(Cells cells, int from, int to, int rowsSoFar) {
        int rows = rowsSoFar;
        for (int cell = from; cell < to; cell++) {
            if (rowAfter[cells.pattern[cell]] == 0) {
                rowAfter[cells.pattern[cell]] = ++rows;
            }
        }
        return rows;
    }

    private void count(Cells cells, int from, int to, int[] pattern, double[] patients) {
        for (int cell = from; cell < to; cell++) {
            int row = rowAfter[cells.pattern[cell]] - 1;
            pattern[row] = cells.pattern[cell];
            patients[row] += cells.patients[cell];
        }
    }
}

package org.opchar.core.permutation;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Counts an assignment's patients in each cell of a partition of the trial. */
final class CellCounter {
    /** With more cells than this, visiting the patients is quicker than a mask for each cell. */
    private static final int MOST_MASKS = 12;

    /** Of all the trial's patients. */
    final double[] totals;

    private final int[] cellOfPatient;
    private final long[][] masks;

    CellCounter(int patients, int cells, IntUnaryOperator cell) {
        cellOfPatient = new int[patients];
        totals = new double[cells];
        masks = new long[cells <= MOST_MASKS ? cells : 0][Assignment.wordsFor(patients)];
        for (int patient = 0; patient < patients; patient++) {
            cellOfPatient[patient] = cell.applyAsInt(patient);
            totals[cellOfPatient[patient]]++;
            if (masks.length > 0) {
                masks[cellOfPatient[patient]][patient >>> 6] |= 1L << patient;
            }
        }
    }

    void countListed(Assignment assignment, double[] counts) {
        if (masks.length == 0) {
            Arrays.fill(counts, 0);
            assignment.forEach(patient -> counts[cellOfPatient[patient]]++);
        }
        for (int cell = 0; cell < masks.length; cell++) {
            int count = 0;
            for (int word = 0; word < assignment.words.length; word++) {
                count += Long.bitCount(assignment.words[word] & masks[cell][word]);
            }
            counts[cell] = count;
        }
    }

    void countTreated(Assignment assignment, double[] counts) {
        countListed(assignment, counts);
        assignment.toTreated(counts, totals);
    }
}

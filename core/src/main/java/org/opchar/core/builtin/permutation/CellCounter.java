package org.opchar.core.builtin.permutation;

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
            counts[cell] = count(assignment, cell);
        }
    }

    /** Whether {@link #key} may be used. */
    boolean hasKeys() {
        return masks.length > 0 && Arrays.stream(totals).reduce(1, (product, total) -> product * (total + 1)) < 1e18;
    }

    /** A number that two assignments of equal arm sizes share only if they have the same counts. */
    long key(Assignment assignment) {
        long key = 0;
        for (int cell = 1; cell < masks.length; cell++) {
            key = key * ((long) totals[cell] + 1) + count(assignment, cell);
        }
        return key;
    }

    private int count(Assignment assignment, int cell) {
        long[] mask = masks[cell];
        int count = 0;
        for (int word = 0; word < mask.length; word++) {
            count += Long.bitCount(assignment.words[word] & mask[word]);
        }
        return count;
    }

    void countTreated(Assignment assignment, double[] counts) {
        countListed(assignment, counts);
        assignment.toTreated(counts, totals);
    }
}

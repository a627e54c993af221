package org.opchar.core.permutation;

/** One arm of the trial, as patients who each stand for some number of equal ones. The rest are in the other arm. */
final class Assignment {
    /** Whether the arm listed is the experimental one. Listing the smaller arm is quicker. */
    final boolean treated;

    final int[] patients;
    final int[] counts;
    int size;

    Assignment(boolean treated, int capacity) {
        this.treated = treated;
        patients = new int[capacity];
        counts = new int[capacity];
    }

    void add(int patient, int count) {
        patients[size] = patient;
        counts[size++] = count;
    }

    /** Turns sums over the arm listed into sums over the experimental arm. */
    void toTreated(double[] sums, double[] totals) {
        for (int i = 0; !treated && i < sums.length; i++) {
            sums[i] = totals[i] - sums[i];
        }
    }
}

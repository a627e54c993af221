package org.opchar.core.builtin.permutation;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** The trial's smaller arm, as a bit per patient. The other patients are in the other arm. */
final class Assignment {
    /** Whether the arm listed is the experimental one. */
    final boolean treated;

    final long[] words;

    Assignment(boolean treated, int patients) {
        this.treated = treated;
        words = new long[wordsFor(patients)];
    }

    static int wordsFor(int patients) {
        return (patients + Long.SIZE - 1) / Long.SIZE;
    }

    void add(int patient) {
        words[patient >>> 6] |= 1L << patient;
    }

    void forEach(IntConsumer action) {
        for (int word = 0; word < words.length; word++) {
            for (long bits = words[word]; bits != 0; bits &= bits - 1) {
                action.accept(word << 6 | Long.numberOfTrailingZeros(bits));
            }
        }
    }

    /** Turns sums over the arm listed into sums over the experimental arm. */
    void toTreated(double[] sums, double[] totals) {
        for (int i = 0; !treated && i < sums.length; i++) {
            sums[i] = totals[i] - sums[i];
        }
    }

    /** The controls, then the treated. */
    int[][] arms(int patients) {
        int listed = Arrays.stream(words).mapToInt(Long::bitCount).sum();
        int[][] arms = {new int[treated ? patients - listed : listed], new int[treated ? listed : patients - listed]};
        int[] counts = new int[2];
        for (int patient = 0; patient < patients; patient++) {
            int arm = (int) (words[patient >>> 6] >>> patient & 1) ^ (treated ? 0 : 1);
            arms[arm][counts[arm]++] = patient;
        }
        return arms;
    }
}

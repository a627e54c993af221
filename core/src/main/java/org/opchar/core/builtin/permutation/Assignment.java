package org.opchar.core.builtin.permutation;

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
}

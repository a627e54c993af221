package org.opchar.core.builtin.permutation;

import org.opchar.core.numerics.Vectors;

/**
 * Sums a value over each subgroup's treated patients, from tables of the sums over every subset of each four patients. A table
 * serves two subgroups, whose entries lie side by side.
 */
final class SubsetSums {
    private static final int PER_FOUR = 32;

    private final double[][] tables;
    private final double[] totals;

    SubsetSums(double[] values, int[] subgroup, int subgroups) {
        tables = Vectors.zeros((subgroups + 1) / 2, (values.length + 15) / 16 * 4 * PER_FOUR);
        totals = new double[2 * tables.length];
        for (int patient = 0; patient < values.length; patient++) {
            totals[subgroup[patient]] += values[patient];
            int start = patient / 4 * PER_FOUR;
            int without = 2 << (patient % 4);
            for (int pair = 0; pair < tables.length; pair++) {
                double[] table = tables[pair];
                double first = subgroup[patient] == 2 * pair ? values[patient] : 0;
                double second = subgroup[patient] == 2 * pair + 1 ? values[patient] : 0;
                for (int subset = start; subset < start + without; subset += 2) {
                    table[subset + without] = table[subset] + first;
                    table[subset + without + 1] = table[subset + 1] + second;
                }
            }
        }
    }

    /** {@code sums} needs a spare entry. */
    void sumTreated(Assignment assignment, double[] sums) {
        for (int pair = 0; pair < tables.length; pair++) {
            double[] table = tables[pair];
            double first = 0;
            double second = 0;
            // Four at a time, so that each addition need not wait for the last.
            for (int start = 0; start < table.length; start += 4 * PER_FOUR) {
                int patient = start >>> 3;
                int bits = (int) (assignment.words[patient >>> 6] >>> patient);
                int a = start + (bits << 1 & 30);
                int b = start + PER_FOUR + (bits >>> 3 & 30);
                int c = start + 2 * PER_FOUR + (bits >>> 7 & 30);
                int d = start + 3 * PER_FOUR + (bits >>> 11 & 30);
                first += (table[a] + table[b]) + (table[c] + table[d]);
                second += (table[a + 1] + table[b + 1]) + (table[c + 1] + table[d + 1]);
            }
            sums[2 * pair] = assignment.treated ? first : totals[2 * pair] - first;
            sums[2 * pair + 1] = assignment.treated ? second : totals[2 * pair + 1] - second;
        }
    }
}

package org.opchar.core.permutation;

import org.opchar.core.numerics.Vectors;

/** Sums a value over an assignment's treated patients, from a table of the sums over every subset of each eight patients. */
final class SubsetSums {
    private final double[] table;
    private final double total;

    SubsetSums(double[] values) {
        table = new double[(values.length + 31) / 32 * 1024];
        for (int patient = 0; patient < values.length; patient++) {
            int start = patient / 8 * 256;
            int without = 1 << (patient % 8);
            for (int subset = start; subset < start + without; subset++) {
                table[subset + without] = table[subset] + values[patient];
            }
        }
        total = Vectors.sum(values, 0, values.length);
    }

    double overTreated(Assignment assignment) {
        double sum = 0;
        // Four at a time, so that each addition need not wait for the last.
        for (int start = 0; start < table.length; start += 1024) {
            int bits = (int) (assignment.words[start >>> 11] >>> (start >>> 5));
            sum += (table[start + (bits & 255)] + table[start + 256 + (bits >>> 8 & 255)])
                    + (table[start + 512 + (bits >>> 16 & 255)] + table[start + 768 + (bits >>> 24)]);
        }
        return assignment.treated ? sum : total - sum;
    }
}

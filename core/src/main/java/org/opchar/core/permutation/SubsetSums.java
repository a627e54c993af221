package org.opchar.core.permutation;

import org.opchar.core.numerics.Vectors;

/** Sums a value over an assignment's treated patients, from a table of the sums over every subset of each eight patients. */
final class SubsetSums {
    private final double[] table;
    private final double total;

    SubsetSums(double[] values) {
        table = new double[(values.length + 7) / 8 * 256];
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
        for (int eight = 0; eight < table.length >>> 8; eight++) {
            sum += table[eight << 8 | ((int) (assignment.words[eight >>> 3] >>> (eight << 3)) & 255)];
        }
        return assignment.treated ? sum : total - sum;
    }
}

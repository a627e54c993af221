package org.opchar.core.permutation;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.opchar.core.data.RowIndex;
import org.opchar.core.numerics.Vectors;

/** The distinct rows of the predictors, the trial's first, each with its non-zero entries alone. */
final class LogisticRows {
    final int count;
    final int inTrial;
    final int width;

    final int[] subgroup;

    /** Row r has the entries from {@code starts[r]} up to {@code starts[r + 1]}, in the order of their columns. */
    final int[] starts;

    /** The largest size of an entry in each column. */
    final double[] reach;

    final int[] columns;
    final double[] values;

    /** Row r's non-responders are at 2r, and its responders at 2r + 1. External patients are included. */
    final double[] outcomes;

    /** The same cells for the trial's patients alone. */
    final CellCounter trial;

    LogisticRows(WorkingData data) {
        int[] ofPatient = RowIndex.number(data.identifiers(), data.size);
        int[] firsts = RowIndex.firsts(ofPatient, data.size);
        count = firsts.length;
        inTrial = RowIndex.firsts(ofPatient, data.trialSize).length;
        width = data.predictors.length;
        subgroup = Arrays.stream(firsts, 0, inTrial)
                .map(patient -> data.subgroup[patient])
                .toArray();
        reach = Arrays.stream(data.predictors)
                .mapToDouble(Vectors::largestMagnitude)
                .toArray();
        starts = new int[count + 1];
        columns = new int[count * width];
        values = new double[columns.length];
        for (int row = 0; row < count; row++) {
            int next = starts[row];
            for (int j = 0; j < width; j++) {
                columns[next] = j;
                values[next] = data.predictors[j][firsts[row]];
                next += values[next] == 0 ? 0 : 1;
            }
            starts[row + 1] = next;
        }
        outcomes = new double[2 * count];
        IntUnaryOperator cell = patient -> 2 * ofPatient[patient] + (int) data.outcomes[patient];
        trial = new CellCounter(data.trialSize, 2 * inTrial, cell);
        for (int patient = 0; patient < data.size; patient++) {
            outcomes[cell.applyAsInt(patient)]++;
        }
    }

    /** The inner product of a row with the first entries of a vector. */
    double dot(int row, double[] vector) {
        double sum = 0;
        for (int i = starts[row]; i < starts[row + 1]; i++) {
            sum += values[i] * vector[columns[i]];
        }
        return sum;
    }
}

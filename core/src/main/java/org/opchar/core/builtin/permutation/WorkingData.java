package org.opchar.core.builtin.permutation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.RowIndex;
import org.opchar.core.method.Direction;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.Sample;
import org.opchar.core.numerics.Vectors;

/**
 * A data set as a working model sees it, with the trial's rows first and better outcomes larger. Nothing here depends on
 * who was treated, which keeps the test exact.
 */
final class WorkingData {
    final int trialSize;
    final int size;
    final double[] outcomes;

    /** The SD by which the outcomes were divided. */
    final double scale;

    /** w: the intercept, the covariates, and the columns that are 0 outside the trial. */
    final double[][] predictors;

    /** The subgroup of each row. An external patient who resembles no trial patient has a number beyond the last. */
    final int[] subgroup;

    /** For each subgroup, its first patient. */
    final int[] examples;

    /** c: for each subgroup, 1 and the modifiers. */
    final double[][] profiles;

    /** f: each subgroup's share of the trial. */
    final double[] shares;

    private final boolean standardize;

    WorkingData(Dataset data, PermutationSettings settings, Direction direction) {
        PatientRows rows = PatientRows.of(data);
        PermutationSettings.Model model = settings.modelFor(data.outcomeKind());
        trialSize = rows.trialSize();
        size = settings.borrow() ? rows.size() : trialSize;
        standardize = settings.standardize();

        boolean normal = model == PermutationSettings.Model.NORMAL;
        Sample own = normal && standardize ? Sample.of(rows.outcomes(), 0, trialSize) : new Sample(trialSize, 0, 1);
        scale = own.variance() > 0 ? Math.sqrt(own.variance()) : 1;
        outcomes = new double[size];
        double origin = normal || direction == Direction.GREATER ? own.mean() : 1;
        for (int row = 0; row < size; row++) {
            outcomes[row] = direction.benefit(rows.outcomes()[row] - origin) / scale;
        }
        predictors = model == PermutationSettings.Model.BETABINOMIAL ? new double[0][] : predictors(rows, settings);

        double[][] modifiers = rows.matrix(Optional.of(settings.modifiers()));
        subgroup = RowIndex.number(modifiers, size);
        examples = RowIndex.firsts(subgroup, trialSize);
        profiles = Vectors.zeros(examples.length, modifiers.length + 1);
        for (int j = 0; j <= modifiers.length; j++) {
            double[] column = j == 0 ? ones() : scaled(modifiers[j - 1]);
            for (int k = 0; k < examples.length; k++) {
                profiles[k][j] = column[examples[k]];
            }
        }
        shares = new double[examples.length];
        for (int patient = 0; patient < trialSize; patient++) {
            shares[subgroup[patient]]++;
        }
        for (int k = 0; k < shares.length; k++) {
            shares[k] /= trialSize;
        }
    }

    static boolean isIndicator(double[] column) {
        return Arrays.stream(column).allMatch(value -> value == 0 || value == 1);
    }

    int subgroups() {
        return examples.length;
    }

    /** The mean of the trial's profiles. */
    double[] meanProfile() {
        double[] mean = new double[profiles[0].length];
        for (int k = 0; k < subgroups(); k++) {
            Vectors.addScaled(mean, shares[k], profiles[k]);
        }
        return mean;
    }

    /** Columns that are equal for the patients whom the model cannot tell apart, if their outcomes are equal too. */
    double[][] identifiers() {
        return Basis.join(predictors, Arrays.stream(subgroup).asDoubleStream().toArray());
    }

    private double[][] predictors(PatientRows rows, PermutationSettings settings) {
        List<double[]> columns = new ArrayList<>();
        columns.add(ones());
        for (double[] column : rows.matrix(PatientRows.including(settings.covariates(), settings.modifiers()))) {
            columns.add(scaled(column));
        }
        int shared = columns.size();
        if (settings.shift().contains(PermutationSettings.INTERCEPT)) {
            columns.add(ones());
        }
        for (double[] column : rows.matrix(Optional.of(settings.shifted()))) {
            columns.add(scaled(column));
        }
        columns.subList(shared, columns.size()).forEach(column -> Arrays.fill(column, trialSize, size, 0));
        return columns.toArray(new double[0][]);
    }

    private double[] ones() {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** A copy, standardized unless it holds only 0 and 1. One that is constant in the trial takes the SD of all rows. */
    private double[] scaled(double[] values) {
        double[] column = Arrays.copyOf(values, size);
        if (standardize && !isIndicator(column)) {
            Sample own = Sample.of(column, 0, trialSize);
            double variance =
                    own.variance() > 0 ? own.variance() : Sample.of(column).variance();
            double spread = variance > 0 ? Math.sqrt(variance) : 1;
            for (int row = 0; row < size; row++) {
                column[row] = (column[row] - own.mean()) / spread;
            }
        }
        return column;
    }
}

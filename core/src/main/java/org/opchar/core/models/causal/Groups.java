package org.opchar.core.models.causal;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Dataset;
import org.opchar.core.models.propensity.OddsWeights;
import org.opchar.core.models.regression.GroupRegression;
import org.opchar.core.models.regression.OrthonormalLogistic;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.models.regression.UnitColumns;
import org.opchar.core.numerics.Sample;
import org.opchar.core.numerics.Vectors;

/**
 * The treated, the trial's controls and some external patients, as rows of one set of columns whose first rows are the trial's. Each
 * regression on a group is fitted once, for all who ask. Thread-safe; the arrays must not be changed.
 */
@SuppressWarnings("EnumOrdinal") // Arrays by group are made for every permutation, and a map costs more.
public final class Groups {
    private static final Dataset.Derivation<Groups> OBSERVED = data -> {
        PatientRows rows = PatientRows.of(data);
        double[][] columns = UnitColumns.of(rows, Vectors.range(0, rows.size()));
        double[][] means = new double[columns.length][];
        Arrays.setAll(means, j -> new double[] {Vectors.sum(columns[j], 0, rows.trialSize()) / rows.trialSize()});
        return new Groups(
                columns,
                means,
                rows.outcomes(),
                data.trial().patientsIn(true),
                data.trial().patientsIn(false),
                Vectors.range(rows.trialSize(), rows.size()),
                data);
    };

    /** Whom a regression is fitted to. */
    public enum Group {
        TREATED,
        TRIAL_CONTROLS,
        EXTERNAL,
        ALL_CONTROLS
    }

    final double[][] columns;
    final double[] outcomes;
    final int trialSize;

    /** The columns' means in the trial, as a single row. */
    final double[][] trialMeans;

    private final int[][] rows;
    private final @Nullable GroupRegression[] fits = new GroupRegression[2 * Group.values().length];

    /** The data set, if these are all of its patients. */
    private final @Nullable Dataset whole;

    private Groups(
            double[][] columns,
            double[][] trialMeans,
            double[] outcomes,
            int[] treated,
            int[] controls,
            int[] external,
            @Nullable Dataset whole) {
        this.columns = columns;
        this.trialMeans = trialMeans;
        this.outcomes = outcomes;
        this.whole = whole;
        trialSize = treated.length + controls.length;
        rows = new int[][] {treated, controls, external, joined(controls, external)};
    }

    /** All patients, with the covariates as {@link UnitColumns}. */
    public static Groups of(Dataset data) {
        return data.derive(OBSERVED);
    }

    /** The same patients with other outcomes, and with the trial's in other arms. */
    public Groups with(double[] otherOutcomes, int[] treated, int[] controls) {
        return new Groups(columns, trialMeans, otherOutcomes, treated, controls, rows(Group.EXTERNAL), whole);
    }

    /** With only these of the external patients. */
    public synchronized Groups keeping(int[] external) {
        Groups fewer = new Groups(
                columns,
                trialMeans,
                outcomes,
                rows(Group.TREATED),
                rows(Group.TRIAL_CONTROLS),
                external,
                external.length == rows(Group.EXTERNAL).length ? whole : null);
        System.arraycopy(fits, 0, fewer.fits, 0, 2 * Group.EXTERNAL.ordinal());
        return fewer;
    }

    /** All controls are the trial's, then the external ones. */
    public int[] rows(Group group) {
        return rows[group.ordinal()];
    }

    /** Of the outcome on the columns. The group must not be empty. */
    synchronized GroupRegression regression(Group group, boolean logistic) {
        int index = 2 * group.ordinal() + (logistic ? 1 : 0);
        GroupRegression fit = fits[index];
        if (fit == null) {
            fit = GroupRegression.of(columns, outcomes, rows(group), logistic);
            fits[index] = fit;
        }
        return fit;
    }

    /** The log odds of being in the trial, for its rows and then the external ones, of which there must be some. */
    Optional<double[]> propensity() {
        if (whole != null) {
            return whole.derive(OddsWeights.Propensity.OF_ALL);
        }
        int[] all = everyone();
        double[] inTrial = new double[all.length];
        Arrays.fill(inTrial, 0, trialSize, 1);
        return Optional.of(OrthonormalLogistic.of(Vectors.gather(columns, all), inTrial))
                .filter(OrthonormalLogistic::converged)
                .map(OrthonormalLogistic::logOdds);
    }

    int[] everyone() {
        return joined(Vectors.range(0, trialSize), rows(Group.EXTERNAL));
    }

    Sample outcomes(int[] chosen) {
        return Sample.of(Vectors.gather(outcomes, chosen));
    }

    private static int[] joined(int[] first, int[] second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}

package org.opchar.core.builtin.permutation;

import java.util.Arrays;
import java.util.Optional;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.models.causal.Augmentation;
import org.opchar.core.models.causal.ConformalScores;
import org.opchar.core.models.causal.Groups;
import org.opchar.core.models.causal.NeighbourScores;
import org.opchar.core.models.causal.ResidualScores;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.Sample;

/**
 * The estimate of conformal selective borrowing, under any assignment of the trial's patients. It keeps the external patients whose
 * {@link ConformalScores} p-value is above the screen, and then takes the {@link Augmentation} estimate with linear models.
 */
final class SelectiveStatistic {
    /** A propensity model of fewer external patients would often have no finite fit. */
    private static final int FEWEST_KEPT = 5;

    private static final double AT_SCREEN = 1e-12;

    /** Estimates no further apart are equal. */
    final double slack;

    private final Groups all;
    private final double[] outcomes;
    private final int trialSize;
    private final ConformalScores scores;
    private final double screen;
    private final Optional<Double> ratio;

    /** One assignment's patients, and their model. */
    record Selection(int kept, Augmentation model) {}

    /** @param nullEffect it is taken from the treated patients' outcomes */
    SelectiveStatistic(Dataset data, double nullEffect, double screen, Optional<Double> ratio) {
        PatientRows rows = PatientRows.of(data);
        this.screen = screen;
        this.ratio = ratio;
        all = Groups.of(data);
        trialSize = rows.trialSize();
        // About one outcome, so that a large mean adds no rounding error to the ties.
        double origin = data.outcomeKind() == OutcomeKind.BINARY ? 0 : rows.outcomes()[0];
        outcomes = new double[rows.size()];
        Arrays.setAll(outcomes, row -> rows.outcomes()[row] - origin - nullEffect * rows.arms()[row]);
        slack = ConformalScores.SLACK
                * Math.sqrt(Sample.of(outcomes, 0, trialSize).variance());
        scores = data.outcomeKind() == OutcomeKind.BINARY ? new NeighbourScores(rows) : new ResidualScores(slack);
    }

    /** The columns in which two trial patients must agree to be alike to it. */
    double[][] identifiers(Dataset data) {
        return Basis.join(data.columns(), outcomes);
    }

    Selection select(Assignment assignment) {
        int[][] arms = assignment.arms(trialSize);
        Groups groups = all.with(outcomes, arms[1], arms[0]);
        int[] kept = groups.rows(Groups.Group.EXTERNAL).clone();
        // A patient's p-value is (1 + count) / (1 + controls).
        int needed = (int) ((screen + AT_SCREEN) * (arms[0].length + 1));
        boolean[] keeps =
                kept.length < FEWEST_KEPT || needed > arms[0].length ? new boolean[0] : scores.keeps(groups, needed);
        int count = 0;
        for (int j = 0; j < keeps.length; j++) {
            kept[count] = kept[j];
            count += keeps[j] ? 1 : 0;
        }
        count = count < FEWEST_KEPT ? 0 : count;
        return new Selection(count, new Augmentation(groups.keeping(Arrays.copyOf(kept, count)), false, ratio));
    }
}

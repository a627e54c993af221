package org.opchar.core.models.causal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.data.Dataset;
import org.opchar.core.fixtures.Fixtures;
import org.opchar.core.models.regression.PatientRows;

/** The quick scores against their definitions. */
class ConformalScoresTest {
    @Test
    void oneFitGivesTheCountsOfRefittingWithoutEachControl() {
        Groups groups = Groups.of(Fixtures.dataset("causal-borrowing/continuous.csv"));
        ResidualScores scores = new ResidualScores(1e-9);
        double[] plain = new double[groups.rows(Groups.Group.EXTERNAL).length];
        Arrays.stream(groups.rows(Groups.Group.TRIAL_CONTROLS))
                .forEach(control -> scores.addByRefitting(groups, control, plain));
        assertThat(scores.counts(groups)).isEqualTo(plain);
    }

    /** A list of 1 never holds two controls, so it always searches them all. */
    @ParameterizedTest
    @ValueSource(strings = {"binary", "clinic", "tiny-binary", "all-respond"})
    void shortListsOfNeighboursGiveTheCountsOfAFullSearch(String file) {
        Dataset data = Fixtures.dataset("causal-borrowing/" + file + ".csv");
        assertThat(new NeighbourScores(PatientRows.of(data)).counts(Groups.of(data)))
                .isEqualTo(new NeighbourScores(PatientRows.of(data), 1).counts(Groups.of(data)));
    }
}

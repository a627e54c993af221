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
        int[] plain = new int[groups.rows(Groups.Group.EXTERNAL).length];
        Arrays.stream(groups.rows(Groups.Group.TRIAL_CONTROLS))
                .forEach(control -> scores.addByRefitting(groups, control, plain));
        for (int needed = 0; needed <= groups.rows(Groups.Group.TRIAL_CONTROLS).length + 1; needed++) {
            boolean[] keeps = scores.keeps(groups, needed);
            for (int j = 0; j < plain.length; j++) {
                assertThat(keeps[j]).isEqualTo(plain[j] >= needed);
            }
        }
    }

    /** A list of 1 never holds two controls, so it always searches them all. */
    @ParameterizedTest
    @ValueSource(strings = {"binary", "clinic", "tiny-binary", "all-respond"})
    void shortListsOfNeighboursGiveTheCountsOfAFullSearch(String file) {
        Dataset data = Fixtures.dataset("causal-borrowing/" + file + ".csv");
        ConformalScores quick = new NeighbourScores(PatientRows.of(data));
        ConformalScores plain = new NeighbourScores(PatientRows.of(data), 1);
        for (int needed = 0; needed <= data.trial().control().patients(); needed++) {
            assertThat(quick.keeps(Groups.of(data), needed)).isEqualTo(plain.keeps(Groups.of(data), needed));
        }
    }
}

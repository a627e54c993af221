package org.opchar.core.builtin.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.random.RandomStream;

class ExactBinomialTest {
    private static Fit.Success fit(int ones, int patients, double nullRate, Direction direction) {
        boolean[] arms = new boolean[patients];
        Arrays.fill(arms, true);
        double[] outcomes =
                IntStream.range(0, patients).mapToDouble(i -> i < ones ? 1 : 0).toArray();
        Dataset data =
                Dataset.of(OutcomeKind.BINARY, List.of(), List.of(Cohort.of("trial", arms, outcomes, new double[0][])));
        return (Fit.Success) new ExactBinomial()
                .prepare(new ExactBinomial.Settings(Optional.of(nullRate)), Question.DEFAULT.withDirection(direction))
                .fit(data, RandomStream.of(1));
    }

    /** From R's binom.test. */
    @ParameterizedTest
    @CsvSource({
        "7, 20, 0.2, 0.086692513567, 0.967857336919, 0.153909204785, 0.592188534533",
        "0, 13, 0.2, 1, 0.054975581389, 0, 0.247052638000",
        "13, 13, 0.4, 0.000006710886, 1, 0.752947362000, 1"
    })
    void itAgreesWithR(
            int ones, int patients, double nullRate, double greater, double less, double lower, double upper) {
        Fit.Success fit = fit(ones, patients, nullRate, Direction.GREATER);

        assertThat(fit.test().pValue()).isCloseTo(greater, within(1e-11));
        assertThat(fit(ones, patients, nullRate, Direction.LESS).test().pValue())
                .isCloseTo(less, within(1e-11));
        assertThat(fit.estimate().lower() + nullRate).isCloseTo(lower, within(1e-10));
        assertThat(fit.estimate().upper() + nullRate).isCloseTo(upper, within(1e-10));
    }

    @Test
    void itsStandardErrorIsWaldsAndNeverZero() {
        assertThat(fit(7, 20, 0.2, Direction.GREATER).estimate().standardError())
                .isCloseTo(Math.sqrt(0.35 * 0.65 / 20), within(1e-15));
        assertThat(fit(0, 13, 0.2, Direction.GREATER).estimate().standardError())
                .isCloseTo(Math.sqrt(14.0 / 15 / 15 / 15), within(1e-15));
    }
}

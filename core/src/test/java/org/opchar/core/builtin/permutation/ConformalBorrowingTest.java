package org.opchar.core.builtin.permutation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.fixtures.Fixtures;
import org.opchar.core.method.Fit;
import org.opchar.core.random.RandomStream;

/** The test is exact, whatever the external patients are like. */
class ConformalBorrowingTest {
    private static final int TRIAL = 9;

    /** The trial's patients have the arms of these bits. Half the external patients are absurd, and values tie often. */
    private static Dataset data(long seed, boolean binary, int arms) {
        Random random = new Random(seed);
        List<List<double[]>> studies = Stream.of(TRIAL, 24)
                .map(size -> IntStream.range(0, size)
                        .mapToObj(i -> new double[] {
                            size == TRIAL ? arms >> i & 1 : 0,
                            binary
                                    ? random.nextInt(size == TRIAL ? 2 : 5) == 0 ? 1 : 0
                                    : random.nextInt(6) + 2 - (size > TRIAL && i % 2 == 0 ? 40 : 0),
                            random.nextInt(5),
                            (random.nextInt(4) == 3 ? 1 : 0)
                        })
                        .toList())
                .toList();
        return Fixtures.dataset(studies, List.of(Covariate.numeric("x"), Covariate.numeric("rare")));
    }

    /** Under the null hypothesis every assignment is equally likely, and leaves the outcomes as they are. */
    @ParameterizedTest
    @CsvSource({
        "1, false, screen=0.3",
        "2, false, screen=0.1;sides=2",
        "3, false, screen=0;direction=less",
        "4, true, screen=0.3",
        "5, true, sides=2",
        "6, true, screen=0.1"
    })
    void atEveryLevelItRejectsAtMostThatShareOfAllAssignments(long seed, boolean binary, String options) {
        Analysis analysis = Fixtures.choose("conformal-borrowing", options).prepare();
        List<Fit.Success> fits = IntStream.range(0, 1 << TRIAL)
                .filter(arms -> Integer.bitCount(arms) == 4)
                .mapToObj(arms -> (Fit.Success) analysis.run(data(seed, binary, arms), RandomStream.of(1)))
                .toList();
        double[] pValues =
                fits.stream().mapToDouble(fit -> fit.test().pValue()).sorted().toArray();
        assertThat(fits).hasSize(126).anyMatch(fit -> fit.quantity(0) > 0);
        assertThat(pValues[0]).isLessThan(0.1);
        for (int i = 0; i < pValues.length; i++) {
            assertThat((i + 1.0) / pValues.length).isLessThanOrEqualTo(pValues[i] + 1e-9);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "sides=2"})
    void stoppingEarlyChangesNoDecision(String options) {
        Analysis analysis = Fixtures.choose("conformal-borrowing", "permutations=39;alpha=0.4;" + options)
                .prepare();
        List<Boolean> decisions = new ArrayList<>();
        for (long seed = 0; seed < 40; seed++) {
            Dataset data = data(seed, seed % 2 == 0, 0b1111);
            decisions.add(analysis.rejects(analysis.run(data, RandomStream.of(seed))));
            assertThat(analysis.rejects(analysis.decide(data, RandomStream.of(seed))))
                    .isEqualTo(decisions.get((int) seed));
        }
        assertThat(decisions).contains(true, false);
    }
}

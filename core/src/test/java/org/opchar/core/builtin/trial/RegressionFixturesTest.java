package org.opchar.core.builtin.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.data.Dataset;
import org.opchar.core.fixtures.Fixtures;

/** The linear methods and the comparators against R's own functions; regressions/expected.R holds the calls. */
class RegressionFixturesTest {
    static Stream<Fixtures.Expected> values() {
        return Fixtures.expected("regressions");
    }

    @ParameterizedTest
    @MethodSource("values")
    void matchesR(Fixtures.Expected expected) {
        expected.assertIn(Fixtures.analyse(expected.method(), expected.options(), expected.data()));
    }

    @ParameterizedTest
    @CsvSource({"edpt, alike", "test_b, alike", "test_c, alike", "lrt, binary", "lrt_ed, binary"})
    void aModifierAlwaysHasItsMainEffect(String id, String file) {
        Dataset data = Fixtures.dataset("regressions/" + file + ".csv");
        assertThat(Fixtures.analyse(id, "modifiers=x1;covariates=x2", data).get("statistic"))
                .isCloseTo(
                        Fixtures.analyse(id, "modifiers=x1;covariates=x1|x2", data)
                                .get("statistic"),
                        within(1e-9));
    }

    /** The SE from 2,000 samples is itself uncertain by 1.6%. */
    @Test
    void theBootstrapOfPswIsNearItsSandwich() {
        Dataset data = Fixtures.dataset("regressions/alike.csv");
        Map<String, Double> sandwich = Fixtures.analyse("psw", "", data);
        Map<String, Double> bootstrap = Fixtures.analyse("psw", "bootstrap=2000", data);
        assertThat(bootstrap.get("estimate")).isEqualTo(sandwich.get("estimate"));
        assertThat(bootstrap.get("se"))
                .isNotEqualTo(sandwich.get("se"))
                .isCloseTo(sandwich.get("se"), withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"lm", "ttp", "psw", "fe", "re", "ipw", "matching", "t1", "t2", "combined", "edpt", "test_a"})
    void unitsChangeNoPValue(String id) {
        Map<String, Double> plain = Fixtures.analyse(id, "", Fixtures.dataset("regressions/unlike.csv"));
        for (double unit : new double[] {1e-6, 1e7}) {
            Map<String, Double> rescaled = Fixtures.analyse(id, "", Fixtures.dataset("regressions/unlike.csv", row ->
                    new double[] {row[0], unit * (row[1] + 50), row[2], (row[3] - 2000) / unit}));
            assertThat(rescaled.get("p_value")).isCloseTo(plain.get("p_value"), within(1e-6));
            if (plain.containsKey("estimate")) {
                assertThat(rescaled.get("estimate") / unit).isCloseTo(plain.get("estimate"), within(1e-6));
            }
        }
    }
}

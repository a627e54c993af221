package org.opchar.core.builtin.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.data.Dataset;
import org.opchar.core.fixtures.Fixtures;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Wald;
import org.opchar.core.random.RandomStream;

/** Against R's survival package, on times with many ties; survival/expected.R holds the calls. */
class SurvivalFixturesTest {
    private static final String FILE = "survival/tied.csv";

    static Stream<Fixtures.Expected> values() {
        return Fixtures.expected("survival");
    }

    @ParameterizedTest
    @MethodSource("values")
    void matchesR(Fixtures.Expected expected) {
        expected.assertIn(Fixtures.analyse(expected.method(), expected.options(), expected.data()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cox", "log-rank"})
    void theDirectionSaysWhetherLongerIsBetter(String id) {
        double longer = Fixtures.analyse(id, "", Fixtures.dataset(FILE)).get("p_value");
        assertThat(longer).isLessThan(0.5);
        assertThat(Fixtures.analyse(id, "direction=less", Fixtures.dataset(FILE))
                        .get("p_value"))
                .isCloseTo(1 - longer, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cox", "log-rank", "ca-ppmx", "is-cox", "matching-cox", "matching-log-rank"})
    void noEventsIsANamedFailure(String id) {
        Dataset data = Fixtures.dataset(FILE, row -> new double[] {row[0], row[1], 0, row[3], row[4]});
        String options = id.startsWith("ca") || id.startsWith("is") ? "iterations=50;burnin=0;thin=1" : "";
        assertThat(Fixtures.choose(id, options).prepare().run(data, RandomStream.of(1)))
                .isInstanceOf(Fit.Failure.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void anArmWithoutEventsHasNoFiniteHazardRatio(int arm) {
        Dataset data = Fixtures.dataset(FILE, row ->
                new double[] {row[0], row[1], row[0] == arm ? 0 : row[2], row[3], row[4]});
        assertThat(Fixtures.choose("cox", "").prepare().run(data, RandomStream.of(1)))
                .isEqualTo(Wald.UNIDENTIFIED);
        assertThat(Fixtures.analyse("log-rank", "sides=2", data).get("p_value")).isLessThan(1e-4);
    }
}

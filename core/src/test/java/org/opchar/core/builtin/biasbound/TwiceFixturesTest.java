package org.opchar.core.builtin.biasbound;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.opchar.core.fixtures.Fixtures;

/** Against values from an independent implementation in R, on simulated data sets. */
class TwiceFixturesTest {
    static Stream<Fixtures.Expected> values() {
        return Fixtures.expected("testing-twice");
    }

    @ParameterizedTest
    @MethodSource("values")
    void matchesTheReference(Fixtures.Expected expected) {
        expected.assertIn(Fixtures.analyse(expected.method(), expected.options(), expected.data()));
    }
}

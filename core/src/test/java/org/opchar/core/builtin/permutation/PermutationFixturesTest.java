package org.opchar.core.builtin.permutation;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.opchar.core.fixtures.Fixtures;

/** Against values from an independent implementation in R, on simulated data sets. */
class PermutationFixturesTest {
    static Stream<Fixtures.Expected> values() {
        return Fixtures.expected("permutation");
    }

    /** The reference never standardizes, and takes x1 as the modifier unless told otherwise. */
    @ParameterizedTest
    @MethodSource("values")
    void matchesTheReference(Fixtures.Expected expected) {
        expected.assertIn(Fixtures.analyse(
                expected.method(), "standardize=false;modifiers=x1;" + expected.options(), expected.data()));
    }
}

package org.opchar.core.builtin.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.opchar.core.fixtures.Fixtures;

/** The eight methods against values from an independent implementation in R, on simulated data sets. */
class FixturesTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/eight-methods/expected.csv", numLinesToSkip = 1)
    void matchesTheReference(String dataset, String method, String quantity, double value, double tolerance)
            throws IOException {
        // The reference cannot share our random numbers, so it spaces the patients whom pss-re takes.
        String options = method.equals("pss-re") ? "selection=spaced" : "";
        assertThat(Fixtures.analyse(method, options, Trials.fixture(dataset)).get(quantity))
                .isCloseTo(value, within(tolerance));
    }
}

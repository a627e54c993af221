package org.opchar.reports.stored;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.runner.MonteCarloEstimate;

class MethodRowTest {
    /** In R, pbinom(x - 1, 10000, 0.05, lower.tail = FALSE) is 0.0267 at 543 and 0.0241 at 544. */
    @ParameterizedTest
    @CsvSource({"0, 10000, false", "543, 10000, false", "544, 10000, true", "1, 1, false", "2, 2, true"})
    void marksByTheExactBinomialTest(long rejections, long replicates, boolean marked) {
        assertThat(MonteCarloEstimate.rate(rejections, replicates).exceeds(0.05))
                .isEqualTo(marked);
    }
}

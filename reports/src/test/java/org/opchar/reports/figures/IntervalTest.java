package org.opchar.reports.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.opchar.reports.stored.Metric;
import org.opchar.runner.MonteCarloEstimate;

class IntervalTest {
    /** As prop.test(250, 10000, correct = FALSE) gives in R. */
    @Test
    void aRateHasWilsonsInterval() {
        Interval interval = Interval.of(Metric.TYPE1_ERROR, new MonteCarloEstimate(0.025, 0.00156, 10_000));
        assertThat(interval.lower()).isCloseTo(0.022118, within(1e-6));
        assertThat(interval.upper()).isCloseTo(0.028247, within(1e-6));
    }
}

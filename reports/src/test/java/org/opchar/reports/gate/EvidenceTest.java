package org.opchar.reports.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Check;

class EvidenceTest {
    private static final double LEVEL_OF_100_CELLS = 0.001 / 200;

    private static Check.Bound ceiling(double limit, double detect) {
        return new Check.Bound(true, limit, detect);
    }

    /** The counts are R's qbinom(5e-6, R, 0.025, lower.tail = FALSE) + 1; the rates solve pbinom for 90%. */
    @ParameterizedTest
    @CsvSource({"1000, 51, 0.060", "10000, 323, 0.035", "100000, 2722, 0.028"})
    void failsAtTheExactCountAndAFloorMirrorsIt(long replicates, long fails, double detected) {
        Check.Bound bound = ceiling(0.025, 0.04);
        assertThat(new RateEvidence(fails, replicates, bound).chance()).isLessThanOrEqualTo(LEVEL_OF_100_CELLS);
        assertThat(new RateEvidence(fails - 1, replicates, bound).chance()).isGreaterThan(LEVEL_OF_100_CELLS);
        assertThat(new RateEvidence(0, replicates, bound).detectable(LEVEL_OF_100_CELLS))
                .isCloseTo(detected, within(0.0005));

        RateEvidence floor = new RateEvidence(replicates - fails, replicates, new Check.Bound(false, 0.975, 0.96));
        assertThat(floor.chance())
                .isCloseTo(new RateEvidence(fails, replicates, bound).chance(), withinPercentage(1e-6));
        assertThat(floor.detectable(LEVEL_OF_100_CELLS)).isCloseTo(1 - detected, within(0.0005));
    }

    /** From R's qbeta. */
    @Test
    void confidenceLimitsAreClopperAndPearsons() {
        assertThat(new RateEvidence(250, 10_000, ceiling(0.03, 0.04)).confidenceLimit())
                .isCloseTo(0.027723006, within(1e-8));
        assertThat(new RateEvidence(0, 100, ceiling(0.03, 0.04)).confidenceLimit())
                .isCloseTo(0.029513050, within(1e-8));
        assertThat(new RateEvidence(80, 100, new Check.Bound(false, 0.7, 0.6)).confidenceLimit())
                .isCloseTo(0.722799750, within(1e-8));
        assertThat(new RateEvidence(100, 100, ceiling(0.03, 0.04)).confidenceLimit())
                .isEqualTo(1);
    }

    @Property(seed = "5", tries = 60)
    void theReplicatesNamedAreEnoughAndNotFarTooMany(
            @ForAll @DoubleRange(min = 0.01, max = 0.6) double limit,
            @ForAll @IntRange(min = 1, max = 50) int replicates) {
        Check.Bound bound = ceiling(limit, 1.5 * limit);
        long needed = (long) new RateEvidence(0, replicates, bound)
                .shortfall(LEVEL_OF_100_CELLS)
                .orElseThrow();
        assertThat(new RateEvidence(0, needed, bound).shortfall(LEVEL_OF_100_CELLS))
                .isEmpty();
        assertThat(new RateEvidence(0, needed * 3 / 4, bound).shortfall(LEVEL_OF_100_CELLS))
                .isPresent();
    }

    /** (z(0.001) + z(0.1))^2 = 19.11 times (MCSE / gap)^2 = 0.25 times 1,000 replicates. */
    @Test
    void aMeanNeedsReplicatesByTheNormalFormula() {
        MeanEvidence evidence = MeanEvidence.of(new MonteCarloEstimate(0.1, 0.01, 1000), 1000, ceiling(0.1, 0.12));
        assertThat(evidence.shortfall(0.001)).hasValue(4800);
        assertThat(evidence.detectable(0.001)).isCloseTo(0.14372, within(1e-5));
    }
}

package org.opchar.core.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinomialTest {

    /** From R's pbinom. */
    @ParameterizedTest
    @CsvSource({
        "544, 10000, 0.05, 0.024063922",
        "3, 1000000000, 1e-9, 0.080301397",
        "150020000, 3000000000, 0.05, 0.046932688",
        "0, 5, 0.3, 1",
        "6, 5, 0.3, 0",
        "1, 5, 0, 0",
        "5, 5, 1, 1"
    })
    void tailsAreExact(long x, long n, double p, double expected) {
        assertThat(Binomial.upperTail(x, n, p)).isCloseTo(expected, within(1e-6));
        assertThat(Binomial.lowerTail(x - 1, n, p)).isCloseTo(1 - expected, within(1e-6));
    }

    @Property(seed = "4", tries = 300)
    void fishersTestIsTheHypergeometricTail(
            @ForAll @IntRange(min = 1, max = 3000) int n,
            @ForAll @IntRange(min = 1, max = 3000) int otherN,
            @ForAll @DoubleRange(min = 0, max = 1) double rate,
            @ForAll @DoubleRange(min = 0, max = 1) double otherRate) {
        int x = (int) (rate * n);
        int otherX = (int) (otherRate * otherN);
        double expected = new HypergeometricDistribution(null, n + otherN, x + otherX, n).upperCumulativeProbability(x);
        assertThat(Binomial.fisherUpperTail(x, n, otherX, otherN))
                .isCloseTo(expected, within(1e-300 + 1e-9 * expected));
    }
}

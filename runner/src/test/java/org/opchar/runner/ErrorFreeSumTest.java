package org.opchar.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ErrorFreeSumTest {
    @Property(tries = 200, seed = "1")
    void equalsTheDecimalSumHoweverItIsCut(@ForAll long seed, @ForAll @IntRange(min = 1, max = 1020) int range) {
        SplittableRandom random = new SplittableRandom(seed);
        BigDecimal expected = BigDecimal.ZERO;
        List<ErrorFreeSum> parts = Stream.generate(ErrorFreeSum::new).limit(4).toList();
        for (int i = 0; i < 60; i++) {
            double value = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-range - 54, range));
            expected = expected.add(new BigDecimal(value));
            parts.get(random.nextInt(3)).add(value);
        }
        ErrorFreeSum total = new ErrorFreeSum();
        parts.forEach(total::merge);
        assertThat(total.value()).isEqualByComparingTo(expected);
    }

    @Test
    void aLargeMeanCostsTheSpreadNoDigits() {
        Moments near = Moments.ofFour();
        Moments far = Moments.ofFour();
        for (double value : new double[] {0.125, 1, -3, 2.5, 0.75}) {
            near.add(value);
            far.add(value + 1e6);
        }
        assertThat(far.variance()).isEqualTo(near.variance());
        assertThat(far.varianceWithError().mcse())
                .isCloseTo(near.varianceWithError().mcse(), within(1e-7));
    }

    @Test
    void equalValuesHaveNoSpreadAndOneValueAnUnknownOne() {
        Moments moments = Moments.ofFour();
        moments.add(0.1);
        assertThat(moments.mean()).isEqualTo(new MonteCarloEstimate(0.1, Double.NaN, 1));
        moments.add(0.1);
        moments.add(0.1);
        assertThat(moments.mean()).isEqualTo(new MonteCarloEstimate(0.1, 0, 3));
        assertThat(moments.varianceWithError().root()).isEqualTo(new MonteCarloEstimate(0, 0, 3));
    }
}

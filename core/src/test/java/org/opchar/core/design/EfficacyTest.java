package org.opchar.core.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.numerics.Normal;

class EfficacyTest {
    private static double[] bounds(Efficacy.Rule rule, int... counts) {
        Efficacy efficacy = new Efficacy(counts.length, rule);
        Boundary boundary = efficacy.start(0.025, 1);
        for (int look = 1; look <= counts.length; look++) {
            boundary = efficacy.next(boundary, look, counts[look - 1]);
        }
        return IntStream.rangeClosed(1, counts.length).mapToDouble(boundary::at).toArray();
    }

    private static Efficacy.Rule spent(Spending function, double gamma, int planned) {
        return new Efficacy.Spent(function, gamma, Set.of(), planned);
    }

    /** Exact sums merge trials by their bounds, so it must not matter which thread computed them, or how often. */
    @Test
    void boundsThatAreComputedTwiceAreEqual() {
        IntFunction<Boundary> at = count -> {
            Efficacy own = new Efficacy(2, spent(Spending.POCOCK, 0, 10));
            return own.next(own.start(0.025, 1), 1, count);
        };
        assertThat(at.apply(4))
                .isEqualTo(at.apply(4))
                .hasSameHashCodeAs(at.apply(4))
                .isNotEqualTo(at.apply(5));
    }

    /** From getDesignGroupSequential of rpact 4.4.0, whose own error grows with the looks. */
    @Test
    void manyLooksAgreeWithRpact() {
        assertThat(bounds(
                        spent(Spending.POCOCK, 0, 10),
                        IntStream.rangeClosed(1, 10).toArray()))
                .containsExactly(
                        new double[] {
                            2.65511005,
                            2.62324195,
                            2.58963672,
                            2.56207871,
                            2.53974734,
                            2.52140411,
                            2.50608627,
                            2.49309740,
                            2.48193408,
                            2.47222697
                        },
                        within(1e-5));
        assertThat(bounds(spent(Spending.HWANG_SHIH_DECANI, 2, 50), 10, 20, 30, 40, 50))
                .containsExactly(
                        new double[] {2.34427647, 2.37168931, 2.41284548, 2.46900517, 2.53581630}, within(1e-6));
    }

    /** From R's integrate and uniroot. */
    @ParameterizedTest
    @CsvSource({"299, 1.960867037, 2.060381917", "9999, 1.959991025, 1.983933069"})
    void looksThatAreOnePatientApartAreStillRight(int count, double first, double last) {
        assertThat(bounds(spent(Spending.POCOCK, 0, count + 1), count, count + 1))
                .containsExactly(new double[] {first, last}, within(1e-8));
    }

    @Test
    void aLastLookThatAddsNothingTakesThePreviousOnesPlace() {
        Efficacy.Rule rule = spent(Spending.POCOCK, 0, 300);

        assertThat(bounds(rule, 100, 200, 200)[2]).isCloseTo(bounds(rule, 100, 200)[1], within(1e-12));
        assertThat(bounds(rule, 100, 100)[1]).isCloseTo(Normal.Z_95, within(1e-12));
    }

    @Test
    void aLookWithNextToNoAlphaHasNoBound() {
        assertThat(bounds(spent(Spending.OBRIEN_FLEMING, 0, 300), 20, 300)[0]).isNaN();
        assertThat(bounds(spent(Spending.HWANG_SHIH_DECANI, -900, 300), 150, 300)[1])
                .isCloseTo(Normal.Z_95, within(1e-12));
    }

    /** Random walks cross in 2.5% of trials. Over all tries, a false alarm has a chance below 0.001. */
    @Property(tries = 12, seed = "1")
    void boundsAtAnyCountsSpendAlpha(@ForAll long seed, @ForAll Spending function) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] counts =
                random.ints(random.nextInt(2, 9), 1, 400).distinct().sorted().toArray();
        double[] bounds = bounds(spent(function, random.nextDouble(-6, 3), 400), counts);
        int trials = 200_000;
        int crossings = 0;
        for (int trial = 0; trial < trials; trial++) {
            double sum = 0;
            boolean crossed = false;
            for (int look = 0; look < counts.length; look++) {
                sum += random.nextGaussian() * Math.sqrt(counts[look] - (look == 0 ? 0 : counts[look - 1]));
                crossed |= sum / Math.sqrt(counts[look]) >= bounds[look];
            }
            crossings += crossed ? 1 : 0;
        }

        assertThat((double) crossings / trials).isCloseTo(0.025, within(4 * Math.sqrt(0.025 * 0.975 / trials)));
    }
}

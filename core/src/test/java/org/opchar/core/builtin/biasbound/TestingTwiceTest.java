package org.opchar.core.builtin.biasbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Dataset;
import org.opchar.core.fixtures.Fixtures;
import org.opchar.core.models.contrasts.LargestNormal;
import org.opchar.core.models.contrasts.TwicePower;
import org.opchar.core.models.contrasts.Variances;
import org.opchar.core.random.RandomStream;

class TestingTwiceTest {
    private static final Dataset BASIC = Fixtures.dataset("testing-twice/basic.csv");

    /** With no variance in the treated mean and w = 1/2, the correlation is sqrt(v0 / (v0 + ve)). */
    @ParameterizedTest
    @CsvSource({"0.5, 2.212135093", "0.7, 2.179884830", "1, 1.959963985"})
    void criticalValuesAreTheKnownOnes(double correlation, double expected) {
        Variances variances = new Variances(0, correlation * correlation, 1 - correlation * correlation);
        assertThat(new LargestNormal(variances, List.of(0.5)).criticalValue(0.025))
                .isCloseTo(expected, within(1e-9));
    }

    /** The false-alarm probability is 5e-5 in all. */
    @Test
    void theLargestOfSeveralContrastsIsAsSimulated() {
        Variances variances = new Variances(0.2, 1, 0.5);
        List<Double> weights = List.of(0.6, 0.0, 0.25);
        SplittableRandom random = new SplittableRandom(1);
        double[] largest = DoubleStream.generate(() -> {
                    Contrasts drawn = new Contrasts(
                            random.nextGaussian(0, Math.sqrt(0.2)),
                            random.nextGaussian(),
                            random.nextGaussian(0, Math.sqrt(0.5)),
                            variances,
                            0,
                            0);
                    return weights.stream()
                            .mapToDouble(w -> drawn.statistic(w, 1))
                            .reduce(drawn.statistic(1, 1), Math::max);
                })
                .limit(400_000)
                .toArray();
        for (double t : new double[] {-1.5, -0.2, 0, 0.7, 1.5, 2.3, 3}) {
            double chance = new LargestNormal(variances, weights).survivalProbability(t);
            assertThat((double) Arrays.stream(largest)
                                    .filter(value -> value > t)
                                    .count()
                            / largest.length)
                    .isCloseTo(chance, within(4.5 * Math.sqrt(chance * (1 - chance) / largest.length)));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "t1, ''",
        "t2, delta0=0.2",
        "t2, delta0=0.2;direction=less",
        "combined, delta0=0.3",
        "combined, delta0=0.3;w=0.1|0.6;direction=less"
    })
    void theIntervalEndsWhereTheTwoSidedTestStartsToReject(String id, String options) {
        Map<String, Double> interval = Fixtures.analyse(id, options, BASIC);
        assertThat(interval.get("lower")).isLessThan(interval.get("upper"));
        for (String end : List.of("lower", "upper")) {
            assertThat(Fixtures.analyse(id, options + ";sides=2;theta0=" + interval.get(end), BASIC)
                            .get("p_value"))
                    .isCloseTo(0.05, within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({"t2, ''", "t2, sides=2", "combined, ''", "combined, w=0.1|0.5"})
    void theTippingPointIsWhereThePValueReachesAlpha(String id, String options) {
        String nearly =
                options + ";theta0=" + (Fixtures.analyse("t1", "", BASIC).get("lower") + 0.001);
        double bound = Fixtures.analyse(id, nearly, BASIC).get("tipping_point");
        assertThat(Fixtures.analyse(id, nearly + ";delta0=" + bound, BASIC).get("p_value"))
                .isCloseTo(0.025, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"t1", "t2", "combined"})
    void aTwoSidedStatisticKeepsTheSignOfBenefit(String id) {
        assertThat(Fixtures.analyse(id, "sides=2;theta0=-5", BASIC).get("statistic"))
                .isPositive();
        assertThat(Fixtures.analyse(id, "sides=2;theta0=5", BASIC).get("statistic"))
                .isNegative();
    }

    @Test
    void matchingKeepsTrialPatientsWhoLackACovariate() {
        Dataset gappy = Fixtures.dataset("regressions/alike.csv", row ->
                new double[] {row[0], row[1], row[2], row[3] > 70 ? Double.NaN : row[3]});
        assertThat(Fixtures.analyse("t2", "match=optimal;w=1", gappy).get("statistic"))
                .isEqualTo(Fixtures.analyse("t1", "", gappy).get("statistic"));
    }

    @Test
    void aMarginIsANullEffectOnTheSideOfHarm() {
        assertThat(Fixtures.analyse("combined", "margin=0.2", BASIC))
                .isEqualTo(Fixtures.analyse("combined", "theta0=-0.2", BASIC));
        assertThat(Fixtures.analyse("combined", "margin=0.2;direction=less", BASIC))
                .isEqualTo(Fixtures.analyse("combined", "theta0=0.2;direction=less", BASIC));
    }

    @Test
    void theShortcutChangesNoDecision() {
        int rejections = 0;
        for (int step = -300; step < 300; step++) {
            Analysis analysis = Fixtures.choose(
                            "combined", "w=0.2|0.5;sides=" + (1 + (step & 1)) + ";theta0=" + step / 300.0)
                    .prepare();
            boolean rejects = analysis.rejects(analysis.run(BASIC, RandomStream.of(1)));
            assertThat(analysis.rejects(analysis.decide(BASIC, RandomStream.of(1))))
                    .isEqualTo(rejects);
            rejections += rejects ? 1 : 0;
        }
        assertThat(rejections).isStrictlyBetween(0, 600);
    }

    @Property(tries = 200, seed = "1")
    void noWeightBeatsTheOptimalOne(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Variances variances = new Variances(
                random.nextDouble(0.002, 0.05), random.nextDouble(0.002, 0.05), random.nextDouble(0.002, 0.05));
        TwicePower design =
                new TwicePower(variances, random.nextDouble(0.01, 0.6), 0.1, random.nextDouble(0.1, 0.5), 0.025);
        for (int percent = 0; percent <= 100; percent++) {
            assertThat(design.power(percent / 100.0)).isLessThanOrEqualTo(design.power(design.optimalWeight()) + 1e-12);
        }
    }

    @Test
    void theDesignSensitivityDividesPowerOneFromPowerZero() {
        Variances huge = new Variances(1e-8, 2e-8, 1e-8);
        double sensitivity = new TwicePower(huge, 0.3, 0.2, 0.2, 0.025).designSensitivity(0.25);
        assertThat(new TwicePower(huge, 0.3, 0.2, sensitivity - 0.01, 0.025).power(0.25))
                .isCloseTo(1, within(1e-9));
        assertThat(new TwicePower(huge, 0.3, 0.2, sensitivity + 0.01, 0.025).power(0.25))
                .isCloseTo(0, within(1e-9));
    }
}

package org.opchar.runner.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.numerics.Normal;
import org.opchar.core.text.InputException;

/** The search on curves without noise, where the answer is known. */
class CrossingTest {
    private static final long MOST = 20_000;

    private static Axis patients(long lowest, long highest, long start) {
        return new Axis(BigDecimal.ZERO, BigDecimal.ONE, lowest, highest, start, Math.max(1, start / 2), true, true);
    }

    /** NaN marks an impossible value. */
    private static Crossing search(Axis axis, DoubleUnaryOperator power) {
        return new Crossing(
                axis,
                (value, after, last) -> {
                    double p = power.applyAsDouble(value);
                    if (Double.isNaN(p)) {
                        throw new InputException("not at " + (long) value);
                    }
                    return (long) (p * last) - (long) (p * after);
                },
                0.8,
                MOST);
    }

    /** Power 0.8 at the given size. */
    private static double smooth(double n, double size) {
        return Normal.survivalProbability(1.645 - (1.645 + 0.8416) * Math.sqrt(n / size));
    }

    @Property(seed = "1", tries = 200)
    void findsTheFirstToothAndTheStableSizeFromAnyStart(
            @ForAll @IntRange(min = 30, max = 150) int size,
            @ForAll @IntRange(min = 2, max = 900) int start,
            @ForAll @IntRange(min = 2, max = 6) int period) {
        DoubleUnaryOperator power = n -> Math.min(1, smooth(n, size) + 0.04 * (n % period / period - 0.5));
        LongPredicate reaches = n -> (long) (power.applyAsDouble((double) n) * MOST) >= 0.8 * MOST;
        Crossing crossing = search(patients(1, 1000, start), power);
        long first = crossing.reaching().get(0);
        assertThat(first)
                .isEqualTo(LongStream.range(1, 1000).filter(reaches).min().orElseThrow());
        assertThat(crossing.stable(first))
                .contains(1
                        + LongStream.range(1, 1000)
                                .filter(reaches.negate())
                                .max()
                                .orElseThrow());
        assertThat(first).isBetween(crossing.lower(), crossing.upper(first).orElseThrow());
        assertThat(crossing.replicates()).isLessThan(30 * MOST);
    }

    @Test
    void stopsAtTheEdgeOfWhatIsPossible() {
        Crossing tooFew = search(patients(0, 10_000, 100), n -> n > 457 ? Double.NaN : smooth(n, 900));
        assertThat(tooFew.reaching()).isEmpty();
        assertThat(tooFew.last()).isEqualTo(457);
        assertThat(tooFew.obstacle(1)).contains("not at 458");

        Crossing ample = search(patients(0, 10_000, 100), n -> n < 3 ? Double.NaN : 0.95);
        assertThat(ample.reaching().get(0)).isEqualTo(3);
        assertThat(ample.isAtStart(3)).isTrue();

        assertThatThrownBy(() -> search(patients(500, 600, 500), n -> Double.NaN))
                .hasMessage("not at 500");
    }

    @Test
    void aFlatCurveNearTheTargetEndsSoon() {
        Crossing crossing = search(patients(0, 10_000, 100), n -> 0.799);
        assertThat(crossing.reaching()).isEmpty();
        assertThat(crossing.replicates()).isLessThan(20 * MOST);
    }

    @ParameterizedTest
    @ValueSource(longs = {10, 700, 2500})
    void findsOutThatPowerFalls(long start) {
        Axis sd = new Axis(BigDecimal.ZERO, new BigDecimal("0.001"), -100_000, 100_000, start, 500, false, false);
        Crossing crossing = search(sd, value -> value <= 0 ? Double.NaN : smooth(1, value * value / (1.3 * 1.3)));
        assertThat(crossing.axis().descends()).isTrue();
        assertThat(crossing.axis().value(crossing.reaching().get(0))).isCloseTo(1.3, within(0.003));
    }
}

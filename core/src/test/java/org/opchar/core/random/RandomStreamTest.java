package org.opchar.core.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RandomStreamTest {
    /** These are our own draws, recorded: if they change, so does every seeded result. */
    @Test
    void drawsArePinned() {
        UniformRandomProvider generator =
                RandomStream.of(2026).split("s1").split(7).generator();
        assertThat(List.of(generator.nextLong(), generator.nextInt(1000), generator.nextDouble()))
                .containsExactly(6278164168109610031L, 748, 0.47873434490940314);
    }

    @Test
    void differentPathsGiveDifferentStreams() {
        Set<Long> first = new HashSet<>();
        for (int a = 0; a < 40; a++) {
            for (int b = 0; b < 40; b++) {
                for (int c = 0; c < 40; c++) {
                    first.add(RandomStream.of(a)
                            .split(b)
                            .split("x" + c)
                            .generator()
                            .nextLong());
                }
            }
        }
        assertThat(first).hasSize(64_000);
    }

    /** Simulations use a few draws from each of many streams. False alarm: 0.01% for each case. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void neighbouringStreamsAreIndependent(int skipped) {
        long[] counts = new long[256];
        for (int key = 0; key < 200_000; key += 2) {
            int cell = 0;
            for (int offset = 0; offset < 2; offset++) {
                UniformRandomProvider generator =
                        RandomStream.of(1).split(key + offset).generator();
                cell = 16 * cell + (int) (generator.longs(skipped + 1).toArray()[skipped] >>> 60);
            }
            counts[cell]++;
        }
        double[] even = new double[counts.length];
        Arrays.fill(even, 1);
        assertThat(new ChiSquareTest().chiSquareTest(even, counts)).isGreaterThan(1e-4);
    }
}

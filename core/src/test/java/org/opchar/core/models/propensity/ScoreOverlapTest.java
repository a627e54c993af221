package org.opchar.core.models.propensity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScoreOverlapTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.03, 0.5, 1, 4})
    void aKernelByMultiplesIsTheNormalDensity(double step) {
        double[] density = new double[512];
        double z = Math.max(-9.5, -300 * step);
        ScoreOverlap.addKernel(density, 0, 511, z, step, 2);
        for (int point = 0; point < density.length; point++) {
            assertThat(density[point]).isCloseTo(2 * new NormalDistribution().density(z + point * step), within(1e-10));
        }
    }
}

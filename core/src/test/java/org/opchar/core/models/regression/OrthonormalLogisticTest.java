package org.opchar.core.models.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.opchar.core.numerics.PortableMath;

class OrthonormalLogisticTest {
    /** Few patients, rare outcomes and steep slopes give constant and separated outcomes too. */
    @Property(tries = 400, seed = "18")
    void itEqualsThePlainFit(
            @ForAll long seed,
            @ForAll @IntRange(min = 4, max = 200) int patients,
            @ForAll @IntRange(max = 6) int slope,
            @ForAll @IntRange(min = -5, max = 1) int intercept) {
        Random random = new Random(seed);
        double[][] columns = new double[3][patients];
        double[] outcomes = new double[patients];
        for (int i = 0; i < patients; i++) {
            columns[0][i] = random.nextGaussian();
            columns[1][i] = random.nextInt(8) == 0 ? 1 : 0;
            columns[2][i] = 50 + 10 * random.nextDouble();
            outcomes[i] = random.nextDouble() < PortableMath.expit(intercept + slope * columns[0][i]) ? 1 : 0;
        }
        OrthonormalLogistic quick = OrthonormalLogistic.of(columns, outcomes);
        PatientLogistic plain = new PatientLogistic(columns, outcomes);

        assertThat(quick.converged()).isEqualTo(plain.converged());
        assertThat(Arrays.stream(quick.logOdds()).map(PortableMath::expit).toArray())
                .containsExactly(
                        Arrays.stream(plain.logOdds()).map(PortableMath::expit).toArray(), within(1e-8));
    }
}

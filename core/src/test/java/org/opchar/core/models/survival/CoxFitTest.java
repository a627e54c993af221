package org.opchar.core.models.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.numerics.Vectors;

/**
 * Against R's survival 3.5.3, on synthetic patients with tied times: {@code coxph(Surv(time, event) ~ x + arm + strata(stratum),
 * weights = weight, ties = ..., robust = TRUE)}, with and without the strata and the weights.
 */
class CoxFitTest {
    private static final int[] STRATA = {0, 20, 40, 60};

    /** stratum, x, arm, weight, time and event. */
    private static double[][] columns() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/test/resources/cox/synthetic.csv"));
        return IntStream.range(0, 6)
                .mapToObj(j -> lines.stream()
                        .skip(1)
                        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[j]))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static CoxFit fit(double[][] data, int[] strata, double[] weights, CoxFit.Ties ties) {
        return new CoxFit(new double[][] {data[1], data[2]}, strata, weights, data[4], data[5], ties);
    }

    @ParameterizedTest
    @CsvSource({
        "EFRON, false, false, -0.4414030353, 0.3376811508, 0.3212869952",
        "EFRON, false, true, -0.5707295679, 0.3532503710, 0.3456249418",
        "EFRON, true, false, -0.5308797413, 0.3357095959, 0.3717871353",
        "EFRON, true, true, -0.6974556221, 0.3492424843, 0.3939536482",
        "BRESLOW, false, false, -0.4041979358, 0.3360053315, 0.3008048929",
        "BRESLOW, false, true, -0.5450616132, 0.3514812809, 0.3273053250",
        "BRESLOW, true, false, -0.4930633334, 0.3347640078, 0.3498413564",
        "BRESLOW, true, true, -0.6747928204, 0.3484808884, 0.3768075819"
    })
    void equalsCoxph(CoxFit.Ties ties, boolean weighted, boolean stratified, double slope, double error, double robust)
            throws IOException {
        double[][] data = columns();
        CoxFit fit = fit(data, stratified ? STRATA : new int[] {0, 60}, weighted ? data[3] : null, ties);

        assertThat(fit.lastSlope()).isCloseTo(slope, within(1e-7));
        assertThat(fit.lastStandardError()).isCloseTo(error, within(1e-7));
        assertThat(fit.lastSandwichError()).isCloseTo(robust, within(1e-7));
    }

    @Test
    void aWeightOfZeroLeavesAPatientOut() throws IOException {
        double[][] data = columns();
        CoxFit without = fit(
                data,
                new int[] {0, 60},
                IntStream.range(0, 60).mapToDouble(i -> i < 45 ? data[3][i] : 0).toArray(),
                CoxFit.Ties.EFRON);
        double[][] first = Vectors.gather(data, IntStream.range(0, 45).toArray());
        CoxFit fewer = fit(first, new int[] {0, 45}, first[3], CoxFit.Ties.EFRON);

        assertThat(without.lastSlope()).isCloseTo(fewer.lastSlope(), within(1e-7));
        assertThat(without.lastSandwichError()).isCloseTo(fewer.lastSandwichError(), within(1e-7));
    }

    @Test
    void anArmThatTheStrataDetermineHasNoSlope() throws IOException {
        double[][] data = columns();
        Arrays.setAll(data[2], i -> i < 20 ? 1 : 0);

        assertThat(fit(data, STRATA, null, CoxFit.Ties.EFRON).identifiesLast()).isFalse();
    }
}

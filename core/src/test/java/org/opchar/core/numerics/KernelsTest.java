package org.opchar.core.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.RowIndex;

/** Each hand-written kernel against the library that it stands in for. */
class KernelsTest {
    @Test
    void expAndLogAreWithinTheirUlps() {
        SplittableRandom random = new SplittableRandom(1);
        double worstExp = 0;
        double worstLog = 0;
        for (int i = 0; i < 300_000; i++) {
            double x = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-40, 11));
            double exp = StrictMath.exp(x);
            if (exp > 0 && Double.isFinite(exp)) {
                double log = StrictMath.log(exp);
                worstExp = Math.max(worstExp, Math.abs(PortableMath.exp(x) - exp) / Math.ulp(exp));
                worstLog = Math.max(worstLog, Math.abs(PortableMath.log(exp) - log) / Math.ulp(log));
            }
        }
        assertThat(worstExp).isLessThanOrEqualTo(2);
        assertThat(worstLog).isLessThanOrEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -0.0, 710, -750, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void expKeepsTheSpecialCases(double x) {
        assertThat(Double.compare(PortableMath.exp(x), StrictMath.exp(x))).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, -1, Double.MIN_VALUE, Double.MAX_VALUE, Double.NaN, Double.POSITIVE_INFINITY})
    void logKeepsTheSpecialCases(double x) {
        assertThat(Double.compare(PortableMath.log(x), StrictMath.log(x))).isZero();
    }

    /** From pnorm(z, lower.tail = FALSE) in R. */
    @ParameterizedTest
    @CsvSource({
        "-3, 0.9986501019683699",
        "0, 0.5",
        "0.3, 0.38208857781104733",
        "1.96, 0.024997895148220428",
        "5, 2.8665157187919391e-07",
        "9, 1.1285884059538408e-19",
        "30, 4.9067139271481872e-198"
    })
    void theNormalTailKeepsItsDigits(double z, double tail) {
        assertThat(Normal.survivalProbability(z) / tail).isCloseTo(1, within(1e-12));
    }

    @Test
    void logGammaEqualsTheLibrarys() {
        for (double x = 1e-12; x < 1e9; x *= 1.01) {
            double expected = org.apache.commons.math3.special.Gamma.logGamma(x);
            assertThat(PortableMath.logGamma(x)).isCloseTo(expected, within(1e-13 * Math.max(1, Math.abs(expected))));
        }
    }

    @Test
    void theNormalTailEqualsTheLibrarysEverywhere() {
        for (double z = -9; z < 9; z += 0.003) {
            double tail = org.apache.commons.math3.special.Erf.erfc(z / Math.sqrt(2)) / 2;
            assertThat(Normal.survivalProbability(z) / tail).isCloseTo(1, within(1e-12));
        }
    }

    @Property(tries = 50, seed = "1")
    void choleskySolvesAsEjmlDoes(@ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int size) {
        SplittableRandom random = new SplittableRandom(seed);
        DMatrixRMaj design = DMatrixRMaj.wrap(
                3 * size, size, random.doubles(3L * size * size, -1, 1).toArray());
        DMatrixRMaj matrix = CommonOps_DDRM.multTransA(design, design, null);
        double[] b = random.doubles(size).toArray();
        DMatrixRMaj expected = new DMatrixRMaj(size, 1);
        CommonOps_DDRM.solve(matrix, new DMatrixRMaj(b), expected);

        Cholesky factor = new Cholesky(size);
        double[] x = new double[size];
        assertThat(factor.factor(matrix.data)).isTrue();
        assertThat(factor.solve(b, x)).isCloseTo(Vectors.dot(b, expected.data), within(1e-9));
        assertThat(x).containsExactly(expected.data, within(1e-9));
    }

    @Test
    void choleskyAddsARidgeToASingularMatrix() {
        Cholesky factor = new Cholesky(2);
        assertThat(factor.factor(new double[] {1, 1, 1, 0.999})).isFalse();
        assertThat(factor.factor(new double[] {1, 1, 1, 1})).isTrue();
        assertThat(factor.quadraticForm(new double[] {1, -1})).isCloseTo(2e8, withinPercentage(1e-3));
    }

    @Property(tries = 200, seed = "1")
    void theBucketSortGivesThePlainOrder(@ForAll long seed, @ForAll @IntRange(min = 0, max = 300) int size) {
        SplittableRandom random = new SplittableRandom(seed);
        double levels = random.nextBoolean() ? 20 : 1e12;
        double[] values = random.doubles(300)
                .map(u -> Math.floor(-levels * StrictMath.log(u)))
                .toArray();
        int[] rows = random.ints(size, 0, values.length).toArray();

        assertThat(Descending.order(values, rows)).isEqualTo(Descending.plainOrder(values, rows));
    }

    @Property(tries = 100, seed = "1")
    void rowsOfZerosAndOnesGetTheNumbersThatHashingGives(
            @ForAll long seed, @ForAll @IntRange(min = 0, max = 10) int width) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] levels = {0, 1, 0, 1, 0, 1, -0.0, 0.5, 2, 1e-320};
        double[][] columns = new double[width][];
        Arrays.setAll(
                columns,
                j -> random.ints(200, 0, levels.length)
                        .mapToDouble(level -> levels[level])
                        .toArray());
        int[] numbers = new int[200];

        new RowIndex(width).findAll(Cohort.of("s", new boolean[200], new double[200], columns), numbers, 0);

        assertThat(numbers).isEqualTo(RowIndex.number(columns, 200));
    }

    @Test
    void theCeilingOnExpIsAboveItAndClose() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 100_000; i++) {
            double x = i < 2000 ? (i - 1000) * StrictMath.log(2) : random.nextDouble(-700, 700);
            assertThat(PortableMath.expCeiling(x) / StrictMath.exp(x)).isBetween(1.0, 1.062);
        }
        assertThat(PortableMath.expCeiling(1e6)).isInfinite();
    }
}

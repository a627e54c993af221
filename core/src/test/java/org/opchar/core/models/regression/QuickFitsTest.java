package org.opchar.core.models.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/** Each quick fit against the careful one, on random designs from a few rows to many. */
class QuickFitsTest {
    private static final int GROUPS = 3;

    private static final class Rows {
        final double[][] columns;
        final int[] starts;
        final double[] trials;
        final double[] successes;

        Rows(double[][] columns, int[] starts, double[] trials, double[] successes) {
            this.columns = columns;
            this.starts = starts;
            this.trials = trials;
            this.successes = successes;
        }

        static Rows of(int seed) {
            SplittableRandom random = new SplittableRandom(seed);
            int each = 8 + random.nextInt(60);
            double[][] columns = new double[2 + random.nextInt(5)][GROUPS * each];
            double[] trials = new double[GROUPS * each];
            double[] successes = new double[trials.length];
            double[] shifts = random.doubles(GROUPS, -1, 1).toArray();
            for (int row = 0; row < trials.length; row++) {
                double logOdds = shifts[row / each];
                for (int j = 0; j < columns.length; j++) {
                    columns[j][row] = j < columns.length - 1 ? random.nextGaussian() : row < each ? row % 2 : 0;
                    logOdds += 0.4 * columns[j][row];
                }
                trials[row] = 2 + random.nextInt(4);
                double rate = PortableMath.expit(logOdds);
                successes[row] = (double) random.doubles((long) trials[row])
                        .filter(draw -> draw < rate)
                        .count();
            }
            return new Rows(
                    columns,
                    IntStream.rangeClosed(0, GROUPS).map(group -> group * each).toArray(),
                    trials,
                    successes);
        }
    }

    private static void assertAlike(LogisticModel quick, LogisticModel careful, Rows rows) {
        double[] contrast = Vectors.ones(rows.columns.length);
        for (int j = 0; j < contrast.length; j++) {
            assertThat(quick.slope(j)).isCloseTo(careful.slope(j), within(1e-7));
        }
        assertThat(quick.logOdds(0)).isCloseTo(careful.logOdds(0), within(1e-7));
        assertThat(quick.variance(contrast, 1) / careful.variance(contrast, 1)).isCloseTo(1, within(1e-6));
    }

    @Test
    void logisticRegression() {
        for (int seed = 0; seed < 100; seed++) {
            Rows rows = Rows.of(seed);
            LogisticFit quick = LogisticFit.of(rows.columns, rows.starts, rows.trials, rows.successes);

            assertThat(new QuickLogistic(quick).fit(Newton.NEGLIGIBLE)).isTrue();
            assertAlike(
                    LogisticFit.of(rows.columns, rows.starts, rows.trials, rows.successes),
                    LogisticFit.withCare(rows.columns, rows.starts, rows.trials, rows.successes),
                    rows);
            assertThat(LogisticFit.logOdds(rows.columns, rows.trials, rows.successes))
                    .containsExactly(
                            LogisticFit.withCare(
                                            rows.columns,
                                            new int[] {0, rows.trials.length},
                                            rows.trials,
                                            rows.successes)
                                    .logOdds,
                            within(1e-9));
        }
    }

    @Test
    void separationIsLeftToTheCarefulFit() {
        Rows rows = Rows.of(1);
        Arrays.setAll(
                rows.successes,
                row -> rows.columns[rows.columns.length - 1][row] == 1 ? rows.trials[row] : rows.successes[row]);

        assertThat(LogisticFit.of(rows.columns, rows.starts, rows.trials, rows.successes).coefficients)
                .containsExactly(
                        LogisticFit.withCare(rows.columns, rows.starts, rows.trials, rows.successes).coefficients);
    }

    @Test
    void randomIntercepts() {
        MixedLogisticFit.Penalty penalty = new MixedLogisticFit.Penalty(2, 0.01);
        int quickOnes = 0;
        for (int seed = 0; seed < 100; seed++) {
            Rows rows = Rows.of(seed);
            var cells = new MixedLogisticFit.GroupedCells(
                    rows.starts, Vectors.range(0, rows.trials.length), rows.trials, rows.successes);
            MixedLogisticFit quick =
                    MixedLogisticFit.quickly(rows.columns, rows.trials, rows.successes, cells, penalty);
            if (quick != null) {
                MixedLogisticFit careful =
                        MixedLogisticFit.of(LogisticFit.of(rows.columns, rows.trials, rows.successes), cells, penalty);
                quickOnes++;
                assertAlike(quick, careful, rows);
                assertThat(quick.sigma()).isCloseTo(careful.sigma(), within(1e-6));
            }
        }
        assertThat(quickOnes).isGreaterThan(80);
    }

    @Test
    void multinomialRegression() {
        for (int seed = 0; seed < 50; seed++) {
            Rows rows = Rows.of(seed);
            double[][] counts = {rows.successes, new double[rows.trials.length], new double[rows.trials.length]};
            Arrays.setAll(counts[1], row -> rows.trials[row] - rows.successes[row]);
            Arrays.setAll(counts[2], row -> row % 3);
            double[][] quick = MultinomialFit.of(rows.columns, counts).logOddsAgainstRest();
            double[][] careful = MultinomialFit.withCare(rows.columns, counts).logOddsAgainstRest();

            for (int i = 0; i < counts.length; i++) {
                assertThat(quick[i]).containsExactly(careful[i], within(1e-7));
            }
            assertThat(Arrays.stream(quick)
                            .mapToDouble(logOdds -> PortableMath.expit(logOdds[0]))
                            .sum())
                    .isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void oddsWithoutATable() {
        double[] logOdds =
                IntStream.rangeClosed(-1600, 1600).mapToDouble(k -> k / 100.0).toArray();
        double[] odds = new double[logOdds.length];

        LogOdds.toOdds(logOdds, odds);

        for (int i = 0; i < odds.length; i++) {
            assertThat(odds[i] / StrictMath.exp(logOdds[i]))
                    .isCloseTo(1, within(Math.abs(logOdds[i]) <= 4 ? 1e-13 : 1e-9));
        }
    }

    @Test
    void sumsByBlockAreThoseByRow() {
        for (int seed = 0; seed < 50; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int rows = 400 + random.nextInt(200);
            int[] starts = seed % 2 == 0 ? new int[] {0, rows} : new int[] {0, 150, rows};
            double[][] raw = new double[3 + seed % 6][];
            Arrays.setAll(
                    raw,
                    j -> random.doubles(rows).map(u -> j < 3 ? Math.rint(u) : u).toArray());
            double[] arm = random.doubles(rows).map(Math::rint).toArray();
            CrossSums quick =
                    CrossSums.of(Basis.join(Basis.orthonormalise(raw, Vectors.ones(rows), starts), arm), starts);
            assertThat(quick.hasBlocks()).isTrue();
            int width = quick.columns.length;
            double[] weights = random.doubles(rows).toArray();
            double[] residuals = random.doubles(rows, -1, 1).toArray();
            double[] sums = new double[(width + 1) * width];
            quick.sum(weights, residuals, sums);
            for (int j = 0; j <= width; j++) {
                for (int k = 0; k <= j && k < width; k++) {
                    double plain = 0;
                    for (int row = 0; row < rows; row++) {
                        plain += (j == width ? residuals[row] : weights[row] * quick.columns[j][row])
                                * quick.columns[k][row];
                    }
                    assertThat(sums[j * width + k]).isCloseTo(plain, within(1e-10));
                }
            }
        }
    }

    @Test
    void multinomialRegressionByBlock() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] columns = new double[5][];
        Arrays.setAll(
                columns,
                j -> random.doubles(400).map(u -> j < 4 ? Math.rint(u) : u).toArray());
        double[][] counts = new double[4][];
        Arrays.setAll(counts, i -> random.ints(400, 0, 2 + i).asDoubleStream().toArray());
        double[][] logOdds = Vectors.zeros(4, 400);
        MultinomialFit careful = MultinomialFit.withCare(columns, counts);
        assertThat(new QuickMultinomial(Basis.withIntercept(columns, 400), counts, careful.patients(), logOdds)
                        .predict(new double[18]))
                .isTrue();
        for (int i = 0; i < counts.length; i++) {
            assertThat(QuickMultinomial.againstRest(logOdds)[i])
                    .containsExactly(careful.logOddsAgainstRest()[i], within(1e-7));
        }
    }
}

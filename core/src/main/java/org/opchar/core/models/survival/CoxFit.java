package org.opchar.core.models.survival;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.opchar.core.models.regression.CrossProducts;
import org.opchar.core.models.regression.LogOdds;
import org.opchar.core.models.regression.Newton;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * Proportional hazards by partial likelihood. With d events tied at a time, Efron's form takes l / d of their risk out of the
 * l-th denominator, and Breslow's none: Therneau and Grambsch (2000), Modeling Survival Data, section 3.3.
 */
public final class CoxFit {
    /** Only a slope that tends to infinity has a variance above this. */
    private static final double UNBOUNDED = 1e4;

    private final double[] times;
    private final double[] events;
    private final Ties ties;
    private final double[][] rows;

    /** From the longest time to the shortest. */
    private final int[] order;

    private final double slope;
    private final double variance;

    /** How tied event times are treated. */
    public enum Ties {
        EFRON,
        BRESLOW
    }

    /** Events are 1, and censored times 0. Columns that the earlier ones determine are dropped. */
    public CoxFit(double[][] columns, double[] times, double[] events, Ties ties) {
        this.times = times;
        this.events = events;
        this.ties = ties;
        CrossProducts design = CrossProducts.of(columns, times.length);
        int last = design.rank() - 1;
        double[][] basis = design.orthonormal();
        rows = Vectors.zeros(times.length, basis.length);
        for (int j = 0; j < basis.length; j++) {
            for (int row = 0; row < times.length; row++) {
                rows[row][j] = basis[j][row];
            }
        }
        order = IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -times[row]))
                .mapToInt(row -> row)
                .toArray();
        Likelihood likelihood = new Likelihood(basis.length);
        double[] slopes = new double[basis.length];
        if (last < 0 || design.source(last) != columns.length - 1 || !Newton.maximise(likelihood, slopes)) {
            slope = Double.NaN;
            variance = Double.NaN;
            return;
        }
        double[] unit = new double[basis.length];
        unit[last] = Math.sqrt(times.length) / (design.length(last) * design.pivot(last));
        slope = slopes[last] * unit[last];
        variance = likelihood.factor.quadraticForm(unit);
    }

    /** Whether the last column, which is 0 or 1, has a finite slope. */
    public boolean identifiesLast() {
        return variance < UNBOUNDED;
    }

    public double lastSlope() {
        return slope;
    }

    public double lastStandardError() {
        return Math.sqrt(variance);
    }

    /** The sums of risk, of risk times x, and of risk times xx'. */
    private static final class Moments {
        double risk;
        final double[] first;
        final double[] second;

        Moments(int size) {
            first = new double[size];
            second = new double[size * size];
        }

        void add(double weight, double[] row) {
            risk += weight;
            for (int j = 0; j < row.length; j++) {
                first[j] += weight * row[j];
                for (int k = 0; k <= j; k++) {
                    second[j * row.length + k] += weight * row[j] * row[k];
                }
            }
        }

        void clear() {
            risk = 0;
            Arrays.fill(first, 0);
            Arrays.fill(second, 0);
        }
    }

    private final class Likelihood implements Newton.Problem {
        final Cholesky factor;
        private final Moments atRisk;
        private final Moments tied;
        private final double[] gradient;
        private final double[] information;
        private final double[] mean;
        private double value;

        Likelihood(int size) {
            factor = new Cholesky(size);
            atRisk = new Moments(size);
            tied = new Moments(size);
            gradient = new double[size];
            information = new double[size * size];
            mean = new double[size];
        }

        @Override
        public void moveTo(double[] point) {
            value = 0;
            Arrays.fill(gradient, 0);
            Arrays.fill(information, 0);
            atRisk.clear();
            int count = 0;
            for (int i = 0; i < order.length; i++) {
                int row = order[i];
                double logRisk = LogOdds.bounded(Vectors.dot(rows[row], point));
                double risk = PortableMath.exp(logRisk);
                atRisk.add(risk, rows[row]);
                if (events[row] == 1) {
                    count++;
                    value += logRisk;
                    tied.add(risk, rows[row]);
                    Vectors.addScaled(gradient, 1, rows[row]);
                }
                if (count > 0 && (i + 1 == order.length || times[order[i + 1]] != times[row])) {
                    for (int l = 0; l < count; l++) {
                        addDenominator(ties == Ties.EFRON ? (double) l / count : 0);
                    }
                    tied.clear();
                    count = 0;
                }
            }
            factor.factor(information);
        }

        private void addDenominator(double gone) {
            double risk = atRisk.risk - gone * tied.risk;
            value -= PortableMath.log(risk);
            for (int j = 0; j < mean.length; j++) {
                mean[j] = (atRisk.first[j] - gone * tied.first[j]) / risk;
                gradient[j] -= mean[j];
                for (int k = 0, at = j * mean.length; k <= j; k++, at++) {
                    information[at] += (atRisk.second[at] - gone * tied.second[at]) / risk - mean[j] * mean[k];
                }
            }
        }

        @Override
        public double objective() {
            return value;
        }

        @Override
        public double propose(double[] step) {
            return factor.solve(gradient, step);
        }

        @Override
        public boolean isSafe(double[] step) {
            return false;
        }
    }
}

package org.opchar.core.models.survival;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.models.regression.CrossProducts;
import org.opchar.core.models.regression.LastSlope;
import org.opchar.core.models.regression.LogOdds;
import org.opchar.core.models.regression.Newton;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * Proportional hazards by partial likelihood. With d events tied at a time, Efron's form takes l / d of their risk out of the
 * l-th denominator, and Breslow's none: Therneau and Grambsch (2000), Modeling Survival Data, section 3.3. A patient's weight
 * multiplies their risk and their own term, and tied events' denominators take their mean weight. Each stratum has its own
 * baseline hazard, so its own risk sets.
 */
public final class CoxFit implements LastSlope {
    /** Only a slope that tends to infinity has a variance above this, at a mean weight of 1. */
    private static final double UNBOUNDED = 1e4;

    private final double[] times;
    private final double[] events;
    private final Ties ties;
    private final double[][] rows;

    private final double[] weights;

    /** For each stratum, its rows of some weight, from the longest time to the shortest. */
    private final int[][] orders;

    private final double[] slopes;

    /** The inverse information times the contrast that gives the last slope. */
    private final double[] direction;

    private final double slope;
    private final double variance;

    /** How tied event times are treated. */
    public enum Ties {
        EFRON,
        BRESLOW
    }

    /** Events are 1, and censored times 0. Columns that the earlier ones determine are dropped. */
    public CoxFit(double[][] columns, double[] times, double[] events, Ties ties) {
        this(columns, new int[] {0, times.length}, null, times, events, ties);
    }

    /**
     * @param strata the first row of each stratum, then the number of rows
     * @param given each row's weight, 0 or more; null for weights of 1
     */
    public CoxFit(
            double[][] columns, int[] strata, double @Nullable [] given, double[] times, double[] events, Ties ties) {
        weights = given == null
                ? DoubleStream.generate(() -> 1).limit(times.length).toArray()
                : given;
        this.times = times;
        this.events = events;
        this.ties = ties;
        CrossProducts design = new CrossProducts(columns, strata, null);
        int last = design.rank() - 1;
        double[][] basis = design.orthonormal();
        rows = Vectors.zeros(times.length, basis.length);
        for (int j = 0; j < basis.length; j++) {
            for (int row = 0; row < times.length; row++) {
                rows[row][j] = basis[j][row];
            }
        }
        orders = IntStream.range(1, strata.length)
                .mapToObj(s -> IntStream.range(strata[s - 1], strata[s])
                        .filter(row -> weights[row] > 0)
                        .boxed()
                        .sorted(Comparator.comparingDouble(row -> -times[row]))
                        .mapToInt(row -> row)
                        .toArray())
                .toArray(int[][]::new);
        Likelihood likelihood = new Likelihood(basis.length);
        slopes = new double[basis.length];
        direction = new double[basis.length];
        if (last < 0 || design.source(last) != columns.length - 1 || !Newton.maximise(likelihood, slopes)) {
            slope = Double.NaN;
            variance = Double.NaN;
            return;
        }
        double[] unit = new double[basis.length];
        unit[last] = Math.sqrt(times.length) / (design.length(last) * design.pivot(last));
        slope = slopes[last] * unit[last];
        variance = likelihood.factor.quadraticForm(unit);
        likelihood.factor.solve(unit, direction);
    }

    /** Whether the last column, which is 0 or 1, has a finite slope. */
    @Override
    public boolean identifiesLast() {
        return variance * Vectors.sum(weights, 0, weights.length) / weights.length < UNBOUNDED;
    }

    @Override
    public double lastSlope() {
        return slope;
    }

    @Override
    public double lastStandardError() {
        return Math.sqrt(variance);
    }

    /** A weight times the score residual, projected on the last slope: Therneau and Grambsch, sections 4.5 and 7.3. */
    @Override
    public double[] lastInfluences() {
        double[] influences = new double[times.length];
        for (int[] order : orders) {
            addInfluences(order, influences);
        }
        return influences;
    }

    /**
     * With z a patient's projected row, each denominator has a step h in the hazard and a mean m. Whoever is at risk there gets
     * -risk h (z - m), less the part that is gone if their own event is among those tied; an event also gets z less the mean m.
     */
    private void addInfluences(int[] order, double[] influences) {
        double[] z = Arrays.stream(order)
                .mapToDouble(row -> Vectors.dot(rows[row], direction))
                .toArray();
        double[] risks = Arrays.stream(order)
                .mapToDouble(row -> PortableMath.exp(LogOdds.bounded(Vectors.dot(rows[row], slopes))))
                .toArray();
        // The sums of h and of h m at each time, kept at the last of its places.
        double[] steps = new double[order.length];
        double[] stepMeans = new double[order.length];
        double atRisk = 0;
        double atRiskZ = 0;
        for (int from = 0, to = 0; from < order.length; from = to) {
            int count = 0;
            double weight = 0;
            double tied = 0;
            double tiedZ = 0;
            for (; to < order.length && times[order[to]] == times[order[from]]; to++) {
                double risk = weights[order[to]] * risks[to];
                double event = events[order[to]];
                atRisk += risk;
                atRiskZ += risk * z[to];
                count += (int) event;
                weight += event * weights[order[to]];
                tied += event * risk;
                tiedZ += event * risk * z[to];
            }
            for (int l = 0; l < count; l++) {
                double gone = ties == Ties.EFRON ? (double) l / count : 0;
                double step = weight / count / (atRisk - gone * tied);
                double mean = (atRiskZ - gone * tiedZ) / (atRisk - gone * tied);
                steps[to - 1] += step;
                stepMeans[to - 1] += step * mean;
                for (int i = from; i < to; i++) {
                    influences[order[i]] += events[order[i]] * (z[i] - mean) * (1.0 / count + gone * risks[i] * step);
                }
            }
        }
        double hazard = 0;
        double hazardMean = 0;
        for (int i = order.length - 1; i >= 0; i--) {
            hazard += steps[i];
            hazardMean += stepMeans[i];
            influences[order[i]] = weights[order[i]] * (influences[order[i]] - risks[i] * (z[i] * hazard - hazardMean));
        }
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
            for (int[] order : orders) {
                addStratum(order, point);
            }
            factor.factor(information);
        }

        private void addStratum(int[] order, double[] point) {
            atRisk.clear();
            int count = 0;
            double weight = 0;
            for (int i = 0; i < order.length; i++) {
                int row = order[i];
                double logRisk = LogOdds.bounded(Vectors.dot(rows[row], point));
                double risk = weights[row] * PortableMath.exp(logRisk);
                atRisk.add(risk, rows[row]);
                if (events[row] == 1) {
                    count++;
                    weight += weights[row];
                    value += weights[row] * logRisk;
                    tied.add(risk, rows[row]);
                    Vectors.addScaled(gradient, weights[row], rows[row]);
                }
                if (count > 0 && (i + 1 == order.length || times[order[i + 1]] != times[row])) {
                    for (int l = 0; l < count; l++) {
                        addDenominator(ties == Ties.EFRON ? (double) l / count : 0, weight / count);
                    }
                    tied.clear();
                    count = 0;
                    weight = 0;
                }
            }
        }

        private void addDenominator(double gone, double weight) {
            double risk = atRisk.risk - gone * tied.risk;
            value -= weight * PortableMath.log(risk);
            for (int j = 0; j < mean.length; j++) {
                mean[j] = (atRisk.first[j] - gone * tied.first[j]) / risk;
                gradient[j] -= weight * mean[j];
                for (int k = 0, at = j * mean.length; k <= j; k++, at++) {
                    information[at] +=
                            weight * ((atRisk.second[at] - gone * tied.second[at]) / risk - mean[j] * mean[k]);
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

package org.opchar.core.models.survival;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.opchar.core.models.regression.CrossProducts;
import org.opchar.core.models.regression.LastSlope;
import org.opchar.core.models.regression.Newton;
import org.opchar.core.numerics.Descending;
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

    private final int size;

    /** The rows of some weight, stratum by stratum, from the longest time to the shortest. All arrays below follow it. */
    private final int[] order;

    private final double[] weights;
    private final double[][] basis;
    private final RiskSets sets;
    private final HazardRegression likelihood;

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
        size = times.length;
        double[] all = given == null ? Vectors.ones(size) : given;
        int[] starts = new int[strata.length];
        order = order(strata, all, times, starts);
        weights = Vectors.gather(all, order);
        double[] sortedEvents = Vectors.gather(events, order);
        CrossProducts design =
                new CrossProducts(order.length == 0 ? new double[0][] : Vectors.gather(columns, order), starts, null);
        basis = design.orthonormal();
        sets = new RiskSets(starts, Vectors.gather(times, order), sortedEvents, weights, ties);
        likelihood = new HazardRegression(basis, weights, sortedEvents, sets, new double[basis.length]);
        double[] slopes = new double[basis.length];
        direction = new double[basis.length];
        int last = basis.length - 1;
        if (last < 0 || design.source(last) != columns.length - 1 || !Newton.maximise(likelihood, slopes)) {
            slope = Double.NaN;
            variance = Double.NaN;
            return;
        }
        double[] unit = new double[basis.length];
        unit[last] = Math.sqrt(order.length) / (design.length(last) * design.pivot(last));
        slope = slopes[last] * unit[last];
        variance = likelihood.factor.solve(unit, direction);
    }

    /** Also writes where each stratum starts in it. */
    private static int[] order(int[] strata, double[] weights, double[] times, int[] starts) {
        int[] order = new int[times.length];
        for (int s = 1; s < strata.length; s++) {
            int end = starts[s - 1];
            for (int row = strata[s - 1]; row < strata[s]; row++) {
                order[end] = row;
                end += weights[row] > 0 ? 1 : 0;
            }
            int[] sorted = Descending.order(times, Arrays.copyOfRange(order, starts[s - 1], end));
            System.arraycopy(sorted, 0, order, starts[s - 1], sorted.length);
            starts[s] = end;
        }
        return Arrays.copyOf(order, starts[strata.length - 1]);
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

    /**
     * A weight times the score residual, projected on the last slope: Therneau and Grambsch, sections 4.5 and 7.3. With z a patient's
     * projected row, each term has a step h in the hazard and a mean m. Whoever is at risk there gets -risk h (z - m) times their
     * share, and an event also gets its weight times z less the mean m of its time.
     */
    @Override
    public double[] lastInfluences() {
        double[] z = new double[order.length];
        for (int j = 0; j < basis.length; j++) {
            Vectors.addScaled(z, direction[j], basis[j]);
        }
        double[] perRow = new double[z.length];
        double[] means = new double[likelihood.totals.length];
        Vectors.multiply(likelihood.risks, z, perRow);
        sets.sumOverRows(perRow, means);
        Arrays.setAll(means, term -> means[term] / likelihood.totals[term]);
        double[] stepMeans = new double[means.length];
        Vectors.multiply(likelihood.steps, means, stepMeans);
        sets.sumOverTerms(stepMeans, perRow);
        double[] influences = new double[size];
        for (int i = 0; i < z.length; i++) {
            influences[order[i]] = likelihood.risks[i] * (perRow[i] - z[i] * likelihood.hazards[i]);
        }
        sets.averageOverTies(means);
        for (int term = 0; term < means.length; term++) {
            int i = sets.eventRows[term];
            influences[order[i]] += weights[i] * (z[i] - means[term]);
        }
        return influences;
    }
}

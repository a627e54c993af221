package org.opchar.core.design;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.opchar.core.numerics.Bisection;
import org.opchar.core.numerics.GaussLegendre;
import org.opchar.core.numerics.Normal;

/**
 * Under the null, the distribution of z at a look among the trials that have crossed no earlier bound, as a mixture of normals.
 * From count m to count n, z becomes sqrt(m / n) z plus an independent normal of variance 1 - m / n. The recursion is that of
 * Armitage, McPherson and Rowe (1969), doi:10.2307/2343787. Its panels narrow with those variances, so a bound is right to 1e-8
 * however near two looks are.
 */
final class NullDistribution {
    private static final GaussLegendre RULE = new GaussLegendre(10);
    private static final double LOWEST = -7.5;
    private static final double HIGHEST = 9;
    private static final double WIDEST_PANEL = 2;
    private static final double DEVIATIONS_PER_PANEL = 3;

    /** In standard deviations; a part of the mixture adds nothing further away. */
    private static final double REACH = 12;

    private final int count;
    private final double deviation;

    /** In rising order. */
    private final double[] means;

    private final double[] masses;

    private NullDistribution(int count, double deviation, double[] means, double[] masses) {
        this.count = count;
        this.deviation = deviation;
        this.means = means;
        this.masses = masses;
    }

    /** At the first look that has a bound. */
    static NullDistribution first(int count) {
        return new NullDistribution(count, 1, new double[] {0}, new double[] {1});
    }

    /** At a higher count, among the trials that stay below the bound now. */
    NullDistribution next(double bound, int later) {
        double shrinkage = Math.sqrt((double) count / later);
        double spread = Math.sqrt((double) (later - count) / later);
        double range = Math.max(0, Math.min(bound, HIGHEST) - LOWEST);
        int panels = (int) Math.ceil(
                range / Math.min(WIDEST_PANEL, DEVIATIONS_PER_PANEL * Math.min(deviation, spread / shrinkage)));
        double[] nextMeans = new double[panels * RULE.size()];
        double[] nextMasses = new double[nextMeans.length];
        for (int i = 0; i < nextMeans.length; i++) {
            int panel = i / RULE.size();
            double z = LOWEST + (panel + RULE.node(i % RULE.size())) * range / panels;
            nextMeans[i] = shrinkage * z;
            nextMasses[i] = RULE.weight(i % RULE.size()) * range / panels * density(z);
        }
        return new NullDistribution(later, spread, nextMeans, nextMasses);
    }

    /** The chance of reaching this look and then the bound. */
    double above(double bound) {
        double sum = 0;
        for (int i = firstNear(bound); i < means.length; i++) {
            sum += masses[i] * Normal.survivalProbability((bound - means[i]) / deviation);
        }
        return sum;
    }

    /** The bound with this chance {@link #above} it, given the chance of an earlier crossing. */
    double boundFor(double chance, double spent) {
        return new BrentSolver(1e-14, 1e-10, 0)
                .solve(
                        1000,
                        bound -> above(bound) / chance - 1,
                        Normal.inverseSurvivalProbability(chance + spent) - 0.01,
                        Normal.inverseSurvivalProbability(chance) + 0.01);
    }

    private double density(double z) {
        double sum = 0;
        for (int i = firstNear(z); i < means.length && means[i] < z + REACH * deviation; i++) {
            sum += masses[i] * Normal.density((z - means[i]) / deviation);
        }
        return sum / deviation;
    }

    private int firstNear(double z) {
        return (int) Bisection.first(-1, means.length, i -> means[(int) i] > z - REACH * deviation);
    }
}

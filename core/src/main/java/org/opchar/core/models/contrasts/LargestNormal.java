package org.opchar.core.models.contrasts;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.opchar.core.numerics.GaussLegendre;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.PortableMath;

/**
 * The largest of some standard normals that all combine the same two, and so are directions in a plane.
 *
 * <p>Two at an angle A exceed t with chance Q(t) + W(t, A), where W(t, A) is the integral of exp(-t^2 / (2 cos^2 u)) / &pi; for
 * u from 0 to A / 2, or twice Owen's T. For t &ge; 0 each gap between neighbouring directions adds its own W; for t &lt; 0 only
 * the outermost two matter.
 */
public final class LargestNormal {
    static final GaussLegendre RULE = new GaussLegendre(20);

    /** From the first direction, which is 0, in rising order. */
    private final double[] angles;

    /** Of the trial's own contrast and those with these weights. */
    public LargestNormal(Variances variances, List<Double> weights) {
        angles = DoubleStream.concat(DoubleStream.of(0), weights.stream().mapToDouble(variances::angle))
                .sorted()
                .toArray();
    }

    public double survivalProbability(double t) {
        double sum = Normal.survivalProbability(t);
        if (t < 0) {
            return Math.min(1, sum + wedge(t, angles[angles.length - 1]));
        }
        for (int i = 1; i < angles.length; i++) {
            sum += wedge(t, angles[i] - angles[i - 1]);
        }
        return sum;
    }

    /** It lies between the cut-off of one test and Bonferroni's. */
    public double criticalValue(double alpha) {
        double single = Normal.inverseSurvivalProbability(alpha);
        return new BrentSolver(1e-15, 1e-12, 0)
                .solve(
                        1000,
                        t -> survivalProbability(t) / alpha - 1,
                        single - 0.01,
                        Normal.inverseSurvivalProbability(alpha / angles.length) + 0.01);
    }

    private static double wedge(double t, double angle) {
        return RULE.integrate(u -> PortableMath.exp(-t * t / (1 + StrictMath.cos(2 * u))), 0, angle / 2) / Math.PI;
    }
}

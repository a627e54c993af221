package org.opchar.core.builtin.bayes;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.opchar.core.numerics.Normal;

/** A continuous distribution. */
interface ContinuousDistribution {
    double mean();

    double variance();

    /** The chance of a value of at most x. */
    double below(double x);

    /** NaN if the ends do not bracket one. */
    static double root(UnivariateFunction function, double from, double to) {
        return function.value(from) * function.value(to) <= 0
                ? new BrentSolver(1e-9).solve(1000, function, from, to)
                : Double.NaN;
    }

    /** Cantelli's inequality brackets it. Brent's method starts at the normal approximation. */
    default double quantile(double chance) {
        double deviation = Math.sqrt(variance());
        double reach = 1.5 / Math.sqrt(Math.min(chance, 1 - chance));
        UnivariateFunction excess = z -> below(mean() + z * deviation) - chance;
        double guess = -Normal.inverseSurvivalProbability(chance);
        double side = excess.value(guess) < 0 ? 1 : -1;
        double end = side * excess.value(guess + side / 4) > 0 ? guess + side / 4 : side * reach;
        if (end == side * reach && !(side * excess.value(end) > 0)) {
            return Double.NaN;
        }
        return mean()
                + deviation * new BrentSolver(1e-7).solve(1000, excess, Math.min(guess, end), Math.max(guess, end));
    }
}

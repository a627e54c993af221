package org.opchar.core.bayes;

import org.apache.commons.math3.analysis.UnivariateFunction;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.opchar.core.numerics.Normal;

/** A continuous distribution. */
interface Spread {
    double mean();

    double variance();

    /** The chance of a value of at most x. */
    double below(double x);

    /** Cantelli's inequality brackets it. Brent's method starts at the normal approximation. */
    default double quantile(double chance) {
        double deviation = Math.sqrt(variance());
        double reach = 1.5 / Math.sqrt(Math.min(chance, 1 - chance));
        UnivariateFunction excess = z -> below(mean() + z * deviation) - chance;
        if (!(excess.value(-reach) < 0 && excess.value(reach) > 0)) {
            return Double.NaN;
        }
        double guess = -Normal.inverseSurvivalProbability(chance);
        boolean near = excess.value(guess - 0.25) < 0 && excess.value(guess + 0.25) > 0;
        return mean() + deviation * new BrentSolver(1e-8).solve(1000, excess, near ? guess - 0.25 : -reach, near ? guess + 0.25 : reach, guess);
    }
}

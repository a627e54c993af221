package org.opchar.core.numerics;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/** Upper tails of the distributions of test statistics, computed directly, so that small ones keep their digits. */
public final class Tails {
    private Tails() {}

    public static double chiSquare(double x, double degrees) {
        return x <= 0 ? 1 : x > 1e15 ? 0 : Gamma.regularizedGammaQ(degrees / 2, x / 2);
    }

    public static double fisher(double f, double numeratorDegrees, double denominatorDegrees) {
        double share = denominatorDegrees / (denominatorDegrees + numeratorDegrees * f);
        return share >= 1
                ? 1
                : share == 0 ? 0 : Beta.regularizedBeta(share, denominatorDegrees / 2, numeratorDegrees / 2);
    }

    /** Infinite degrees of freedom give the normal tail. */
    public static double student(double t, double degrees) {
        if (degrees == Double.POSITIVE_INFINITY) {
            return Normal.survivalProbability(t);
        }
        double tail = fisher(t * t, 1, degrees) / 2;
        return t < 0 ? 1 - tail : tail;
    }

    /**
     * The t whose upper tail is p, which is at most a half. The tail is convex there and heavier than the normal one, so
     * Newton's method rises to t from the normal quantile without overshooting.
     */
    public static double inverseStudent(double p, double degrees) {
        double t = Normal.inverseSurvivalProbability(p);
        if (degrees == Double.POSITIVE_INFINITY) {
            return t;
        }
        double logPeak = -Beta.logBeta(degrees / 2, 0.5) - PortableMath.log(degrees) / 2;
        for (double step = t; step > 1e-7 * t; t += step) {
            double density = PortableMath.exp(logPeak - (degrees + 1) / 2 * PortableMath.log(1 + t * t / degrees));
            step = (student(t, degrees) - p) / density;
        }
        return t;
    }
}

package org.opchar.core.numerics;

import org.apache.commons.math3.special.Erf;

/** The standard normal distribution. */
public final class Normal {
    /** The standard errors to either side of a 95% interval. */
    public static final double Z_95 = 1.959963984540054;

    private static final double SQRT_2 = Math.sqrt(2);
    private static final double DENSITY_AT_ZERO = 1 / Math.sqrt(2 * Math.PI);
    private static final int NODES_PER_UNIT = 16;
    private static final int TABLE_END = 8;
    private static final int TERMS = 10;

    /** Taylor coefficients of the Mills ratio R = Q / density at each node, from R' = xR - 1. */
    private static final double[][] MILLS_SERIES = new double[TABLE_END * NODES_PER_UNIT + 1][TERMS];

    static {
        for (int node = 0; node < MILLS_SERIES.length; node++) {
            double x = (double) node / NODES_PER_UNIT;
            double[] series = MILLS_SERIES[node];
            series[0] = x < 2 ? Erf.erfc(x / SQRT_2) / 2 / density(x) : millsFraction(x, 200);
            series[1] = x * series[0] - 1;
            for (int k = 2; k < TERMS; k++) {
                series[k] = (x * series[k - 1] + series[k - 2]) / k;
            }
        }
    }

    private Normal() {}

    /**
     * Q(z) = P(Z &gt; z), to a relative error below 1e-12 however far into the tail. The method is that of Marsaglia
     * (2004), doi:10.18637/jss.v011.i04.
     */
    public static double survivalProbability(double z) {
        double x = Math.abs(z);
        double tail = density(x) * (x < TABLE_END ? millsSeries(x) : millsFraction(x, 20));
        return z < 0 ? 1 - tail : tail;
    }

    /** The z with Q(z) = p. Its absolute error is about 1e-16 divided by the density at z. */
    public static double inverseSurvivalProbability(double p) {
        return SQRT_2 * Erf.erfcInv(2 * p);
    }

    /** log Q(z), which stays finite where Q(z) is too small to hold. */
    public static double logSurvivalProbability(double z) {
        return z < TABLE_END
                ? PortableMath.log(survivalProbability(z))
                : -z * z / 2 + PortableMath.log(DENSITY_AT_ZERO * millsFraction(z, 20));
    }

    public static double density(double x) {
        return DENSITY_AT_ZERO * PortableMath.exp(-x * x / 2);
    }

    private static double millsSeries(double x) {
        int node = (int) (x * NODES_PER_UNIT + 0.5);
        double offset = x - (double) node / NODES_PER_UNIT;
        double[] series = MILLS_SERIES[node];
        double sum = 0;
        for (int k = TERMS - 1; k >= 0; k--) {
            sum = sum * offset + series[k];
        }
        return sum;
    }

    /** Laplace's continued fraction 1 / (x + 1 / (x + 2 / (x + ...))). */
    private static double millsFraction(double x, int depth) {
        double denominator = x;
        for (int k = depth; k > 0; k--) {
            denominator = x + k / denominator;
        }
        return 1 / denominator;
    }

    /** The standard errors on each side of a two-sided interval at this level. */
    public static double halfWidth(double confidence) {
        return inverseSurvivalProbability((1 - confidence) / 2);
    }
}

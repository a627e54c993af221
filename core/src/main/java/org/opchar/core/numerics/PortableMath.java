package org.opchar.core.numerics;

/**
 * {@code exp} and {@code log} with the same bits on every platform, which {@link Math} does not promise, and faster
 * than {@link StrictMath}. Both reduce the argument with a 256-entry table and finish with a short Taylor series; exp
 * is within 2 ulps of the true value and log within 3.
 */
public final class PortableMath {
    private static final int TABLE_BITS = 8;
    private static final int TABLE_SIZE = 1 << TABLE_BITS;
    private static final int BELOW_INDEX = 52 - TABLE_BITS;

    // ln 2 in two parts; the first has so few bits that its product with any exponent is exact.
    private static final double LN2_HIGH = 0x1.62e42fep-1;
    private static final double LN2_LOW = 0x1.f473de6af278fp-30;
    private static final double STEPS_PER_UNIT = TABLE_SIZE / (LN2_HIGH + LN2_LOW);
    // Adding this rounds to a whole number, which then sits in the low bits.
    private static final double ROUNDER = 0x1.8p52;
    // Mantissas are taken in [0.75, 1.5), so that arguments near 1 lose nothing to cancellation.
    private static final long LOWEST_MANTISSA = Double.doubleToRawLongBits(0.75);

    private static final double HALF_LOG_TWO_PI = StrictMath.log(2 * Math.PI) / 2;

    private static final double[] POWERS_OF_TWO = new double[TABLE_SIZE];
    private static final double[] LOGS = new double[TABLE_SIZE];
    private static final double[] RECIPROCALS = new double[TABLE_SIZE];

    static {
        for (int i = 0; i < TABLE_SIZE; i++) {
            POWERS_OF_TWO[i] = StrictMath.pow(2, (double) i / TABLE_SIZE);
            double centre = Double.longBitsToDouble(LOWEST_MANTISSA + ((long) i << BELOW_INDEX));
            LOGS[i] = StrictMath.log(centre);
            RECIPROCALS[i] = 1 / centre;
        }
    }

    private PortableMath() {}

    public static double exp(double x) {
        if (!(Math.abs(x) < 700)) {
            return StrictMath.exp(x);
        }
        double shifted = x * STEPS_PER_UNIT + ROUNDER;
        long steps = Double.doubleToRawLongBits(shifted);
        double whole = shifted - ROUNDER;
        double r = x - whole * (LN2_HIGH / TABLE_SIZE) - whole * (LN2_LOW / TABLE_SIZE);
        double square = r * r;
        double series = r + square * (0.5 + r * (1.0 / 6) + square * (1.0 / 24));
        long scaleBits = Double.doubleToRawLongBits(POWERS_OF_TWO[(int) steps & (TABLE_SIZE - 1)]);
        double scale = Double.longBitsToDouble(scaleBits + (steps >> TABLE_BITS << 52));
        return scale + scale * series;
    }

    /** From -700 up, at least e^x; and up to 700, at most 6.2% more: a line between neighbouring powers of two. Schraudolph (1999), doi:10.1162/089976699300016467. */
    public static double expCeiling(double x) {
        // The sum's low bits are the doublings in fixed point, with the exponent's bias.
        double fixed = x * (STEPS_PER_UNIT / TABLE_SIZE) + (0x1p20 + 1023 + 0x1p-30);
        return x < 700 ? Double.longBitsToDouble(Double.doubleToRawLongBits(fixed) << 20) : Double.POSITIVE_INFINITY;
    }

    public static double log(double x) {
        if (!(x > 1e-300 && x < 1e300)) {
            return StrictMath.log(x);
        }
        long bits = Double.doubleToRawLongBits(x);
        long position = (bits - LOWEST_MANTISSA + (1L << (BELOW_INDEX - 1))) >> BELOW_INDEX;
        int index = (int) position & (TABLE_SIZE - 1);
        long exponent = position >> TABLE_BITS;
        double centre = Double.longBitsToDouble(LOWEST_MANTISSA + ((long) index << BELOW_INDEX));
        double r = (Double.longBitsToDouble(bits - (exponent << 52)) - centre) * RECIPROCALS[index];
        double square = r * r;
        double series = square * (-0.5 + r * (1.0 / 3) + square * (-0.25 + r * 0.2 - square * (1.0 / 6)));
        double doublings = (int) exponent;
        return (doublings * LN2_HIGH + LOGS[index]) + (r + (series + doublings * LN2_LOW));
    }

    /** log &Gamma;(x) for x above 0, by Stirling's series from 10 up. Its error is below 1e-13, or that share of a large value. */
    public static double logGamma(double x) {
        double z = x;
        double product = 1;
        for (; z < 10; z++) {
            product *= z;
        }
        double inverse = 1 / z;
        double square = inverse * inverse;
        double series = inverse
                * (1.0 / 12 - square * (1.0 / 360 - square * (1.0 / 1260 - square * (1.0 / 1680 - square / 1188))));
        return (z - 0.5) * log(z) - z + HALF_LOG_TWO_PI + series - (x < 10 ? log(product) : 0);
    }

    /** 1 / (1 + e^-x). */
    public static double expit(double x) {
        return 1 / (1 + exp(-x));
    }
}

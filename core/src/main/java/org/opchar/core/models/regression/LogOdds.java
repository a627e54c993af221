package org.opchar.core.models.regression;

import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/** Keeps log odds where their exponentials, and products of two, are finite. */
public final class LogOdds {
    public static final double LIMIT = 300;

    /** Up to this size, {@link #toOdds} has a relative error below 1e-9; and up to 4, below 1e-13. */
    public static final double MODERATE = 16;

    private LogOdds() {}

    /** e^x as (e^(x / 64))^64, by a Taylor series. Without a table or a branch, the compiler can vectorise the loops. */
    public static void toOdds(double[] logOdds, double[] odds) {
        for (int i = 0; i < odds.length; i++) {
            double r = logOdds[i] * (1.0 / 64);
            odds[i] = r
                    * (1
                            + r
                                    * (1.0 / 2
                                            + r
                                                    * (1.0 / 6
                                                            + r
                                                                    * (1.0 / 24
                                                                            + r
                                                                                    * (1.0 / 120
                                                                                            + r
                                                                                                    * (1.0 / 720
                                                                                                            + r
                                                                                                                    * (1.0
                                                                                                                                    / 5040
                                                                                                                            + r
                                                                                                                                    * (1.0
                                                                                                                                            / 40320))))))));
        }
        for (int i = 0; i < odds.length; i++) {
            double value = 1 + odds[i];
            value *= value;
            value *= value;
            value *= value;
            value *= value;
            value *= value;
            odds[i] = value * value;
        }
    }

    /** In place, for log odds of any size. Those beyond {@link #MODERATE} take the slow way. */
    public static void toAnyOdds(double[] values) {
        double[] logOdds = values.clone();
        toOdds(logOdds, values);
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(logOdds[i]) > MODERATE) {
                values[i] = PortableMath.exp(bounded(logOdds[i]));
            }
        }
    }

    public static boolean areModerate(double[] logOdds) {
        return Vectors.largestMagnitude(logOdds) <= MODERATE;
    }

    public static double bounded(double logOdds) {
        return Math.abs(logOdds) > LIMIT ? Math.copySign(LIMIT, logOdds) : logOdds;
    }
}

package org.opchar.core.models.regression;

/** Keeps log odds where their exponentials, and products of two, are finite. */
public final class LogOdds {
    public static final double LIMIT = 300;

    private LogOdds() {}

    public static double bounded(double logOdds) {
        return Math.abs(logOdds) > LIMIT ? Math.copySign(LIMIT, logOdds) : logOdds;
    }
}

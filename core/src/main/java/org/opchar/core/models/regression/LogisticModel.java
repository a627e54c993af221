package org.opchar.core.models.regression;

/** A fitted model of log odds: one slope per column, and an intercept for the first group of rows. */
public interface LogisticModel {
    double slope(int column);

    /** The fitted log odds of a row in the first group. */
    double logOdds(int row);

    /** The variance of {@code slopes}' (the slopes) + {@code intercept} * (the first group's intercept). */
    double variance(double[] slopes, double intercept);
}

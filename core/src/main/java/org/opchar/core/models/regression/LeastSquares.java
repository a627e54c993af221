package org.opchar.core.models.regression;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.numerics.Vectors;

/** Linear regression with an intercept per group, on the columns that {@link CrossProducts} keeps. */
public final class LeastSquares implements LastSlope {
    private final CrossProducts design;
    private final int given;
    private final int degrees;
    private final double[] projection;
    private final double[] residuals;
    private final double residualSquares;

    /** See {@link CrossProducts} for the groups and the weights. */
    public LeastSquares(double[][] columns, int[] groupStarts, double @Nullable [] weights, double[] outcomes) {
        design = new CrossProducts(columns, groupStarts, weights);
        given = columns.length;
        residuals = design.centre(outcomes);
        degrees = residuals.length - (groupStarts.length - 1) - design.rank();
        double total = Vectors.dot(residuals, residuals);
        projection = design.project(residuals);
        Vectors.addScaled(residuals, -1, design.combine(projection));
        double squares = Vectors.dot(residuals, residuals);
        // A perfect fit leaves rounding error, which must not pass for a tiny variance.
        residualSquares = squares > 1e-20 * total ? squares : 0;
    }

    /** On the first rows, with one intercept. */
    public static LeastSquares of(double[][] columns, int rows, double[] outcomes) {
        return new LeastSquares(columns, new int[] {0, rows}, null, outcomes);
    }

    public int residualDegrees() {
        return degrees;
    }

    public double residualVariance() {
        return residualSquares / degrees;
    }

    /** How many of the columns from this one on are kept. */
    public int rankFrom(int column) {
        return (int) IntStream.range(0, design.rank())
                .filter(k -> design.source(k) >= column)
                .count();
    }

    /** By how much the columns from this one on lower the residual sum of squares. */
    public double explainedFrom(int column) {
        double sum = 0;
        for (int k = design.rank() - rankFrom(column); k < design.rank(); k++) {
            sum += projection[k] * projection[k];
        }
        return sum;
    }

    /** Whether the last column was kept. The methods below are about that column, and need it to be. */
    @Override
    public boolean identifiesLast() {
        return rankFrom(given - 1) == 1;
    }

    @Override
    public double lastSlope() {
        return projection[design.rank() - 1] / lastLength();
    }

    /** The usual one, which takes all rows to have one variance. */
    @Override
    public double lastStandardError() {
        return Math.sqrt(residualVariance()) / lastLength();
    }

    /** Each row's share of the slope's error. Their sum of squares is the sandwich variance HC0. */
    @Override
    public double[] lastInfluences() {
        double[] unit = new double[design.rank()];
        unit[design.rank() - 1] = residualSquares == 0 ? 0 : 1 / lastLength();
        double[] influences = design.combine(unit);
        for (int row = 0; row < influences.length; row++) {
            influences[row] *= residuals[row];
        }
        return influences;
    }

    private double lastLength() {
        return design.length(design.rank() - 1) * design.pivot(design.rank() - 1);
    }
}

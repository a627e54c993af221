package org.opchar.core.models.regression;

import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * The quick way to a {@link LogisticFit} whose log odds are all moderate. It starts from each group's own rate, and centres the sums of
 * products after adding them up, which would lose digits under separation.
 */
final class QuickLogistic implements Newton.Derivatives {
    /** Propensity scores are rounded to 8 decimals, and must tie where they are equal. */
    static final double SCORE_ERROR = 1e-20;

    /** A step with a smaller decrement ends near enough to the maximum for a start. */
    private static final double FAR = 30;

    private final LogisticFit fit;
    private final double[] ones;

    /** Of the ones, then the columns. */
    private final CrossSums cross;

    private final double[] sums;

    QuickLogistic(LogisticFit fit) {
        this(fit, CrossSums.of(fit.columns, fit.groupStarts));
    }

    QuickLogistic(LogisticFit fit, CrossSums cross) {
        this.fit = fit;
        this.cross = cross;
        ones = cross.columns[0];
        sums = new double[(fit.slopes + 2) * (fit.slopes + 1)];
        for (int group = 0; group < fit.groups; group++) {
            double successes = total(fit.successes, ones, group);
            fit.coefficients[fit.slopes + group] =
                    PortableMath.log(successes / (total(fit.trials, ones, group) - successes));
        }
    }

    /** Whether it reached the maximum, with the information there. {@code error} is as in {@link Newton#approach}. */
    boolean fit(double error) {
        if (!Newton.approach(this, fit.coefficients, error)) {
            return false;
        }
        moveTo(fit.coefficients);
        return LogOdds.areModerate(fit.logOdds) && !Double.isNaN(fit.gradient.length == 0 ? 0 : fit.gradient[0]);
    }

    /** The same, for the log odds alone. */
    boolean predict() {
        boolean converged = Newton.approach(this, fit.coefficients, SCORE_ERROR);
        fit.predict(fit.coefficients);
        return converged && LogOdds.areModerate(fit.logOdds);
    }

    void sketch() {
        double[] step = new double[fit.coefficients.length];
        double decrement = Double.POSITIVE_INFINITY;
        for (int steps = 0; steps < 2 && decrement > FAR; steps++) {
            moveTo(fit.coefficients);
            decrement = propose(step);
            Vectors.addScaled(fit.coefficients, 1, step);
        }
        fit.predict(fit.coefficients);
        weigh();
    }

    @Override
    public void moveTo(double[] point) {
        fit.predict(point);
        weigh();
        int slopes = fit.slopes;
        int width = slopes + 1;
        cross.sum(fit.weight, fit.residual, sums);
        for (int j = 0; j < slopes; j++) {
            fit.gradient[j] = sums[width * width + j + 1];
            for (int k = 0; k <= j; k++) {
                fit.information[j * slopes + k] = sums[(j + 1) * width + k + 1];
            }
        }
        // The last group gets what the others leave of the sums over all rows.
        for (int group = 0; group < fit.groups; group++) {
            eliminate(group, group == fit.groups - 1);
        }
        if (!fit.factor.factorWellConditioned(fit.information) && slopes > 0) {
            fit.gradient[0] = Double.NaN;
        }
    }

    @Override
    public double propose(double[] step) {
        return fit.solve(step);
    }

    private void weigh() {
        double[] odds = fit.weight;
        double[] failure = fit.failureProbability;
        double[] residual = fit.residual;
        double[] trials = fit.trials;
        double[] successes = fit.successes;
        LogOdds.toOdds(fit.logOdds, odds);
        for (int row = 0; row < odds.length; row++) {
            double q = 1 / (1 + odds[row]);
            double expected = trials[row] * odds[row] * q;
            failure[row] = q;
            residual[row] = successes[row] - expected;
            odds[row] = expected * q;
        }
    }

    private void eliminate(int group, boolean isLast) {
        int slopes = fit.slopes;
        int width = slopes + 1;
        double variance = 1 / take(0, isLast ? Double.NaN : total(fit.weight, ones, group));
        double residual = take(width * width, isLast ? Double.NaN : total(fit.residual, ones, group));
        fit.groupVariance[group] = variance;
        fit.groupResidual[group] = residual;
        for (int j = 0; j < slopes; j++) {
            double sum = take((j + 1) * width, isLast ? Double.NaN : total(fit.weight, fit.columns[j], group));
            fit.groupMeans[group * slopes + j] = sum * variance;
            fit.gradient[j] -= sum * variance * residual;
            for (int k = 0; k <= j; k++) {
                fit.information[j * slopes + k] -= sum * fit.groupMeans[group * slopes + k];
            }
        }
    }

    /** Takes a part from one of the sums, or with NaN all that is left. */
    private double take(int index, double part) {
        double taken = Double.isNaN(part) ? sums[index] : part;
        sums[index] -= taken;
        return taken;
    }

    private double total(double[] values, double[] factors, int group) {
        return Vectors.dot(values, factors, fit.groupStarts[group], fit.groupStarts[group + 1]);
    }
}

package org.opchar.core.models.causal;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;
import org.opchar.core.models.regression.GroupRegression;
import org.opchar.core.models.regression.Sandwich;
import org.opchar.core.numerics.Vectors;

/**
 * Scores by the absolute residual from least squares. One fit to all controls gives them all: with q = e / (1 - h) the residual of a
 * control when left out, an external patient's residual e_j becomes e_j + q c, where c = z' inverse(A) z_j. As c&sup2; is at most h h_j,
 * most external patients are clearly kept or not, and only the others are compared with every control.
 *
 * @param slack see {@link #SLACK}
 */
public record ResidualScores(double slack) implements ConformalScores {
    @Override
    public boolean[] keeps(Groups groups, int needed) {
        int[] own = groups.rows(Groups.Group.TRIAL_CONTROLS);
        int[] external = groups.rows(Groups.Group.EXTERNAL);
        double[][] columns = Vectors.gather(groups.columns, external);
        GroupRegression model = groups.regression(Groups.Group.TRIAL_CONTROLS, false);
        double[] residuals = residuals(model, columns, Vectors.gather(groups.outcomes, external));
        double[][] ofExternal = model.whitened(columns, external.length);
        double[][] ofOwn = model.whitened();
        double[] leverages = Vectors.sumsOfSquares(ofOwn);
        double[] reaches = Vectors.sumsOfSquares(ofExternal);
        int[] refitted = new int[external.length];
        double[] held = new double[own.length];
        double[] sizes = new double[own.length];
        for (int i = 0; i < own.length; i++) {
            boolean isAlone = leverages[i] > Sandwich.FULL_LEVERAGE;
            held[i] = isAlone ? Double.NaN : model.residuals()[i] / (1 - leverages[i]);
            sizes[i] = Math.abs(held[i]);
            if (isAlone) {
                addByRefitting(groups, own[i], refitted);
            }
        }

        double largest = Vectors.largestMagnitude(leverages);
        // NaN makes no patient a clear case.
        double deciding = largest > Sandwich.FULL_LEVERAGE || needed < 1 || needed > own.length
                ? Double.NaN
                : new KthSelector().select(sizes, null, own.length - needed);
        boolean[] keeps = new boolean[external.length];
        for (int j = 0; j < keeps.length; j++) {
            double shift = Math.sqrt(largest * reaches[j]);
            double size = Math.abs(residuals[j]);
            keeps[j] = size < deciding * (1 - shift)
                    || (!(size > deciding * (1 + shift) + 2 * slack)
                            && refitted[j] + count(held, ofOwn, ofExternal, j, residuals[j]) >= needed);
        }
        return keeps;
    }

    private int count(double[] held, double[][] ofOwn, double[][] ofExternal, int patient, double residual) {
        double[] products = new double[held.length];
        for (int k = 0; k < ofOwn.length; k++) {
            Vectors.addScaled(products, ofExternal[k][patient], ofOwn[k]);
        }
        int count = 0;
        for (int i = 0; i < held.length; i++) {
            count += Math.abs(held[i]) + slack >= Math.abs(residual + held[i] * products[i]) ? 1 : 0;
        }
        return count;
    }

    /** Without the shortcut, which is undefined for a control who alone decides a slope. */
    void addByRefitting(Groups groups, int control, int[] counts) {
        int[] others = Arrays.stream(groups.rows(Groups.Group.TRIAL_CONTROLS))
                .filter(row -> row != control)
                .toArray();
        double[] residuals = residuals(
                GroupRegression.of(groups.columns, groups.outcomes, others, false), groups.columns, groups.outcomes);
        int[] external = groups.rows(Groups.Group.EXTERNAL);
        for (int j = 0; j < counts.length; j++) {
            counts[j] += Math.abs(residuals[control]) + slack >= Math.abs(residuals[external[j]]) ? 1 : 0;
        }
    }

    private static double[] residuals(GroupRegression model, double[][] columns, double[] outcomes) {
        double[] residuals = outcomes.clone();
        Vectors.addScaled(residuals, -1, model.scores(columns, outcomes.length));
        return residuals;
    }
}

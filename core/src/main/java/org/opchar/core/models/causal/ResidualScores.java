package org.opchar.core.models.causal;

import java.util.Arrays;
import org.opchar.core.models.regression.GroupRegression;
import org.opchar.core.models.regression.Sandwich;
import org.opchar.core.numerics.Vectors;

/**
 * Scores by the absolute residual from least squares. One fit to all controls gives them all: with q = e / (1 - h) the residual of a
 * control when left out, an external patient's residual e_j becomes e_j + q z' inverse(A) z_j.
 *
 * @param slack see {@link #SLACK}
 */
public record ResidualScores(double slack) implements ConformalScores {
    @Override
    public double[] counts(Groups groups) {
        int[] own = groups.rows(Groups.Group.TRIAL_CONTROLS);
        int[] external = groups.rows(Groups.Group.EXTERNAL);
        double[][] columns = Vectors.gather(groups.columns, external);
        double[] outcomes = Vectors.gather(groups.outcomes, external);
        GroupRegression model = groups.regression(Groups.Group.TRIAL_CONTROLS, false);
        double[] residuals = residuals(model, columns, outcomes);
        double[][] ofExternal = model.whitened(columns, external.length);
        double[][] ofOwn = model.whitened();
        double[] leverages = model.leverages();
        double[] counts = new double[external.length];
        double[] without = new double[external.length];
        for (int i = 0; i < own.length; i++) {
            if (leverages[i] > Sandwich.FULL_LEVERAGE) {
                addByRefitting(groups, own[i], counts);
                continue;
            }
            double held = model.residuals()[i] / (1 - leverages[i]);
            System.arraycopy(residuals, 0, without, 0, without.length);
            for (int k = 0; k < ofOwn.length; k++) {
                Vectors.addScaled(without, held * ofOwn[k][i], ofExternal[k]);
            }
            add(held, without, counts);
        }
        return counts;
    }

    /** Without the shortcut, which is undefined for a control who alone decides a slope. */
    void addByRefitting(Groups groups, int control, double[] counts) {
        int[] others = Arrays.stream(groups.rows(Groups.Group.TRIAL_CONTROLS))
                .filter(row -> row != control)
                .toArray();
        double[] residuals = residuals(
                GroupRegression.of(groups.columns, groups.outcomes, others, false), groups.columns, groups.outcomes);
        add(residuals[control], Vectors.gather(residuals, groups.rows(Groups.Group.EXTERNAL)), counts);
    }

    private static double[] residuals(GroupRegression model, double[][] columns, double[] outcomes) {
        double[] residuals = outcomes.clone();
        Vectors.addScaled(residuals, -1, model.scores(columns, outcomes.length));
        return residuals;
    }

    /** The sign bit does the comparing, as a branch would be mispredicted half the time. */
    private void add(double held, double[] residuals, double[] counts) {
        double limit = Math.abs(held) + slack;
        for (int j = 0; j < counts.length; j++) {
            counts[j] += 1 - (int) (Double.doubleToRawLongBits(limit - Math.abs(residuals[j])) >>> 63);
        }
    }
}

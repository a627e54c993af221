package org.opchar.core.models.causal;

import java.util.Arrays;
import java.util.Optional;
import org.opchar.core.method.Fit;
import org.opchar.core.models.propensity.BalancingWeights;
import org.opchar.core.models.regression.GroupRegression;
import org.opchar.core.models.regression.Sandwich;
import org.opchar.core.models.regression.UnitColumns;
import org.opchar.core.numerics.Vectors;

/**
 * The control mean w &times; that of the trial's controls + (1 - w) &times; that of the external patients, whose {@link BalancingWeights}
 * p match the whole trial's covariate means. The variance allows for the balancing, through a regression of the external outcomes with
 * the weights p, and for the sampling of the means that it aims at: Zhao and Percival (2017), doi:10.1515/jci-2016-0010. It takes w as fixed.
 */
public final class BalancedControls {
    private static final ArmMeans NO_WEIGHTS = new ArmMeans.Missing(new Fit.Failure("no balancing weights"));
    private static final double FEWEST = 2;

    private final Groups groups;

    /** Centred at the trial's means. */
    private final double[][] columns;

    /** Empty if there are none. */
    private final double[] weights;

    private final double effectiveSize;
    private final double trialShare;

    /**
     * @param squares whether to balance the covariates' squares too
     * @param given w; empty to weigh the two means by their effective sizes
     */
    public BalancedControls(Groups groups, boolean squares, Optional<Double> given) {
        this.groups = groups;
        columns = centred(groups, squares);
        int[] external = groups.rows(Groups.Group.EXTERNAL);
        weights = BalancingWeights.of(Vectors.gather(columns, external), external.length)
                .orElse(new double[0]);
        effectiveSize = weights.length == 0 ? 0 : 1 / Vectors.dot(weights, weights);
        int own = groups.rows(Groups.Group.TRIAL_CONTROLS).length;
        trialShare = own == 0 ? 0 : given.orElse(own / (own + effectiveSize));
    }

    private static double[][] centred(Groups groups, boolean squares) {
        int count = groups.columns.length;
        double[][] columns = new double[squares ? 2 * count : count][];
        Arrays.setAll(columns, j -> groups.columns[j % count].clone());
        for (int j = count; j < columns.length; j++) {
            Vectors.multiply(columns[j], columns[j], columns[j]);
        }
        double[][] kept = squares ? UnitColumns.independent(columns, groups.outcomes.length) : columns;
        for (double[] column : kept) {
            double mean = Vectors.sum(column, 0, groups.trialSize) / groups.trialSize;
            for (int row = 0; row < column.length; row++) {
                column[row] -= mean;
            }
        }
        return kept;
    }

    /** Its own quantities are w, and the effective number of external patients. */
    public ArmMeans means(Sandwich sandwich) {
        if (effectiveSize < FEWEST) {
            return NO_WEIGHTS;
        }
        int[] external = groups.rows(Groups.Group.EXTERNAL);
        GroupRegression model = GroupRegression.weighted(columns, groups.outcomes, external, weights);
        double[] predicted = model.scores(columns, groups.trialSize);
        // The columns are balanced, so this is the weighted mean of the external outcomes.
        double externalMean = Vectors.mean(predicted);
        double[] influences = new double[groups.outcomes.length];
        for (int row = 0; row < predicted.length; row++) {
            influences[row] = -(1 - trialShare) * (predicted[row] - externalMean) / predicted.length;
        }
        double[] residuals = model.inflatedResiduals(sandwich);
        for (int i = 0; i < external.length; i++) {
            influences[external[i]] = -(1 - trialShare) * weights[i] * residuals[i];
        }
        double treated = addArm(Groups.Group.TREATED, 1, sandwich, influences);
        double own = addArm(Groups.Group.TRIAL_CONTROLS, -trialShare, sandwich, influences);
        return ArmMeans.Found.of(
                treated,
                externalMean + (trialShare == 0 ? 0 : trialShare * (own - externalMean)),
                influences,
                trialShare,
                effectiveSize);
    }

    /** Adds the influences of this multiple of an arm's mean, and gives that mean. */
    private double addArm(Groups.Group arm, double multiple, Sandwich sandwich, double[] influences) {
        int[] rows = groups.rows(arm);
        double mean = Vectors.mean(Vectors.gather(groups.outcomes, rows));
        double factor = multiple * sandwich.inflate(1, 1.0 / rows.length) / rows.length;
        for (int row : rows) {
            influences[row] += factor * (groups.outcomes[row] - mean);
        }
        return mean;
    }

    /** Each row's weight in the control mean. */
    public double[] controlWeights() {
        double[] all = new double[groups.outcomes.length];
        int[] own = groups.rows(Groups.Group.TRIAL_CONTROLS);
        Arrays.stream(own).forEach(row -> all[row] = trialShare / own.length);
        int[] external = groups.rows(Groups.Group.EXTERNAL);
        for (int i = 0; i < external.length; i++) {
            all[external[i]] = (1 - trialShare) * weights[i];
        }
        return all;
    }
}

package org.opchar.core.models.causal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.opchar.core.cautions.CovariateGaps;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Wald;
import org.opchar.core.models.propensity.ExternalWeights;
import org.opchar.core.models.propensity.WeightDiagnostics;
import org.opchar.core.models.regression.GroupRegression;
import org.opchar.core.models.regression.LogOdds;
import org.opchar.core.models.regression.Sandwich;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * The doubly robust estimator of Li, Miao, Lu and Zhou (2023), doi:10.1111/biom.13583. One regression among the treated and one among
 * all controls are averaged over the trial, and the controls' residuals are added with weights W that add up to 1. With e the chance of
 * being in the trial, &pi; its share of treated patients and r the variance ratio, W is proportional to e &rho; / (e (1 - &pi;) + (1 - e) r),
 * where &rho; is 1 in the trial and r outside it.
 */
public final class Augmentation {
    /** A residual variance up to this share of the outcomes' is rounding error. */
    private static final double NO_VARIANCE = 1e-12;

    private final Groups groups;
    private final GroupRegression treated;
    private final GroupRegression controls;
    private final double ratio;

    /** One for each of all the controls. */
    private final double[] weights;

    private final ArmMeans.@Nullable Missing problem;

    /** @param given the residual variance of the trial's controls over that of the external patients; empty to estimate it */
    public Augmentation(Groups groups, boolean logistic, Optional<Double> given) {
        this.groups = groups;
        treated = groups.regression(Groups.Group.TREATED, logistic);
        controls = groups.regression(Groups.Group.ALL_CONTROLS, logistic);
        ratio = given.orElseGet(() -> varianceRatio(groups));
        weights = Vectors.ones(groups.rows(Groups.Group.ALL_CONTROLS).length);
        if (!treated.converged() || !controls.converged()) {
            problem = ArmMeans.NOT_CONVERGED;
        } else if (logistic && (Standardization.isPerfect(treated) || Standardization.isPerfect(controls))) {
            problem = ArmMeans.UNIDENTIFIED;
        } else {
            problem = weigh();
        }
    }

    private static double varianceRatio(Groups groups) {
        if (groups.rows(Groups.Group.TRIAL_CONTROLS).length == 0 || groups.rows(Groups.Group.EXTERNAL).length == 0) {
            return 1;
        }
        double own = groups.regression(Groups.Group.TRIAL_CONTROLS, false).residualVariance();
        double external = groups.regression(Groups.Group.EXTERNAL, false).residualVariance();
        return Math.min(own, external)
                        > NO_VARIANCE * groups.outcomes(groups.everyone()).variance()
                ? own / external
                : 1;
    }

    private ArmMeans.@Nullable Missing weigh() {
        int[] own = groups.rows(Groups.Group.TRIAL_CONTROLS);
        if (weights.length > own.length) {
            double[] logOdds = groups.propensity().orElse(null);
            if (logOdds == null) {
                return new ArmMeans.Missing(Wald.PROPENSITY_NOT_CONVERGED);
            }
            double controlShare = (double) own.length / groups.trialSize;
            for (int i = 0; i < weights.length; i++) {
                boolean inTrial = i < own.length;
                double against = PortableMath.exp(
                        -LogOdds.bounded(logOdds[inTrial ? own[i] : groups.trialSize + i - own.length]));
                weights[i] = (inTrial ? 1 : ratio) / (controlShare + against * ratio);
            }
        }
        double total = Vectors.sum(weights, 0, weights.length);
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= total;
        }
        return total < ExternalWeights.LEAST_SUM ? new ArmMeans.Missing(ExternalWeights.NO_OVERLAP) : null;
    }

    public Optional<Fit.Failure> failure() {
        return Optional.ofNullable(problem).map(ArmMeans.Missing::failure);
    }

    /** The difference alone, of linear models, whose mean prediction is that at the trial's mean. */
    public double linearEstimate() {
        return treated.scores(groups.trialMeans, 1)[0]
                - controls.scores(groups.trialMeans, 1)[0]
                - Vectors.dot(weights, controls.residuals());
    }

    private double[] predicted(GroupRegression model) {
        return model.means(groups.columns, groups.trialSize);
    }

    /** A trial patient's predicted effect is centred at the estimate, as in the efficient influence function. Its own quantities are the variance ratio, and the external patients' share of the weights. */
    public ArmMeans means(Sandwich sandwich) {
        if (problem != null) {
            return problem;
        }
        if (treated.isSaturated() || controls.isSaturated()) {
            return ArmMeans.UNIDENTIFIED;
        }
        double[] ifTreated = predicted(treated);
        double[] ifNot = predicted(controls);
        double treatedMean = Vectors.mean(ifTreated);
        double controlMean = Vectors.mean(ifNot) + Vectors.dot(weights, controls.residuals());
        double[] influences = new double[groups.outcomes.length];
        for (int row = 0; row < groups.trialSize; row++) {
            influences[row] = (ifTreated[row] - treatedMean - (ifNot[row] - controlMean)) / groups.trialSize;
        }
        int[] rows = groups.rows(Groups.Group.TREATED);
        double[] residuals = treated.inflatedResiduals(sandwich);
        for (int i = 0; i < rows.length; i++) {
            influences[rows[i]] += residuals[i] / rows.length;
        }
        rows = groups.rows(Groups.Group.ALL_CONTROLS);
        residuals = controls.inflatedResiduals(sandwich);
        for (int i = 0; i < rows.length; i++) {
            influences[rows[i]] -= weights[i] * residuals[i];
        }
        return ArmMeans.Found.of(
                treatedMean,
                controlMean,
                influences,
                ratio,
                Vectors.sum(weights, groups.rows(Groups.Group.TRIAL_CONTROLS).length, weights.length));
    }

    /** For a model of all of this data set's patients, or of those that were kept of them. */
    public Details diagnostics(Dataset data) {
        return WeightDiagnostics.ofAllControls(data, controlWeights())
                .warning(CovariateGaps.unseenCategories(data, groups.rows(Groups.Group.TREATED), "treated"))
                .warning(CovariateGaps.unseenCategories(data, groups.rows(Groups.Group.ALL_CONTROLS), "controls"));
    }

    /** W for every row, which is 0 for the treated and for anyone left out. */
    private double[] controlWeights() {
        double[] all = new double[groups.outcomes.length];
        int[] rows = groups.rows(Groups.Group.ALL_CONTROLS);
        for (int i = 0; i < rows.length; i++) {
            all[rows[i]] = weights[i];
        }
        return all;
    }
}

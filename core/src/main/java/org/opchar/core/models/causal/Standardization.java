package org.opchar.core.models.causal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.opchar.core.data.Dataset;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.GroupRegression;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.models.regression.Sandwich;
import org.opchar.core.models.regression.UnitColumns;
import org.opchar.core.numerics.Sample;
import org.opchar.core.numerics.Vectors;

/**
 * Regresses the outcome on the arm and the covariates, and averages the predictions under each arm over the trial's patients: Robins
 * (1986), doi:10.1016/0270-0255(86)90088-6; Ye, Shao, Yi and Zhao (2023), doi:10.1080/01621459.2022.2049278. A patient's influence is g'
 * inverse(A) z times their inflated residual, where g is the gradient of the estimate. A trial patient's own predicted effect, less the
 * estimate and over the trial's size, is added for the sampling of the covariates.
 *
 * @param interactions whether each arm has its own slopes
 */
public record Standardization(boolean logistic, boolean interactions, Sandwich sandwich) {
    /** A logistic fit whose residuals are all smaller leaves nothing to estimate a variance from. */
    private static final double PERFECT = 1e-4;

    /** A score that varies by no more than this share of the outcome's SD is constant. */
    private static final double FLAT = 1e-9;

    /** Fitted to the first rows, which start with the trial's. The covariates must be independent of each other. */
    public ArmMeans of(PatientRows rows, int fitted, double[][] covariates) {
        int[] chosen = Vectors.range(0, fitted);
        GroupRegression model =
                GroupRegression.of(design(covariates, rows.arms(), fitted), rows.outcomes(), chosen, logistic);
        if (!model.keepsFirst(1 + covariates.length)) {
            return ArmMeans.UNIDENTIFIED;
        }
        if (!model.converged()) {
            return ArmMeans.NOT_CONVERGED;
        }
        if (logistic
                && (isPerfect(model)
                        || isConstant(rows.outcomes(), rows.inArm(1, chosen))
                        || isConstant(rows.outcomes(), rows.inArm(0, chosen)))) {
            return ArmMeans.UNIDENTIFIED;
        }
        int trial = rows.trialSize();
        double[] gradient = new double[model.size()];
        double[] treated = model.means(design(covariates, Vectors.ones(trial), trial), trial, 1, gradient);
        double[] controls = model.means(design(covariates, new double[trial], trial), trial, -1, gradient);
        double[] influences = model.sensitivities(gradient);
        Vectors.multiply(influences, model.inflatedResiduals(sandwich), influences);
        double treatedMean = Vectors.mean(treated);
        double controlMean = Vectors.mean(controls);
        for (int row = 0; row < fitted; row++) {
            influences[row] =
                    (influences[row] + (row < trial ? treated[row] - treatedMean - (controls[row] - controlMean) : 0))
                            / trial;
        }
        return ArmMeans.Found.of(treatedMean, controlMean, influences);
    }

    /**
     * On the trial alone, with one covariate: the linear predictor of a regression among the external patients. No trial outcome
     * shaped that score, so the variance may take it as given: Schuler, Walsh, Hall, Walsh and Fisher (2022), doi:10.1515/ijb-2021-0072.
     * Its own quantity is the correlation of score and outcome within the arms.
     */
    public ArmMeans ofScore(Dataset data) {
        PatientRows rows = PatientRows.of(data);
        Groups groups = Groups.of(data);
        int trial = rows.trialSize();
        double[] score = new double[trial];
        if (!isConstant(rows.outcomes(), groups.rows(Groups.Group.EXTERNAL))) {
            GroupRegression model = groups.regression(Groups.Group.EXTERNAL, logistic);
            if (!model.converged()) {
                return ArmMeans.NOT_CONVERGED;
            }
            score = model.scores(groups.columns, trial);
        }
        DoubleSummaryStatistics range = Arrays.stream(score).summaryStatistics();
        boolean varies = range.getMax() - range.getMin()
                > FLAT * Math.sqrt(Sample.of(rows.outcomes(), 0, trial).variance());
        double correlation = varies ? correlation(withinArms(groups, score), withinArms(groups, rows.outcomes())) : 0;
        ArmMeans means =
                of(rows, trial, varies ? UnitColumns.independent(new double[][] {score}, trial) : new double[0][]);
        return means instanceof ArmMeans.Found found
                ? new ArmMeans.Found(found.treated(), found.control(), found.standardError(), List.of(correlation))
                : means;
    }

    private double[][] design(double[][] covariates, double[] arms, int rows) {
        double[][] products = Vectors.zeros(interactions ? covariates.length : 0, rows);
        for (int j = 0; j < products.length; j++) {
            Vectors.multiply(arms, covariates[j], products[j]);
        }
        return Basis.join(Basis.join(new double[][] {arms}, covariates), products);
    }

    private static double[] withinArms(Groups groups, double[] values) {
        double[] centred = Arrays.copyOf(values, groups.trialSize);
        for (Groups.Group arm : List.of(Groups.Group.TREATED, Groups.Group.TRIAL_CONTROLS)) {
            double mean = Vectors.mean(Vectors.gather(values, groups.rows(arm)));
            for (int row : groups.rows(arm)) {
                centred[row] -= mean;
            }
        }
        return centred;
    }

    private static double correlation(double[] a, double[] b) {
        return Vectors.dot(a, b) / Math.sqrt(Vectors.dot(a, a)) / Math.sqrt(Vectors.dot(b, b));
    }

    static boolean isPerfect(GroupRegression model) {
        return Vectors.largestMagnitude(model.residuals()) < PERFECT;
    }

    /** True without rows too. */
    static boolean isConstant(double[] outcomes, int[] rows) {
        for (int row : rows) {
            if (outcomes[row] != outcomes[rows[0]]) {
                return false;
            }
        }
        return true;
    }
}

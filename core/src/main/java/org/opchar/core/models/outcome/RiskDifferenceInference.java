package org.opchar.core.models.outcome;

import org.opchar.core.data.Cohort;
import org.opchar.core.data.Cohort.ArmTotals;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Traits.Trait;
import org.opchar.core.method.Wald;
import org.opchar.core.models.cells.Cells;
import org.opchar.core.models.regression.LogisticFit;
import org.opchar.core.numerics.Normal;

/** Turns a risk difference and a z statistic into the answer to a question, with a Wald interval. */
public final class RiskDifferenceInference {
    /** What all eight methods share. */
    public static final Traits TRAITS = Traits.of(
            OutcomeKind.BINARY,
            Trait.ESTIMATES,
            Trait.TESTS_ONE_SIDED,
            Trait.TESTS_TWO_SIDED,
            Trait.NEEDS_TRIAL_CONTROLS);

    /** What the six regressions share. They test the log odds ratio, so they take no margin. */
    public static final Traits REGRESSION_TRAITS = TRAITS.with(Trait.NEEDS_COMPLETE_COVARIATES, Trait.MAY_FALL_BACK);

    /** Those of the three that have a linear version, which can test a margin. */
    public static final Traits BOTH_REGRESSIONS =
            REGRESSION_TRAITS.taking(OutcomeKind.CONTINUOUS).with(Trait.BORROWS, Trait.TESTS_MARGIN);

    public static final String UNIDENTIFIED = Wald.UNIDENTIFIED.reason();

    private final Question question;
    private final double halfWidth;

    public RiskDifferenceInference(Question question) {

        this.question = question;
        halfWidth = Normal.halfWidth(question.confidence());
    }

    /** The Z test of two rates. */
    public Fit.Success compare(ArmTotals experimental, ArmTotals control) {
        return compare(experimental, control, 0);
    }

    /** The same, with this difference in the place of 0 in the null hypothesis. */
    public Fit.Success compare(ArmTotals experimental, ArmTotals control, double nullEffect) {
        double nullDifference = nullEffect + question.direction().benefit(-question.margin());
        double z = ZTest.statistic(experimental, control, nullDifference);
        double standardError = ZTest.standardError(experimental, control);
        return standardError == 0
                ? Fit.Success.of(ZTest.ofConstantArms(experimental, control, halfWidth), test(z))
                : report(experimental.mean() - control.mean(), standardError, z);
    }

    /** The Wald test of gamma, with the quantities gamma and gamma_se. */
    public Fit.Success adjusted(StandardizedEffect effect) {
        return report(effect.riskDifference(), effect.standardError(), effect.gamma() / effect.gammaStandardError())
                .and(effect.gamma(), effect.gammaStandardError());
    }

    /** The Z test of the trial's arms in place of a regression, with gamma and gamma_se absent. */
    public Fit.Success fallBack(Cohort trial, String reason) {
        return compare(trial.experimental(), trial.control())
                .and(Double.NaN, Double.NaN)
                .asFallback(reason);
    }

    /** Logistic regression on an intercept per study, the covariates and the arm. */
    public Fit.Success regress(Cells cells, Cohort trial) {
        double[][] design = cells.design();
        LogisticFit fit = LogisticFit.of(design, cells.studyStarts, cells.patients, cells.responders);
        return fit.converged() && StandardizedEffect.isIdentified(fit, design)
                ? adjusted(StandardizedEffect.of(fit, design, cells))
                : fallBack(trial, UNIDENTIFIED);
    }

    private Fit.Success report(double difference, double standardError, double z) {
        double reach = halfWidth * standardError;
        return Fit.Success.of(
                new Fit.Estimate(difference, standardError, difference - reach, difference + reach), test(z));
    }

    private Fit.Test test(double z) {
        double statistic = question.direction().benefit(z);
        double pValue = question.sides() == 1
                ? Normal.survivalProbability(statistic)
                : 2 * Normal.survivalProbability(Math.abs(statistic));
        return new Fit.Test(statistic, pValue);
    }
}

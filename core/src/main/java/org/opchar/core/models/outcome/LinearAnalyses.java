package org.opchar.core.models.outcome;

import java.util.Arrays;
import java.util.Optional;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.method.Wald;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.CrossProducts;
import org.opchar.core.models.regression.LeastSquares;
import org.opchar.core.models.regression.MixedLinearFit;
import org.opchar.core.models.regression.MixedLogisticFit;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.Sample;
import org.opchar.core.numerics.Tails;

/** The linear versions of the methods that borrow. The regressions' own quantities start with the arm's slope and its SE. */
public record LinearAnalyses(Question question) {
    /** Least squares on the first studies, with an intercept for each and one residual variance. */
    public Fit fixedEffects(Dataset data, int studies) {
        PatientRows rows = PatientRows.of(data);
        LeastSquares fit =
                new LeastSquares(design(rows), Arrays.copyOf(rows.studyStarts(), studies + 1), null, rows.outcomes());
        return fit.identifiesLast()
                ? report(fit.lastSlope(), fit.lastStandardError(), fit.residualDegrees())
                : Wald.UNIDENTIFIED;
    }

    /** See {@link MixedLinearFit}. Its last quantity is the SD between studies. Without external patients it is least squares. */
    public Fit randomEffects(Dataset data, MixedLogisticFit.Penalty penalty) {
        if (data.externals().isEmpty()) {
            return and(fixedEffects(data, 1), Double.NaN);
        }
        PatientRows rows = PatientRows.of(data);
        double[][] columns = design(rows);
        CrossProducts design = CrossProducts.of(columns, rows.size());
        if (design.rank() == 0 || design.source(design.rank() - 1) != columns.length - 1) {
            return Wald.UNIDENTIFIED;
        }
        // With no variation within studies, the likelihood has no maximum.
        if (!(new LeastSquares(columns, rows.studyStarts(), null, rows.outcomes()).residualVariance() > 0)) {
            return Wald.NO_VARIATION;
        }
        MixedLinearFit fit = new MixedLinearFit(design, rows.studyStarts(), rows.outcomes(), penalty);
        return and(report(fit.lastSlope(), fit.lastStandardError(), Double.POSITIVE_INFINITY), fit.sigma());
    }

    /**
     * Welch's tests, first of each external study against the trial's controls, and then of the experimental arm against
     * the pool. A study that cannot be tested, as with one patient, is pooled only if the screen is 0.
     */
    public Fit testThenPool(Dataset data, double screen) {
        Sample own = data.trial().outcomes(false);
        Sample pool = own;
        for (Cohort study : data.externals()) {
            Sample external = study.outcomes(false);
            if (isAlike(own, external, screen)) {
                pool = pool.plus(external);
            }
        }
        Sample treated = data.trial().outcomes(true);
        if (Math.min(treated.size(), pool.size()) < 2) {
            return new Fit.Failure("fewer than two patients in a trial arm");
        }
        return Wald.student(
                question,
                treated.mean() - pool.mean(),
                standardError(treated, pool),
                degrees(treated, pool),
                pool.size() - own.size());
    }

    /** Whether the two-sided test at this level finds no difference. */
    public static boolean isAlike(Sample own, Sample external, double screen) {
        double t = (own.mean() - external.mean()) / standardError(own, external);
        return screen == 0 || (Double.isFinite(t) && 2 * Tails.student(Math.abs(t), degrees(own, external)) >= screen);
    }

    /** A regression's result, with its slope and SE as quantities. */
    private Fit report(double slope, double standardError, double degrees) {
        return Wald.student(question, slope, standardError, degrees, slope, standardError);
    }

    /** The covariates, then the arm. */
    static double[][] design(PatientRows rows) {
        return Basis.join(rows.matrix(Optional.empty()), rows.arms());
    }

    private static Fit and(Fit fit, double... more) {
        return fit instanceof Fit.Success success ? success.and(more) : fit;
    }

    private static double standardError(Sample a, Sample b) {
        return Math.sqrt(a.meanVariance() + b.meanVariance());
    }

    /** Welch and Satterthwaite's. */
    private static double degrees(Sample a, Sample b) {
        double share = a.meanVariance() / (a.meanVariance() + b.meanVariance());
        return 1 / (share * share / (a.size() - 1) + (1 - share) * (1 - share) / (b.size() - 1));
    }
}

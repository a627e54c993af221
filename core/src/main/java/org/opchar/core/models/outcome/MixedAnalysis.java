package org.opchar.core.models.outcome;

import org.opchar.core.data.Cohort;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Options;
import org.opchar.core.method.Question;
import org.opchar.core.models.cells.Cells;
import org.opchar.core.models.cells.PooledRows;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.LogisticFit;
import org.opchar.core.models.regression.MixedLogisticFit;

/** The random-intercept analysis that ends {@code re}, {@code pss-re} and {@code ps-re}. */
public final class MixedAnalysis {
    public static final String SHAPE_MEANING = "shape of the gamma penalty on the between-study SD";
    public static final String RATE_MEANING = "rate of that penalty";
    public static final double DEFAULT_SHAPE = 2;
    public static final double DEFAULT_RATE = 0.01;

    private final RiskDifferenceInference reporter;
    private final MixedLogisticFit.Penalty penalty;

    public MixedAnalysis(Question question, double penaltyShape, double penaltyRate) {
        reporter = new RiskDifferenceInference(question);
        penalty = new MixedLogisticFit.Penalty(penaltyShape, penaltyRate);
    }

    public static void requireValidPenalty(double shape, double rate) {
        Options.require(shape > 1, "penalty_shape", "above 1, to keep the between-study SD above 0", shape);
        Options.require(rate > 0, "penalty_rate", "above 0", rate);
    }

    /**
     * Fits the columns of {@code basis} and the arm, and gives the quantities gamma, gamma_se and sigma. Without
     * external patients this is plain logistic regression.
     */
    public Fit.Success fit(PooledRows rows, double[][] basis, Cohort trial) {
        Cells cells = rows.cells;
        if (cells.studies() == 1) {
            return reporter.regress(cells, trial).and(Double.NaN);
        }
        double[][] design = Basis.join(basis, rows.arm);
        var grouped =
                new MixedLogisticFit.GroupedCells(cells.studyStarts, rows.ofCell, cells.patients, cells.responders);
        MixedLogisticFit quick = MixedLogisticFit.quickly(design, rows.patients, rows.responders, grouped, penalty);
        if (quick != null && StandardizedEffect.isIdentified(quick, design)) {
            return reporter.adjusted(StandardizedEffect.of(quick, design, cells))
                    .and(quick.sigma());
        }
        LogisticFit plain = LogisticFit.of(design, rows.patients, rows.responders);
        if (!plain.converged() || !StandardizedEffect.isIdentified(plain, design)) {
            return fallBack(trial, RiskDifferenceInference.UNIDENTIFIED);
        }
        MixedLogisticFit mixed = MixedLogisticFit.of(plain, grouped, penalty);
        if (!mixed.converged()) {
            return fallBack(trial, "mixed model not converged");
        }
        if (!StandardizedEffect.isIdentified(mixed, design)) {
            return fallBack(trial, RiskDifferenceInference.UNIDENTIFIED);
        }
        return reporter.adjusted(StandardizedEffect.of(mixed, design, cells)).and(mixed.sigma());
    }

    private Fit.Success fallBack(Cohort trial, String reason) {
        return reporter.fallBack(trial, reason).and(Double.NaN);
    }
}

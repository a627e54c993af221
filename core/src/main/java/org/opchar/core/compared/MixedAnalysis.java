package org.opchar.core.compared;

import org.opchar.core.data.Cohort;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Options;
import org.opchar.core.method.Question;
import org.opchar.core.regression.Basis;
import org.opchar.core.regression.LogisticFit;
import org.opchar.core.regression.MixedLogisticFit;

/** The random-intercept analysis that ends {@code re}, {@code pss-re} and {@code ps-re}. */
final class MixedAnalysis {
    static final String SHAPE_MEANING = "shape of the gamma penalty on the between-study SD";
    static final String RATE_MEANING = "rate of that penalty";
    static final double DEFAULT_SHAPE = 2;
    static final double DEFAULT_RATE = 0.01;

    private final Reporter reporter;
    private final MixedLogisticFit.Penalty penalty;

    MixedAnalysis(Question question, double penaltyShape, double penaltyRate) {
        reporter = new Reporter(question);
        penalty = new MixedLogisticFit.Penalty(penaltyShape, penaltyRate);
    }

    static void requireValidPenalty(double shape, double rate) {
        Options.require(shape > 1, "penalty_shape", "above 1, to keep the between-study SD above 0", shape);
        Options.require(rate > 0, "penalty_rate", "above 0", rate);
    }

    /**
     * Fits the columns of {@code basis} and the arm, and gives the quantities gamma, gamma_se and sigma. Without
     * external patients this is plain logistic regression.
     */
    Fit.Success fit(PooledRows rows, double[][] basis, Cohort trial) {
        Cells cells = rows.cells;
        if (cells.studies() == 1) {
            return reporter.regress(cells, trial).and(Double.NaN);
        }
        double[][] design = Basis.join(basis, rows.arm);
        LogisticFit plain = LogisticFit.of(design, rows.patients, rows.responders);
        if (!plain.converged() || !AdjustedEffect.isIdentified(plain, design)) {
            return fallBack(trial, Reporter.UNIDENTIFIED);
        }
        MixedLogisticFit mixed = MixedLogisticFit.of(
                plain,
                new MixedLogisticFit.GroupedCells(cells.studyStarts, rows.ofCell, cells.patients, cells.responders),
                penalty);
        if (!mixed.converged()) {
            return fallBack(trial, "mixed model not converged");
        }
        if (!AdjustedEffect.isIdentified(mixed, design)) {
            return fallBack(trial, Reporter.UNIDENTIFIED);
        }
        return reporter.adjusted(AdjustedEffect.of(mixed, design, cells)).and(mixed.sigma());
    }

    private Fit.Success fallBack(Cohort trial, String reason) {
        return reporter.fallBack(trial, reason).and(Double.NaN);
    }
}

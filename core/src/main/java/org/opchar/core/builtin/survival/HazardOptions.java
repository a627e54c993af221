package org.opchar.core.builtin.survival;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.method.Wald;
import org.opchar.core.models.outcome.HazardQuestion;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.models.survival.CoxFit;
import org.opchar.core.models.survival.TimedPatients;

/** What every method that borrows for a hazard ratio is told. */
interface HazardOptions {
    String ADJUST = "false leaves the covariates out of the outcome's model, but not out of any weights";
    String TIES = "efron or breslow";

    boolean adjust();

    double hrMargin();

    /** The covariates of a Cox model, with a value for each of the data set's rows. */
    default double[][] columns(Dataset data) {
        return adjust() ? PatientRows.of(data).matrix(Optional.empty()) : new double[0][];
    }

    /** Wald's test in a Cox model of these columns and the arm, then more quantities. */
    default Fit cox(
            Question question,
            TimedPatients patients,
            double[][] columns,
            CoxFit.Ties ties,
            ToDoubleFunction<CoxFit> error,
            double... more) {
        CoxFit model = patients.cox(columns, ties);
        if (!patients.bothArmsHaveEvents() || !model.identifiesLast()) {
            return Wald.UNIDENTIFIED;
        }
        double standardError = error.applyAsDouble(model);
        Fit fit = standardError > SurvivalBorrowing.NO_SPREAD
                ? new HazardQuestion(question, hrMargin()).wald(model.lastSlope(), standardError)
                : Wald.NO_VARIATION;
        return fit instanceof Fit.Success success ? success.and(more) : fit;
    }
}

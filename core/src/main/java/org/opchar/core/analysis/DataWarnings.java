package org.opchar.core.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.opchar.core.cautions.CovariateOverlap;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.text.Names;

/** What is wrong with a real trial's data for any method of a kind. */
final class DataWarnings {
    private DataWarnings() {}

    static List<String> of(Analysis analysis, Dataset data, Fit fit, Details details) {
        List<String> warnings = new ArrayList<>();
        // A lack of overlap is also why such a method may have failed, or found nobody to borrow.
        boolean borrowed = details.used().filter(used -> used.external() > 0).isPresent();
        boolean readsCovariates =
                !analysis.choice().covariates(data.outcomeKind()).equals(Optional.of(List.of()));
        if (borrowed || (readsCovariates && analysis.traits().has(Traits.Trait.BORROWS))) {
            warnings.addAll(data.derive(new CovariateOverlap()));
        }
        Fit.Estimate estimate = fit instanceof Fit.Success success ? success.estimate() : null;
        if (estimate != null && data.outcomeKind() == OutcomeKind.BINARY) {
            constantArms(data.trial()).ifPresent(warnings::add);
            if (analysis.estimatesAverageEffect(OutcomeKind.BINARY)
                    && Math.abs(estimate.value()) > 1 + Question.ROUNDING) {
                warnings.add("its estimate lies beyond the possible risk differences, -1 to 1, as its model"
                        + " extrapolates; use fewer covariates, or a logistic method");
            }
        }
        return warnings;
    }

    private static Optional<String> constantArms(Cohort trial) {
        List<String> arms = new ArrayList<>();
        for (boolean treated : new boolean[] {true, false}) {
            Cohort.ArmTotals arm = treated ? trial.experimental() : trial.control();
            if (arm.patients() > 0 && (arm.sum() == 0 || arm.sum() == arm.patients())) {
                arms.add((long) arm.sum() + " of "
                        + Names.count(arm.patients(), treated ? "experimental patient" : "control"));
            }
        }
        return arms.isEmpty()
                ? Optional.empty()
                : Optional.of("in the trial, " + String.join(" and ", arms)
                        + " responded. Such an arm shows no spread, so its standard error and interval are rough, and a Bayesian"
                        + " one leans on its prior; check the outcome's coding, and report the counts");
    }
}

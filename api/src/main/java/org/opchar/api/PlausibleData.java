package org.opchar.api;

import java.util.List;
import java.util.Set;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.source.Limits;

/** Holds data that a program made to what the reader of patient files would let through. Methods rely on it. */
final class PlausibleData {
    private PlausibleData() {}

    static void require(Dataset data) {
        List<String> names = data.layout().covariateNames();
        if (Set.copyOf(names).size() < names.size()) {
            throw new InputException("two covariates have the same name");
        }
        if (data.trial().experimental().patients() == 0) {
            throw new InputException("the trial has no treated patients");
        }
        for (Cohort study : data.studies()) {
            for (int i = 0; i < study.size(); i++) {
                double y = study.outcome(i);
                boolean possible = Math.abs(y) <= Limits.LARGEST_OUTCOME
                        && data.outcomeKind().allows(y, !study.event(i));
                if (!possible) {
                    throw refusal(
                            study,
                            i,
                            (study.event(i) ? "" : "the censored ") + Numbers.format(y) + " is no "
                                    + data.outcomeKind().words() + " outcome");
                }
                for (int j = 0; j < data.covariates().size(); j++) {
                    Covariate covariate = data.covariates().get(j);
                    double x = study.covariate(j, i);
                    if (!Double.isNaN(x) && !isPossible(covariate, x)) {
                        throw refusal(study, i, covariate.name() + " cannot be " + Numbers.format(x));
                    }
                }
            }
        }
    }

    private static boolean isPossible(Covariate covariate, double x) {
        return covariate.isCategorical()
                ? x == Math.rint(x) && x >= 0 && x < covariate.levels().size()
                : Math.abs(x) <= Limits.LARGEST_OUTCOME;
    }

    private static InputException refusal(Cohort study, int patient, String cause) {
        return new InputException(cause).at("study " + study.name() + ", patient at index " + patient);
    }
}

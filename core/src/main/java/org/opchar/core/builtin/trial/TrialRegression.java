package org.opchar.core.builtin.trial;

import java.util.List;
import org.opchar.core.builtin.common.RiskDifferenceMethod;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.models.cells.CollapsedData;
import org.opchar.core.models.outcome.RiskDifferenceInference;

/** {@code glm}: logistic regression on the covariates and the arm, in the trial alone. */
public final class TrialRegression implements RiskDifferenceMethod<Method.NoOptions> {
    @Override
    public String id() {
        return "glm";
    }

    @Override
    public String summary() {
        return "logistic regression on the covariates, trial only";
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.TRIAL_ALONE.profile(
                "Logistic regression",
                "Use it as the baseline when covariates predict the outcome, so that their gain is not mistaken for that of borrowing.");
    }

    @Override
    public Traits traits() {
        return RiskDifferenceInference.REGRESSION_TRAITS;
    }

    @Override
    public NoOptions defaults() {
        return new NoOptions();
    }

    @Override
    public List<String> quantities(NoOptions options) {
        return List.of("gamma", "gamma_se");
    }

    @Override
    public Fitter prepare(NoOptions options, Question question) {
        RiskDifferenceInference reporter = new RiskDifferenceInference(question);
        return (data, random) -> reporter.regress(CollapsedData.ofStudies(data, study -> study == 0), data.trial());
    }
}

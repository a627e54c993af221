package org.opchar.core.compared;

import java.util.List;
import org.opchar.core.method.Method;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;

/** {@code glm}: logistic regression on the covariates and the arm, in the trial alone. */
public final class TrialRegression implements ComparedMethod<Method.NoOptions> {
    @Override
    public String id() {
        return "glm";
    }

    @Override
    public String summary() {
        return "logistic regression on the covariates, trial only";
    }

    @Override
    public Traits traits() {
        return Reporter.REGRESSION_TRAITS;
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
        Reporter reporter = new Reporter(question);
        return (data, random) ->
                reporter.regress(CollapsedData.of(data).cells().keepStudies(study -> study == 0), data.trial());
    }
}

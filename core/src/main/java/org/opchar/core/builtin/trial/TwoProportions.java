package org.opchar.core.builtin.trial;

import org.opchar.core.builtin.common.RiskDifferenceMethod;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Traits.Trait;
import org.opchar.core.models.outcome.RiskDifferenceInference;

/** {@code zprop}: the Z test of the trial's two response rates, z = (a - b) / sqrt(c (1 - c) (1/m + 1/n)). */
public final class TwoProportions implements RiskDifferenceMethod<Method.NoOptions> {
    @Override
    public String id() {
        return "zprop";
    }

    @Override
    public String summary() {
        return "Z test of two proportions, trial only";
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.TRIAL_ALONE.profile(
                "Z test of two proportions",
                "Use it as the baseline for a binary outcome: what you would do without external data or covariates.");
    }

    @Override
    public Traits traits() {
        return RiskDifferenceInference.TRAITS.with(Trait.TESTS_MARGIN);
    }

    @Override
    public NoOptions defaults() {
        return new NoOptions();
    }

    @Override
    public Fitter prepare(NoOptions options, Question question) {
        RiskDifferenceInference reporter = new RiskDifferenceInference(question);
        return (data, random) ->
                reporter.compare(data.trial().experimental(), data.trial().control());
    }
}

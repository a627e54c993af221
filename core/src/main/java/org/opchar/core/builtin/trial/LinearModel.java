package org.opchar.core.builtin.trial;

import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.models.outcome.LinearAnalyses;

/** {@code lm}: least squares on the covariates and the arm, in the trial alone, with the usual t test. */
public final class LinearModel implements Method<Method.NoOptions> {
    @Override
    public String id() {
        return "lm";
    }

    @Override
    public String summary() {
        return "linear regression on the covariates, trial only";
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.TRIAL_ALONE.profile(
                "Linear regression (ANCOVA)", "Use it as the baseline for a continuous outcome.");
    }

    @Override
    public Traits traits() {
        return Traits.of(
                OutcomeKind.CONTINUOUS,
                Traits.Trait.ESTIMATES,
                Traits.Trait.TESTS_ONE_SIDED,
                Traits.Trait.TESTS_TWO_SIDED,
                Traits.Trait.TESTS_MARGIN,
                Traits.Trait.NEEDS_TRIAL_CONTROLS,
                Traits.Trait.NEEDS_COMPLETE_COVARIATES);
    }

    @Override
    public NoOptions defaults() {
        return new NoOptions();
    }

    @Override
    public Fitter prepare(NoOptions options, Question question) {
        return (data, random) -> new LinearAnalyses(question).fixedEffects(data, 1);
    }
}

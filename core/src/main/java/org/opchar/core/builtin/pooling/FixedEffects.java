package org.opchar.core.builtin.pooling;

import java.util.List;
import org.opchar.core.builtin.common.RiskDifferenceMethod;
import org.opchar.core.data.Cohort;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.models.cells.Cells;
import org.opchar.core.models.cells.CollapsedData;
import org.opchar.core.models.outcome.LinearAnalyses;
import org.opchar.core.models.outcome.RiskDifferenceInference;

/**
 * {@code fe}: logistic regression with a free intercept for each study, so external patients inform only the covariate
 * slopes. An external study whose outcomes are all equal says nothing about them, and is left out.
 */
public final class FixedEffects implements RiskDifferenceMethod<Method.NoOptions> {
    @Override
    public String id() {
        return "fe";
    }

    @Override
    public String summary() {
        return "regression with a fixed intercept per study";
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.POOLING.profile(
                "Fixed study effects",
                "Use it when the studies may differ in level. External patients only sharpen the covariates' slopes, so it risks little and gains little.");
    }

    @Override
    public Traits traits() {
        return RiskDifferenceInference.BOTH_REGRESSIONS;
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
        Fitter binary = (data, random) -> {
            Cells informative = CollapsedData.ofStudies(
                    data, study -> study == 0 || hasBothOutcomes(data.studies().get(study)));
            return reporter.regress(informative, data.trial());
        };
        return RiskDifferenceMethod.byOutcome(
                binary,
                (data, random) -> new LinearAnalyses(question)
                        .fixedEffects(data, data.studies().size()));
    }

    private static boolean hasBothOutcomes(Cohort study) {
        return study.control().sum() > 0 && study.control().sum() < study.size();
    }
}

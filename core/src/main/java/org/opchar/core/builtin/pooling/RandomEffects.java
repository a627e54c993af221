package org.opchar.core.builtin.pooling;

import java.util.List;
import org.opchar.core.builtin.common.RiskDifferenceMethod;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.models.cells.CollapsedData;
import org.opchar.core.models.cells.PooledRows;
import org.opchar.core.models.outcome.LinearAnalyses;
import org.opchar.core.models.outcome.MixedAnalysis;
import org.opchar.core.models.outcome.RiskDifferenceInference;
import org.opchar.core.models.regression.MixedLogisticFit;

/**
 * {@code re}: logistic regression on the covariates and the arm with a normal random intercept per study. The closer
 * the studies' intercepts, the more the external controls count. See {@link MixedLogisticFit}.
 */
public final class RandomEffects implements RiskDifferenceMethod<RandomEffects.Settings> {
    /** The options of {@code re} and {@code ps-re}. */
    public record Settings(
            @Option(MixedAnalysis.SHAPE_MEANING) double penaltyShape,
            @Option(MixedAnalysis.RATE_MEANING) double penaltyRate) {
        public static final Settings DEFAULT = new Settings(MixedAnalysis.DEFAULT_SHAPE, MixedAnalysis.DEFAULT_RATE);

        public Settings {
            MixedAnalysis.requireValidPenalty(penaltyShape, penaltyRate);
        }
    }

    @Override
    public String id() {
        return "re";
    }

    @Override
    public String summary() {
        return "regression with a random intercept per study";
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.POOLING.profile(
                "Random study effects",
                "Use it with several external studies. It borrows more the better they agree with the trial's controls.");
    }

    @Override
    public Traits traits() {
        return RiskDifferenceInference.BOTH_REGRESSIONS;
    }

    @Override
    public Settings defaults() {
        return Settings.DEFAULT;
    }

    @Override
    public List<String> quantities(Settings options) {
        return List.of("gamma", "gamma_se", "sigma");
    }

    @Override
    public Fitter prepare(Settings options, Question question) {
        MixedAnalysis analysis = new MixedAnalysis(question, options.penaltyShape(), options.penaltyRate());
        Fitter binary = (data, random) -> {
            PooledRows rows = CollapsedData.pooled(data);
            return analysis.fit(rows, rows.basis, data.trial());
        };
        var penalty = new MixedLogisticFit.Penalty(options.penaltyShape(), options.penaltyRate());
        return RiskDifferenceMethod.byOutcome(
                binary, (data, random) -> new LinearAnalyses(question).randomEffects(data, penalty));
    }
}

package org.opchar.core.builtin.survival;

import java.util.List;
import java.util.Optional;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.models.outcome.HazardQuestion;
import org.opchar.core.models.outcome.SurvivalAnalyses;
import org.opchar.core.models.propensity.ExternalWeights;
import org.opchar.core.models.survival.TimedPatients;

/** {@code pwe-no-borrowing}: the external patients have no weight. */
public final class PiecewiseTrialAlone extends PiecewiseModel<PiecewiseTrialAlone.Settings> {
    /** The options of {@code pwe-no-borrowing}. */
    public record Settings(
            @Option(INTERVALS) int intervals,
            @Option(CUTS) Optional<List<Double>> cuts,
            @Option(HazardOptions.ADJUST) boolean adjust,
            @Option(HazardQuestion.MARGIN) double hrMargin)
            implements Baseline {
        public Settings {
            cuts = checked(intervals, cuts, hrMargin);
        }

        @Override
        public ExternalWeights weights() {
            return ExternalWeights.NONE;
        }

        @Override
        public Optional<Double> discount() {
            return Optional.of(0.0);
        }
    }

    public PiecewiseTrialAlone() {
        super("pwe-no-borrowing", "Bayesian piecewise-exponential model of the trial alone", MODEL);
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.SURVIVAL_BORROWING.profile(
                "Piecewise-exponential model, trial alone",
                "Use it as the Bayesian baseline for a time to an event. It is close to Cox regression.");
    }

    @Override
    public Settings defaults() {
        return new Settings(USUAL_INTERVALS, Optional.empty(), true, 1);
    }

    @Override
    public Traits traits() {
        return SurvivalAnalyses.TESTS.with(
                Traits.Trait.ESTIMATES, Traits.Trait.NEEDS_COMPLETE_COVARIATES, Traits.Trait.NEEDS_TRIAL_CONTROLS);
    }

    @Override
    Details borrowed(Settings options, Question question, Dataset data, TimedPatients patients, Fit.Success fit) {
        return Details.NONE;
    }
}

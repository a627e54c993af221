package org.opchar.core.builtin.survival;

import java.util.List;
import java.util.Optional;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.models.outcome.HazardQuestion;
import org.opchar.core.models.propensity.ExternalWeights;

/** {@code pwe-pooled}: the external patients count as the trial's own controls. */
public final class PiecewisePooled extends PiecewiseModel<PiecewisePooled.Settings> {
    /** The options of {@code pwe-pooled}. */
    public record Settings(
            @Option(WEIGHTS) ExternalWeights weights,
            @Option(INTERVALS) int intervals,
            @Option(CUTS) Optional<List<Double>> cuts,
            @Option(HazardOptions.ADJUST) boolean adjust,
            @Option(HazardQuestion.MARGIN) double hrMargin)
            implements Baseline {
        public Settings {
            cuts = checked(intervals, cuts, hrMargin);
        }
    }

    public PiecewisePooled() {
        super("pwe-pooled", "Bayesian piecewise-exponential model that pools all controls", MODEL);
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.SURVIVAL_BORROWING.profile(
                "Piecewise-exponential model, pooled",
                "Use it to see the most that borrowing can gain, and the most that drift can cost.");
    }

    @Override
    public Settings defaults() {
        return new Settings(ExternalWeights.NONE, USUAL_INTERVALS, Optional.empty(), true, 1);
    }
}

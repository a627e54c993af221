package org.opchar.core.builtin.survival;

import java.util.List;
import java.util.Optional;
import org.opchar.core.data.Layout;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Question;
import org.opchar.core.models.outcome.HazardQuestion;
import org.opchar.core.models.propensity.ExternalWeights;

/** {@code pwe-power-prior}: the external patients' likelihood is raised to the power a0. */
public final class PiecewisePowerPrior extends PiecewiseModel<PiecewisePowerPrior.Settings> {
    /** The options of {@code pwe-power-prior}. */
    public record Settings(
            @Option("required: " + A0) Optional<Double> a0,
            @Option(WEIGHTS) ExternalWeights weights,
            @Option(INTERVALS) int intervals,
            @Option(CUTS) Optional<List<Double>> cuts,
            @Option(HazardOptions.ADJUST) boolean adjust,
            @Option(HazardQuestion.MARGIN) double hrMargin)
            implements Baseline {
        public Settings {
            a0.ifPresent(WeightedBorrowing::requireDiscount);
            cuts = checked(intervals, cuts, hrMargin);
        }

        @Override
        public Optional<Double> discount() {
            return a0;
        }
    }

    public PiecewisePowerPrior() {
        super(
                "pwe-power-prior",
                "Bayesian piecewise-exponential model, where an external patient counts as a0 of a control",
                "Ibrahim and Chen (2000), doi:10.1214/ss/1009212673");
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.SURVIVAL_BORROWING.profile(
                "Power prior for survival",
                "Use it when the protocol fixes what an external patient is worth. It borrows that much even if the data conflict.");
    }

    @Override
    public Settings defaults() {
        return new Settings(Optional.empty(), ExternalWeights.NONE, USUAL_INTERVALS, Optional.empty(), true, 1);
    }

    @Override
    public Optional<String> refusal(Settings options, Question question, Layout layout) {
        return lacking("a0", options.a0()).or(() -> super.refusal(options, question, layout));
    }
}

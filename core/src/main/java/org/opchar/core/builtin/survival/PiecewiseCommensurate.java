package org.opchar.core.builtin.survival;

import java.util.List;
import java.util.Optional;
import org.opchar.core.data.Layout;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.models.outcome.HazardQuestion;
import org.opchar.core.models.propensity.ExternalWeights;
import org.opchar.core.models.survival.DriftPrior;

/** {@code pwe-commensurate}: see {@link DriftPrior#commensurate}. */
public final class PiecewiseCommensurate extends PiecewiseModel<PiecewiseCommensurate.Settings> {
    /** The options of {@code pwe-commensurate}. */
    public record Settings(
            @Option("required: the shape of the gamma prior of the drift's precision")
            Optional<Double> shape,

            @Option(
                    "required: the rate of that prior; the drift's log hazard ratio is about sqrt(rate / shape) in size")
            Optional<Double> rate,

            @Option(WEIGHTS) ExternalWeights weights,
            @Option(INTERVALS) int intervals,
            @Option(CUTS) Optional<List<Double>> cuts,
            @Option(HazardOptions.ADJUST) boolean adjust,
            @Option(HazardQuestion.MARGIN) double hrMargin)
            implements Baseline {
        public Settings {
            shape.ifPresent(value -> Options.require(value > 0, "shape", "above 0", value));
            rate.ifPresent(value -> Options.require(value > 0, "rate", "above 0", value));
            cuts = checked(intervals, cuts, hrMargin);
        }
    }

    public PiecewiseCommensurate() {
        super(
                "pwe-commensurate",
                "Bayesian piecewise-exponential model that borrows less as the controls disagree",
                "Hobbs, Sargent and Carlin (2012), doi:10.1214/12-BA722");
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.SURVIVAL_BORROWING.profile(
                "Commensurate prior for survival",
                "Use it to borrow less, gradually, as the two kinds of controls disagree. Calibrate it before use.");
    }

    @Override
    public Settings defaults() {
        return new Settings(
                Optional.empty(), Optional.empty(), ExternalWeights.NONE, USUAL_INTERVALS, Optional.empty(), true, 1);
    }

    @Override
    public Traits traits() {
        return OF_HAZARDS.with(Traits.Trait.NEEDS_TRIAL_CONTROLS);
    }

    @Override
    public Optional<String> refusal(Settings options, Question question, Layout layout) {
        return lacking("shape", options.shape()).or(() -> lacking("rate", options.rate()));
    }

    @Override
    List<DriftPrior> drift(Settings options) {
        return List.of(DriftPrior.commensurate(
                options.shape().orElse(Double.NaN), options.rate().orElse(Double.NaN)));
    }
}

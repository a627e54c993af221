package org.opchar.core.builtin.survival;

import java.util.List;
import java.util.Optional;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Caution;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.models.outcome.HazardQuestion;
import org.opchar.core.models.propensity.ExternalWeights;
import org.opchar.core.models.survival.DriftPrior;
import org.opchar.core.models.survival.TimedPatients;

/** {@code pwe-robust-mixture}: the drift's prior mixes a narrow normal distribution with a vague one. */
public final class PiecewiseRobustMixture extends PiecewiseModel<PiecewiseRobustMixture.Settings> {
    /** The options of {@code pwe-robust-mixture}. */
    public record Settings(
            @Option("the prior weight of the vague part, from 0 to 1")
            double vagueWeight,

            @Option("the SD of the drift's log hazard ratio in the informative part; 0 pools")
            double driftSd,

            @Option("its SD in the vague part") double vagueSd,
            @Option(WEIGHTS) ExternalWeights weights,
            @Option(INTERVALS) int intervals,
            @Option(CUTS) Optional<List<Double>> cuts,
            @Option(HazardOptions.ADJUST) boolean adjust,
            @Option(HazardQuestion.MARGIN) double hrMargin)
            implements Baseline {
        public Settings {
            Options.require(vagueWeight >= 0 && vagueWeight <= 1, "vague_weight", "from 0 to 1", vagueWeight);
            Options.require(driftSd >= 0, "drift_sd", "0 or more", driftSd);
            Options.require(vagueSd > 0, "vague_sd", "above 0", vagueSd);
            cuts = checked(intervals, cuts, hrMargin);
        }
    }

    public PiecewiseRobustMixture() {
        super(
                "pwe-robust-mixture",
                "Bayesian piecewise-exponential model that pools until the controls clearly disagree",
                "Schmidli et al. (2014), doi:10.1111/biom.12242");
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.SURVIVAL_BORROWING.profile(
                "Robust mixture prior for survival",
                "Use it to pool while the two kinds of controls agree, and to let go once they clearly do not. Calibrate it before use.");
    }

    @Override
    public Settings defaults() {
        return new Settings(0.2, 0, 1, ExternalWeights.NONE, USUAL_INTERVALS, Optional.empty(), true, 1);
    }

    @Override
    public Traits traits() {
        return OF_HAZARDS.with(Traits.Trait.NEEDS_TRIAL_CONTROLS);
    }

    @Override
    public List<Caution> cautions(Settings options, Dataset data) {
        return options.vagueSd() < options.driftSd()
                ? List.of(new Caution(
                        "vague_sd",
                        "vague_sd is below drift_sd, so the vague part is the narrower one; were they swapped?"))
                : List.of();
    }

    @Override
    List<DriftPrior> drift(Settings options) {
        return mixture(options, options.vagueWeight());
    }

    private static List<DriftPrior> mixture(Settings options, double vagueWeight) {
        return List.of(
                DriftPrior.normal(1 - vagueWeight, options.driftSd()),
                DriftPrior.normal(vagueWeight, options.vagueSd()));
    }

    @Override
    Details borrowed(Settings options, Question question, Dataset data, TimedPatients patients, Fit.Success fit) {
        return super.borrowed(options, question, data, patients, fit)
                .plus(TippingPoint.of(
                        "vague_weight",
                        options.vagueWeight(),
                        question,
                        weight -> analyse(options, question, patients, mixture(options, weight))));
    }
}

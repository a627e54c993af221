package org.opchar.core.builtin.survival;

import java.util.List;
import java.util.Optional;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Fit;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.models.outcome.HazardQuestion;
import org.opchar.core.models.propensity.ExternalWeights;
import org.opchar.core.models.survival.CoxFit;
import org.opchar.core.models.survival.TimedPatients;

/** {@code cox-weighted}: a {@link CoxFit} with weights and the sandwich variance, which takes the weights as known. */
public final class WeightedCox extends WeightedBorrowing<WeightedCox.Settings> {
    /** The options of {@code cox-weighted}. */
    public record Settings(
            @Option(A0) double a0,
            @Option(WEIGHTS) ExternalWeights weights,
            @Option(HazardOptions.ADJUST) boolean adjust,
            @Option(HazardOptions.TIES) CoxFit.Ties ties,
            @Option(HazardQuestion.MARGIN) double hrMargin)
            implements HazardOptions, Weighting {
        public Settings {
            requireDiscount(a0);
            HazardQuestion.requireMargin(hrMargin);
        }

        @Override
        public Optional<Double> discount() {
            return Optional.of(a0);
        }
    }

    public WeightedCox() {
        super(
                "cox-weighted",
                "Cox regression with weights for the external patients, and a robust variance",
                "Lin and Wei (1989), doi:10.1080/01621459.1989.10478874; Binder (1992), doi:10.1093/biomet/79.1.139");
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.SURVIVAL_BORROWING.profile(
                "Weighted Cox regression",
                "Use it for a frequentist test with discounted or propensity-weighted external patients. It has no defence against drift.");
    }

    @Override
    public Traits traits() {
        return OF_HAZARDS;
    }

    @Override
    public Settings defaults() {
        return new Settings(1, ExternalWeights.NONE, true, CoxFit.Ties.EFRON, 1);
    }

    @Override
    public List<String> quantities(Settings options) {
        return List.of("log_hr", "hazard_ratio", "weight_sum");
    }

    @Override
    Fit analyse(Settings options, Question question, Dataset data, TimedPatients patients) {
        return options.cox(
                question,
                patients,
                options.columns(data),
                options.ties(),
                CoxFit::lastSandwichError,
                patients.weightOf(TimedPatients.Group.EXTERNAL));
    }
}

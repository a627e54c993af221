package org.opchar.core.builtin.causal;

import java.util.Optional;
import org.opchar.core.cautions.CovariateGaps;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Details;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Traits;
import org.opchar.core.models.causal.ArmMeans;
import org.opchar.core.models.causal.Groups;
import org.opchar.core.models.causal.Standardization;
import org.opchar.core.models.regression.Sandwich;

/** {@code procova}: see {@link Standardization#ofScore}. */
public final class PrognosticScore extends AverageEffectMethod<PrognosticScore.Settings> {
    /** The options of {@code procova}. */
    public record Settings(
            @Option(INTERACTIONS) boolean interactions,
            @Option(SANDWICH) Sandwich sandwich,
            @Option(THETA0) Optional<Double> theta0)
            implements Inference {}

    public PrognosticScore() {
        super(
                "procova",
                "adjusts the trial for a prognostic score that is learnt from the external patients",
                "Schuler, Walsh, Hall, Walsh and Fisher (2022), doi:10.1515/ijb-2021-0072",
                "score_correlation");
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.CAUSAL.profile(
                "Prognostic covariate adjustment",
                "Use it to gain from external data without taking on their bias. It helps most with few patients and many covariates.");
    }

    @Override
    public Settings defaults() {
        return new Settings(false, Sandwich.HC2, Optional.empty());
    }

    @Override
    public Traits traits() {
        return TRAITS.with(Traits.Trait.MAY_FALL_BACK, Traits.Trait.BORROWS, Traits.Trait.NEEDS_TRIAL_CONTROLS);
    }

    @Override
    ArmMeans means(Settings options, Dataset data) {
        return new Standardization(isBinary(data), options.interactions(), options.sandwich()).ofScore(data);
    }

    @Override
    Details details(Settings options, Dataset data) {
        return Details.NONE.warning(
                CovariateGaps.unseenCategories(data, Groups.of(data).rows(Groups.Group.EXTERNAL), "external patients"));
    }
}

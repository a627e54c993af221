package org.opchar.core.builtin.causal;

import java.util.Optional;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Traits;
import org.opchar.core.models.causal.ArmMeans;
import org.opchar.core.models.causal.Standardization;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.models.regression.Sandwich;
import org.opchar.core.models.regression.UnitColumns;
import org.opchar.core.numerics.Vectors;

/** {@code g-computation}: see {@link Standardization}. */
public final class GComputation extends AverageEffectMethod<GComputation.Settings> {
    /** The options of {@code g-computation}. */
    public record Settings(
            @Option("true fits the model to the external patients too")
            boolean borrow,

            @Option(INTERACTIONS) boolean interactions,
            @Option(SANDWICH) Sandwich sandwich,
            @Option(THETA0) Optional<Double> theta0)
            implements Inference {}

    public GComputation() {
        super(
                "g-computation",
                "regression on the covariates, averaged over the trial's patients",
                "Robins (1986), doi:10.1016/0270-0255(86)90088-6; Ye, Shao, Yi and Zhao (2023), doi:10.1080/01621459.2022.2049278");
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.CAUSAL.profile(
                "G-computation",
                "Use it as the covariate-adjusted baseline, which can test a margin. With borrow, it pools the external patients through its outcome model.");
    }

    @Override
    public Settings defaults() {
        return new Settings(false, false, Sandwich.HC2, Optional.empty());
    }

    @Override
    public Traits traits() {
        return traits(defaults());
    }

    @Override
    public Traits traits(Settings options) {
        return TRAITS.with(
                Traits.Trait.MAY_FALL_BACK,
                options.borrow() ? Traits.Trait.BORROWS : Traits.Trait.NEEDS_TRIAL_CONTROLS);
    }

    @Override
    ArmMeans means(Settings options, Dataset data) {
        PatientRows rows = PatientRows.of(data);
        int fitted = options.borrow() ? rows.size() : rows.trialSize();
        return new Standardization(isBinary(data), options.interactions(), options.sandwich())
                .of(rows, fitted, UnitColumns.of(rows, Vectors.range(0, fitted)));
    }
}

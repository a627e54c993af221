package org.opchar.core.builtin.bayes;

import java.util.Map;
import java.util.Optional;
import org.opchar.core.data.Layout;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;

/** {@code robust-map}: (1 - w) of the {@link PredictivePrior}, and w of a vague one. */
public final class RobustMapPrior extends BayesianMethod<RobustMapPrior.Settings> {
    static final String VAGUE = "the prior weight of a vague part: beta(1, 1), or a normal that is worth one patient";

    /** The options of {@code robust-map}. */
    public record Settings(
            @Option(VAGUE) double vagueWeight,
            @Option(PredictivePrior.SCALE) Optional<Double> tauScale,
            @Option(PredictivePrior.MEAN) Optional<Double> muMean,
            @Option(PredictivePrior.SD) Optional<Double> muSd,
            @Option(TREATED) Optional<PriorSpec> treatedPrior,
            @Option(value = OUTCOME_SD, synonym = "sigma") Optional<Double> outcomeSd,
            @Option(DELTA) double delta)
            implements BayesianOptions {
        public Settings {
            BayesianOptions.requireShare(vagueWeight, "vague_weight");
            PredictivePrior.Hyperpriors.require(muSd, tauScale);
            BayesianOptions.require(outcomeSd, delta);
        }

        @Override
        public Map<String, Double> betweenStudies() {
            return hyperpriors().betweenStudies();
        }

        private PredictivePrior.Hyperpriors hyperpriors() {
            return new PredictivePrior.Hyperpriors(muMean, muSd, tauScale);
        }
    }

    public RobustMapPrior() {
        super(
                "robust-map",
                "the meta-analytic predictive prior, mixed with a vague one",
                "Schmidli et al. (2014), doi:10.1111/biom.12242",
                "posterior_vague_weight");
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.BAYESIAN.profile(
                "Robust MAP prior",
                "Use it in place of the MAP prior when the trial may differ from all earlier studies. It lets go of them if the data conflict.");
    }

    @Override
    public Settings defaults() {
        return new Settings(
                0.2, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), 0);
    }

    @Override
    Optional<String> ownRefusal(Settings options, Layout layout) {
        return options.hyperpriors().refusal(layout);
    }

    @Override
    Borrowing borrowing(Settings options) {
        return new PredictivePrior(options.hyperpriors(), options.vagueWeight());
    }
}

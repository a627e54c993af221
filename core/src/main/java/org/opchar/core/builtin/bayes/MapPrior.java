package org.opchar.core.builtin.bayes;

import java.util.Map;
import java.util.Optional;
import org.opchar.core.data.Layout;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;

/** {@code map}: see {@link PredictivePrior}. */
public final class MapPrior extends BayesianMethod<MapPrior.Settings> {
    /** The options of {@code map}. */
    public record Settings(
            @Option(PredictivePrior.SCALE) Optional<Double> tauScale,
            @Option(PredictivePrior.MEAN) Optional<Double> muMean,
            @Option(PredictivePrior.SD) Optional<Double> muSd,
            @Option(TREATED) Optional<PriorSpec> treatedPrior,
            @Option(value = OUTCOME_SD, synonym = "sigma") Optional<Double> outcomeSd,
            @Option(DELTA) double delta)
            implements BayesianOptions {
        public Settings {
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

    public MapPrior() {
        super(
                "map",
                "Bayesian, with the meta-analytic predictive prior of the external studies",
                "Neuenschwander, Capkun-Niggli, Branson and Spiegelhalter (2010), doi:10.1177/1740774509356002");
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.BAYESIAN.profile(
                "Meta-analytic predictive (MAP) prior",
                "Use it with several earlier studies. Their disagreement limits what is borrowed.");
    }

    @Override
    public Settings defaults() {
        return new Settings(
                Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), 0);
    }

    @Override
    Optional<String> ownRefusal(Settings options, Layout layout) {
        return options.hyperpriors().refusal(layout);
    }

    @Override
    Borrowing borrowing(Settings options) {
        return new PredictivePrior(options.hyperpriors(), 0);
    }
}

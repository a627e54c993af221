package org.opchar.core.builtin.bayes;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;

/** The studies' means or log odds, and the trial's, are N(&mu;, &tau;^2), with a normal prior on &mu; and a half-normal one on &tau;. */
final class PredictivePrior implements Borrowing {
    static final String MEAN =
            "of the prior of the overall mean; auto is a log odds of 0, or the external patients' mean";
    static final String SD = "of the same; auto is 2 for a log odds, or one patient's SD";
    static final String SCALE =
            "of the half-normal prior of the SD between studies; auto is 1 for a log odds, or half a patient's SD";

    private final Hyperpriors given;
    private final double vagueWeight;
    private final RateMetaAnalysis rates;

    /** Those that are empty have their defaults. */
    record Hyperpriors(Optional<Double> mean, Optional<Double> deviation, Optional<Double> scale) {
        static void require(Optional<Double> deviation, Optional<Double> scale) {
            deviation.ifPresent(value -> BayesianOptions.requireScale(value, "mu_sd"));
            scale.ifPresent(value -> BayesianOptions.requireScale(value, "tau_scale"));
        }

        Map<String, Double> betweenStudies() {
            return scale.map(value -> Map.of("tau_scale", value)).orElse(Map.of());
        }

        Optional<String> refusal(Layout layout) {
            boolean moderate = Math.abs(mean.orElse(0.0)) <= 10
                    && deviation.orElse(1.0) >= 0.01
                    && scale.orElse(1.0) >= 0.01
                    && scale.orElse(1.0) <= 10;
            return moderate || layout.kind() != OutcomeKind.BINARY
                    ? Optional.empty()
                    : Optional.of(
                            "works on log odds here, so it needs mu_mean from -10 to 10, mu_sd of 0.01 or more, and tau_scale from 0.01 to 10");
        }

        private NormalComponent overall(double usualMean, double usualDeviation) {
            double sd = deviation.orElse(usualDeviation);
            return new NormalComponent(mean.orElse(usualMean), sd * sd);
        }
    }

    PredictivePrior(Hyperpriors given, double vagueWeight) {
        this.given = given;
        this.vagueWeight = vagueWeight;
        rates = new RateMetaAnalysis(given.overall(0, 2), given.scale().orElse(1.0));
    }

    @Override
    public Totals.External reduce(Totals.External external) {
        return external;
    }

    @Override
    public Mixture prior(Totals.External external) {
        return external.studies().isEmpty()
                ? Mixture.of(List.of(new Mixture.Term(Borrowing.ignorance(external), 1, 1)))
                : Borrowing.robust(informative(external), external, vagueWeight);
    }

    @Override
    public Mixture informative(Totals.External external) {
        return analyse(external).prior();
    }

    @Override
    public Map<String, Double> describe(Totals.External external) {
        return varies(external) ? analyse(external).ofTau().get() : Map.of();
    }

    private MetaAnalysis analyse(Totals.External external) {
        double sigma = Math.sqrt(external.variance());
        return external.isBinary()
                ? rates.of(external.studies())
                : MetaAnalysis.ofMeans(
                        external.studies(),
                        given.overall(Arm.pool(external.studies()).mean(), sigma),
                        given.scale().orElse(sigma / 2));
    }
}

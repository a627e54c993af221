package org.opchar.core.builtin.causal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.method.Details;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.method.Traits;
import org.opchar.core.models.causal.ArmMeans;
import org.opchar.core.models.causal.BalancedControls;
import org.opchar.core.models.causal.Groups;
import org.opchar.core.models.propensity.WeightDiagnostics;
import org.opchar.core.models.regression.Sandwich;

/** {@code entropy-balancing}: see {@link BalancedControls}. */
public final class EntropyBalancing extends AverageEffectMethod<EntropyBalancing.Settings> {
    /** The options of {@code entropy-balancing}. */
    public record Settings(
            @Option("2 also balances each covariate's square")
            int moments,

            @Option("the weight of the trial's controls, from 0 to 1; auto follows the effective sizes")
            Optional<List<Double>> w,

            @Option(SANDWICH) Sandwich sandwich,
            @Option(THETA0) Optional<Double> theta0)
            implements Inference {
        public Settings {
            Options.require(moments == 1 || moments == 2, "moments", "1 or 2", moments);
            w.ifPresent(weights -> {
                Options.require(weights.size() == 1, "the number of weights in w", "1", weights.size());
                Options.require(weights.get(0) >= 0 && weights.get(0) <= 1, "w", "from 0 to 1", weights.get(0));
            });
        }
    }

    public EntropyBalancing() {
        super(
                "entropy-balancing",
                "weights the external patients to match the trial's covariate means exactly",
                "Hainmueller (2012), doi:10.1093/pan/mpr025",
                "w",
                "weight_ess");
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.CAUSAL.profile(
                "Entropy balancing",
                "Use it to match the trial's covariate means exactly, above all for a single arm. It fails if they lie outside the external patients' range.");
    }

    @Override
    public Settings defaults() {
        return new Settings(1, Optional.empty(), Sandwich.HC2, Optional.empty());
    }

    @Override
    public Traits traits() {
        return TRAITS.with(Traits.Trait.BORROWS);
    }

    @Override
    public Map<String, String> idleOptions(Settings options, Layout layout) {
        return layout.singleArm() ? Map.of("w", "in a trial with one arm") : Map.of();
    }

    @Override
    ArmMeans means(Settings options, Dataset data) {
        return model(options, data).means(options.sandwich());
    }

    @Override
    Details details(Settings options, Dataset data) {
        return WeightDiagnostics.of(data, model(options, data).controlWeights());
    }

    private static BalancedControls model(Settings options, Dataset data) {
        return new BalancedControls(
                Groups.of(data), options.moments() == 2, options.w().map(weights -> weights.get(0)));
    }
}

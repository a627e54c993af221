package org.opchar.core.builtin.bayes;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.data.Layout;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Traits;
import org.opchar.core.text.InputException;

/** {@code mixture-prior}: the controls have the prior that a protocol states, so the external patients play no part. */
public final class MixturePrior extends BayesianMethod<MixturePrior.Settings> {
    /** The options of {@code mixture-prior}. */
    public record Settings(
            @Option("required: the controls' prior, as in 0.8*beta(4, 16) + 0.2*beta(1, 1)")
            Optional<PriorSpec> prior,

            @Option(RobustMapPrior.VAGUE) double vagueWeight,
            @Option(TREATED) Optional<PriorSpec> treatedPrior,
            @Option(value = OUTCOME_SD, synonym = "sigma") Optional<Double> outcomeSd,
            @Option(DELTA) double delta)
            implements BayesianOptions {
        public Settings {
            if (prior.filter(stated -> !stated.mixture().isProper()).isPresent()) {
                throw new InputException("prior needs shapes above 0");
            }
            BayesianOptions.requireShare(vagueWeight, "vague_weight");
            BayesianOptions.require(outcomeSd, delta);
        }

        @Override
        public Map<String, Optional<PriorSpec>> controlPriors() {
            return Map.of("prior", prior);
        }
    }

    public MixturePrior() {
        super(
                "mixture-prior",
                "Bayesian, with a prior for the controls as a protocol states it",
                "",
                "posterior_vague_weight");
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.BAYESIAN.profile(
                "Stated mixture prior",
                "Use it to evaluate a prior that a protocol already states in numbers.",
                "Schmidli et al. (2014), doi:10.1111/biom.12242");
    }

    @Override
    public Traits traits() {
        return super.traits().with(Traits.Trait.COMPARATOR);
    }

    @Override
    public Settings defaults() {
        return new Settings(Optional.empty(), 0, Optional.empty(), Optional.empty(), 0);
    }

    @Override
    Optional<String> ownRefusal(Settings options, Layout layout) {
        return options.prior().isEmpty() ? Optional.of("needs the option prior") : Optional.empty();
    }

    @Override
    boolean readsExternal(Settings options) {
        return false;
    }

    @Override
    Borrowing borrowing(Settings options) {
        Mixture stated = options.prior().map(PriorSpec::mixture).orElse(Mixture.failing("no prior"));
        return new Borrowing() {
            @Override
            public Totals.External reduce(Totals.External external) {
                return new Totals.External(List.of(), external.variance());
            }

            @Override
            public boolean varies(Totals.External external) {
                return true;
            }

            @Override
            public Mixture prior(Totals.External external) {
                return Borrowing.robust(stated, external, options.vagueWeight());
            }

            @Override
            public Mixture informative(Totals.External external) {
                return stated;
            }
        };
    }
}

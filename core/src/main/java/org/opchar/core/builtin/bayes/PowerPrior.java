package org.opchar.core.builtin.bayes;

import java.util.Optional;
import org.opchar.core.data.Layout;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;

/** {@code power-prior}: see {@link Discounting}. */
public final class PowerPrior extends BayesianMethod<PowerPrior.Settings> {
    /** The options of {@code power-prior}. */
    public record Settings(
            @Option("required: the power of the external likelihood, from 0 to 1")
            Optional<Double> a0,

            @Option(INITIAL) Optional<PriorSpec> initialPrior,
            @Option(TREATED) Optional<PriorSpec> treatedPrior,
            @Option(value = OUTCOME_SD, synonym = "sigma") Optional<Double> outcomeSd,
            @Option(DELTA) double delta)
            implements BayesianOptions {
        public Settings {
            a0.ifPresent(value -> BayesianOptions.requireShare(value, "a0"));
            Discounting.requireSingle(initialPrior, "initial_prior");
            BayesianOptions.require(outcomeSd, delta);
        }
    }

    public PowerPrior() {
        super(
                "power-prior",
                "Bayesian, where an external patient counts as a0 of a control",
                "Ibrahim and Chen (2000), doi:10.1214/ss/1009212673");
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.BAYESIAN.profile(
                "Power prior",
                "Use it when the amount to borrow is agreed beforehand. It borrows that much even if the data conflict.");
    }

    @Override
    public Settings defaults() {
        return new Settings(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), 0);
    }

    @Override
    Optional<String> ownRefusal(Settings options, Layout layout) {
        return options.a0().isEmpty() ? Optional.of("needs the option a0, which has no default") : Optional.empty();
    }

    @Override
    boolean readsExternal(Settings options) {
        return options.a0().orElse(0.0) > 0;
    }

    @Override
    Borrowing borrowing(Settings options) {
        return Discounting.fixed(options.initialPrior(), options.a0().orElse(Double.NaN));
    }
}

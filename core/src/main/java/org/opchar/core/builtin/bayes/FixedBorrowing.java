package org.opchar.core.builtin.bayes;

import java.util.Optional;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Traits;

/** The two ends of {@link PowerPrior}. */
public abstract sealed class FixedBorrowing extends BayesianMethod<FixedBorrowing.Settings> {
    private final double power;

    /** The options of {@code pooled} and {@code no-borrowing}. */
    public record Settings(
            @Option(INITIAL) Optional<PriorSpec> initialPrior,
            @Option(TREATED) Optional<PriorSpec> treatedPrior,
            @Option(value = OUTCOME_SD, synonym = "sigma") Optional<Double> outcomeSd,
            @Option(DELTA) double delta)
            implements BayesianOptions {
        public Settings {
            Discounting.requireSingle(initialPrior, "initial_prior");
            BayesianOptions.require(outcomeSd, delta);
        }
    }

    private FixedBorrowing(String id, String summary, double power) {
        super(id, summary, "");
        this.power = power;
    }

    /** {@code pooled}. */
    public static final class Pooled extends FixedBorrowing {
        public Pooled() {
            super("pooled", "Bayesian, where the external patients count in full as controls", 1);
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.BAYESIAN.profile(
                    "Full pooling",
                    "Use it to see the most that borrowing can gain, and the most that it can cost.",
                    "Viele et al. (2014), doi:10.1002/pst.1589");
        }
    }

    /** {@code no-borrowing}. */
    public static final class None extends FixedBorrowing {
        public None() {
            super("no-borrowing", "Bayesian, on the trial alone", 0);
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.TRIAL_ALONE.profile(
                    "Bayesian analysis without borrowing",
                    "Use it as the baseline for the Bayesian priors.",
                    "Viele et al. (2014), doi:10.1002/pst.1589");
        }

        @Override
        public Traits traits() {
            return ofOutcomes().with(Traits.Trait.NEEDS_TRIAL_CONTROLS, Traits.Trait.COMPARATOR);
        }
    }

    @Override
    public Settings defaults() {
        return new Settings(Optional.empty(), Optional.empty(), Optional.empty(), 0);
    }

    @Override
    Borrowing borrowing(Settings options) {
        Borrowing discounting = Discounting.fixed(options.initialPrior(), power);
        return power > 0
                ? discounting
                : new Borrowing() {
                    @Override
                    public Mixture prior(Totals.External external) {
                        return discounting.prior(external);
                    }

                    @Override
                    public boolean varies(Totals.External external) {
                        return false;
                    }
                };
    }
}

package org.opchar.core.builtin.bayes;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.text.InputException;

/** {@code normalised-power-prior}: a mixture over a0 of the proper priors of {@link Discounting}, so that the controls inform a0. */
public final class NormalisedPowerPrior extends BayesianMethod<NormalisedPowerPrior.Settings> {
    private static final int MOST_SEPARATE = 3;

    /** The options of {@code normalised-power-prior}. */
    public record Settings(
            @Option("the prior of the power a0") PriorSpec a0Prior,

            @Option("true gives each of up to three external studies its own a0")
            boolean separate,

            @Option(INITIAL) Optional<PriorSpec> initialPrior,
            @Option(TREATED) Optional<PriorSpec> treatedPrior,
            @Option(value = OUTCOME_SD, synonym = "sigma") Optional<Double> outcomeSd,
            @Option(DELTA) double delta)
            implements BayesianOptions {
        public Settings {
            Discounting.requireSingle(Optional.of(a0Prior), "a0_prior");
            if (!(a0Prior.mixture().terms().get(0).part() instanceof BetaComponent beta && beta.isProper())) {
                throw new InputException("a0_prior must be a beta distribution with shapes above 0");
            }
            Discounting.requireSingle(initialPrior, "initial_prior");
            BayesianOptions.require(outcomeSd, delta);
        }
    }

    public NormalisedPowerPrior() {
        super(
                "normalised-power-prior",
                "a power prior whose a0 is learnt from the controls",
                "Duan, Ye and Smith (2006), doi:10.1002/env.752",
                "a0_mean");
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.BAYESIAN.profile(
                "Normalised power prior",
                "Use it to let the trial's controls decide how much to borrow from the external patients.");
    }

    @Override
    public Settings defaults() {
        return new Settings(
                new PriorSpec("beta(1, 1)"), false, Optional.empty(), Optional.empty(), Optional.empty(), 0);
    }

    @Override
    Borrowing borrowing(Settings options) {
        BetaComponent ofPower =
                (BetaComponent) options.a0Prior().mixture().terms().get(0).part();
        return new Discounting(options.initialPrior()) {
            @Override
            public Totals.External reduce(Totals.External external) {
                return options.separate() ? external : external.pooled();
            }

            @Override
            public Mixture prior(Totals.External external) {
                if (external.studies().size() > MOST_SEPARATE) {
                    return Mixture.failing("over three external studies, each with its own a0");
                }
                List<List<Node>> choices = List.of(List.of());
                for (Arm study : external.studies()) {
                    List<Node> nodes = nodes(ofPower, study, external);
                    choices = choices.stream()
                            .flatMap(earlier -> nodes.stream()
                                    .map(node -> Stream.concat(earlier.stream(), Stream.of(node))
                                            .toList()))
                            .toList();
                }
                Mixture prior = Mixture.of(
                        choices.stream().map(powers -> term(external, powers)).toList());
                return external.isBinary() && prior.terms().size() > 1 && !prior.isProper()
                        ? Mixture.failing("improper prior")
                        : prior;
            }

            private Mixture.Term term(Totals.External external, List<Node> powers) {
                return new Mixture.Term(
                        after(
                                external,
                                IntStream.range(0, powers.size())
                                        .mapToObj(h -> external.studies()
                                                .get(h)
                                                .discounted(powers.get(h).value()))
                                        .toList()),
                        powers.stream().mapToDouble(Node::weight).reduce(1, (a, b) -> a * b),
                        powers.stream().mapToDouble(Node::value).average().orElse(Double.NaN));
            }
        };
    }

    /** They reach down to where the whole study is worth a tiny part of a patient. A product of rules has to be coarser. */
    private static List<Node> nodes(BetaComponent prior, Arm study, Totals.External external) {
        List<Node> nodes = external.studies().size() == 1
                ? Node.ofBeta(prior, 1e-6 / study.size(), 1e-5, 0.5)
                : Node.ofBeta(prior, 1e-3 / study.size(), 1e-3, 0.8);
        return external.isBinary() ? nodes : Node.keepingVariance(nodes, prior.a());
    }
}

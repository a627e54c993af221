package org.opchar.core.builtin.bayes;

import java.util.Map;
import java.util.Optional;
import org.opchar.core.data.Layout;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.numerics.Memo;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Tails;

/**
 * {@code commensurate}: the controls' mean or log odds is N(the external one, 1 / &kappa;), where the external one has a flat prior and
 * &kappa; a gamma one. Their difference is then Student's t, with 2 shape degrees of freedom and the scale sqrt(rate / shape).
 */
public final class CommensuratePrior extends BayesianMethod<CommensuratePrior.Settings> {
    /** In SDs of one patient, or in log odds: a wider part adds nothing to a posterior. */
    private static final double WIDEST = 1e6;

    /** The options of {@code commensurate}. */
    public record Settings(
            @Option("required: of the gamma prior of the precision between the trial and the external patients")
            Optional<Double> shape,

            @Option("required: of the same") Optional<Double> rate,
            @Option(TREATED) Optional<PriorSpec> treatedPrior,
            @Option(value = OUTCOME_SD, synonym = "sigma") Optional<Double> outcomeSd,
            @Option(DELTA) double delta)
            implements BayesianOptions {
        public Settings {
            shape.ifPresent(
                    value -> Options.require(value >= 1e-6 && value <= 1e6, "shape", "from 1e-6 to 1e6", value));
            rate.ifPresent(value -> BayesianOptions.requireScale(value, "rate"));
            BayesianOptions.require(outcomeSd, delta);
        }

        @Override
        public Map<String, Double> betweenStudies() {
            return Map.of("rate", Math.sqrt(rate.orElse(Double.NaN) / shape.orElse(Double.NaN)));
        }
    }

    public CommensuratePrior() {
        super(
                "commensurate",
                "Bayesian, where the controls lie near the external patients by a precision that is learnt",
                "Hobbs, Carlin, Mandrekar and Sargent (2011), doi:10.1111/j.1541-0420.2011.01564.x");
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.BAYESIAN.profile(
                "Commensurate prior",
                "Use it with one external source, when you can state how far it is likely to lie from the trial.");
    }

    @Override
    public Settings defaults() {
        return new Settings(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), 0);
    }

    @Override
    Optional<String> ownRefusal(Settings options, Layout layout) {
        return options.shape().isEmpty() || options.rate().isEmpty()
                ? Optional.of("needs the options shape and rate, which have no defaults")
                : Optional.empty();
    }

    @Override
    Borrowing borrowing(Settings options) {
        double shape = options.shape().orElse(Double.NaN);
        double rate = options.rate().orElse(Double.NaN);
        Memo<Integer, double[]> kernels = new Memo<>();
        return external -> {
            if (external.studies().isEmpty()) {
                return Mixture.of(Borrowing.ignorance(external));
            }
            Arm study = external.studies().get(0);
            return external.isBinary()
                    ? ofRate(study, shape, rate, kernels)
                    : Mixture.of(Node.keepingVariance(
                                    Node.ofGamma(shape, rate, 1 / (WIDEST * WIDEST * external.variance())), shape)
                            .stream()
                            .map(node -> new Mixture.Term(
                                    new NormalComponent(study.mean(), study.meanVariance() + 1 / node.value()),
                                    node.weight(),
                                    0))
                            .toList());
        };
    }

    /** The external posterior, smoothed by the t distribution. */
    private static Mixture ofRate(Arm study, double shape, double rate, Memo<Integer, double[]> kernels) {
        BetaComponent own = BetaComponent.of(study.sum(), study.nonResponders());
        if (!own.isProper()) {
            return Mixture.failing(
                    "the external patients all responded, or none did, which leaves their flat prior improper");
        }
        RateComponent.Span span = own.span();
        Lattice lattice = new Lattice(Math.scalb(1.0, Math.getExponent(1.5 * span.step())));
        double[] kernel = kernels.get(lattice.size, size -> kernel(lattice, shape, rate));
        double[] densities = new double[lattice.size];
        double scale = Math.sqrt(rate / shape);
        double below = 0;
        double above = 0;
        for (int i = lattice.nearest(span.from()); i <= lattice.nearest(span.to()); i++) {
            double density = PortableMath.exp(own.logDensity(lattice.node(i)));
            lattice.spread(densities, i, density, kernel);
            below += density * lattice.step * Tails.student((RateComponent.EDGE + lattice.node(i)) / scale, 2 * shape);
            above += density * lattice.step * Tails.student((RateComponent.EDGE - lattice.node(i)) / scale, 2 * shape);
        }
        return Mixture.of(TabulatedComponent.of(lattice, densities, below, above));
    }

    private static double[] kernel(Lattice lattice, double shape, double rate) {
        double[] kernel = new double[2 * lattice.size - 1];
        for (Node node : Node.ofGamma(shape, rate, 1 / (WIDEST * WIDEST * WIDEST))) {
            double[] own = lattice.kernel(1 / Math.sqrt(node.value()), 20);
            int offset = lattice.size - 1 - own.length / 2;
            for (int k = 0; k < own.length; k++) {
                kernel[offset + k] += node.weight() * own[k];
            }
        }
        return kernel;
    }
}

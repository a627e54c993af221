package org.opchar.core.builtin.bayes;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.opchar.core.numerics.PortableMath;

/**
 * A mixture for a rate, tabulated at equal steps of the log odds. Expectations use the trapezoid rule, which is all but exact for
 * smooth densities, and the distribution function is a cubic between the nodes.
 */
final class RateDistribution implements ArmDistribution {
    /** The trapezoid rule needs only one node in so many. */
    private static final int STRIDE = 3;

    /** A corner in what it sums leaves an error of the order of the step's square, and so needs shorter steps. */
    private static final int AT_A_CORNER = 8;

    final double first;
    final double step;

    /** Of the log odds. */
    final double[] densities;

    final double massBelow;
    final double massAbove;

    private final double[] cumulative;
    private final double[] rates;
    private final double mean;
    private final double variance;

    private final List<Mixture.Term> terms;
    private volatile @Nullable RateDistribution finer;

    RateDistribution(List<Mixture.Term> terms) {
        this(terms, 1);
    }

    private RateDistribution(List<Mixture.Term> terms, int refinement) {
        this.terms = terms;
        List<RateComponent.Span> spans =
                terms.stream().map(term -> ((RateComponent) term.part()).span()).toList();
        Lattice lattice = new Lattice(
                spans.stream().mapToDouble(RateComponent.Span::step).min().orElseThrow() / refinement);
        int from = spans.stream()
                .mapToInt(span -> lattice.nearest(span.from()))
                .min()
                .orElseThrow();
        int to = spans.stream()
                .mapToInt(span -> lattice.nearest(span.to()))
                .max()
                .orElseThrow();
        first = lattice.node(from);
        step = lattice.step;
        densities = new double[to - from + 1];
        rates = new double[densities.length];
        double[] logRests = new double[densities.length];
        for (int i = 0; i < densities.length; i++) {
            logRests[i] = RateComponent.logRest(first + i * step);
            rates[i] = PortableMath.exp(first + i * step + logRests[i]);
        }
        double below = 0;
        double above = 0;
        for (int k = 0; k < terms.size(); k++) {
            RateComponent part = (RateComponent) terms.get(k).part();
            double weight = terms.get(k).weight();
            int last = lattice.nearest(spans.get(k).to()) - from;
            for (int i = lattice.nearest(spans.get(k).from()) - from; i <= last; i++) {
                double logOdds = first + i * step;
                densities[i] += weight * PortableMath.exp(part.logDensity(logOdds, logOdds + logRests[i], logRests[i]));
            }
            below += weight * part.massBelow();
            above += weight * part.massAbove();
        }
        cumulative = integrate(below);
        double total = cumulative[cumulative.length - 1] + above;
        for (int i = 0; i < densities.length; i++) {
            densities[i] /= total;
            cumulative[i] /= total;
        }
        massBelow = below / total;
        massAbove = above / total;
        mean = expect(rate -> rate, 1);
        variance = expect(rate -> (rate - mean) * (rate - mean), 1);
    }

    /** Each step's integral is that of the polynomial through six nodes. */
    private double[] integrate(double start) {
        double[] sums = new double[densities.length];
        sums[0] = start;
        for (int i = 1; i < sums.length; i++) {
            double piece =
                    802 * (near(i - 1) + near(i)) - 93 * (near(i - 2) + near(i + 1)) + 11 * (near(i - 3) + near(i + 2));
            sums[i] = sums[i - 1] + (piece > 0 ? piece * step / 1440 : 0);
        }
        return sums;
    }

    private double near(int index) {
        return densities[Math.max(0, Math.min(densities.length - 1, index))];
    }

    private double expect(DoubleUnaryOperator function, int stride) {
        int last = densities.length - 1;
        double sum = 0;
        for (int i = 0; i <= last; i += stride) {
            sum += (i == 0 || i == last ? densities[i] / 2 : densities[i]) * function.applyAsDouble(rates[i]);
        }
        return sum * stride * step + massBelow * function.applyAsDouble(0) + massAbove * function.applyAsDouble(1);
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double variance() {
        return variance;
    }

    @Override
    public double stableVariance() {
        DoubleUnaryOperator angle = rate -> FastMath.asin(Math.sqrt(rate));
        int stride = touchesAnEnd() ? 1 : STRIDE;
        double centre = expect(angle, stride);
        return expect(
                rate -> {
                    double gap = angle.applyAsDouble(rate) - centre;
                    return gap * gap;
                },
                stride);
    }

    @Override
    public double quantile(double chance) {
        return Math.max(0, Math.min(1, ArmDistribution.super.quantile(chance)));
    }

    @Override
    public double below(double rate) {
        if (rate <= rates[0] || rate >= rates[rates.length - 1]) {
            return rate < 0 ? 0 : rate > 1 ? 1 : rate <= rates[0] ? massBelow : 1 - massAbove;
        }
        double place = (PortableMath.log(rate / (1 - rate)) - first) / step;
        int i = Math.min(rates.length - 2, (int) place);
        double t = place - i;
        double rise = cumulative[i + 1] - cumulative[i];
        return cumulative[i]
                + t
                        * (rise
                                + (1 - t)
                                        * ((step * densities[i] - rise) * (1 - t)
                                                - (step * densities[i + 1] - rise) * t));
    }

    @Override
    public double density(double rate) {
        double place = (PortableMath.log(rate / (1 - rate)) - first) / step;
        int i = (int) place;
        return place > 0 && i + 1 < densities.length
                ? (densities[i] + (place - i) * (densities[i + 1] - densities[i])) / (rate * (1 - rate))
                : 0;
    }

    @Override
    public ContinuousDistribution minus(ArmDistribution other) {
        return new Difference(this, (RateDistribution) other);
    }

    /** The chance that the log odds exceed another's by at most this. */
    double logOddsRatioBelow(RateDistribution other, double limit) {
        double odds = PortableMath.exp(limit);
        return step <= other.step
                ? 1 - expect(rate -> other.below(rate / (rate + odds * (1 - rate))), 1)
                : other.expect(rate -> below(odds * rate / (odds * rate + 1 - rate)), 1);
    }

    /** Whether it has weight so near a rate of 0 or 1 that its distribution function has a corner there. */
    private boolean touchesAnEnd() {
        return massBelow + massAbove > 1e-12;
    }

    private RateDistribution finer() {
        RateDistribution law = finer;
        if (law == null) {
            law = new RateDistribution(terms, AT_A_CORNER);
            finer = law;
        }
        return law;
    }

    /** The distance between rates, in the bulk. */
    private double spacing() {
        return step * (mean * (1 - mean) - variance);
    }

    /** The sum is over the one with closer nodes, on which the other's distribution function is smooth. */
    private record Difference(RateDistribution treated, RateDistribution control) implements ContinuousDistribution {
        @Override
        public double mean() {
            return treated.mean - control.mean;
        }

        @Override
        public double variance() {
            return treated.variance + control.variance;
        }

        @Override
        public double quantile(double chance) {
            return Math.max(-1, Math.min(1, ContinuousDistribution.super.quantile(chance)));
        }

        @Override
        public double below(double gap) {
            return control.spacing() <= treated.spacing()
                    ? chanceBelow(treated, control, gap)
                    : 1 - chanceBelow(control, treated, -gap);
        }

        /** Of two rates beyond the same edge, the one with the heavier exponential tail tends to lie further out. */
        private static double chanceBelow(RateDistribution own, RateDistribution summed, double gap) {
            DoubleUnaryOperator below = rate -> own.below(rate + gap);
            double chance = own.touchesAnEnd() && gap != 0
                    ? summed.finer().expect(below, 1)
                    : summed.expect(below, own.touchesAnEnd() || summed.touchesAnEnd() ? 1 : STRIDE);
            if (gap != 0) {
                return chance;
            }
            return chance
                    - furtherIn(own.massBelow, own.densities[0], summed.massBelow, summed.densities[0])
                    + furtherIn(
                            own.massAbove,
                            own.near(Integer.MAX_VALUE),
                            summed.massAbove,
                            summed.near(Integer.MAX_VALUE));
        }

        private static double furtherIn(double mass, double density, double otherMass, double otherDensity) {
            double rates = density * otherMass + otherDensity * mass;
            return mass * otherMass * (rates > 0 ? density * otherMass / rates : 0.5);
        }
    }
}

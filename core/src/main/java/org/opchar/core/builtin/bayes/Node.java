package org.opchar.core.builtin.bayes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.opchar.core.numerics.PortableMath;

/**
 * A value of a positive hyperparameter, with its quadrature weight times its prior. Nodes are equally spaced on a log scale, where
 * the trapezoid rule is all but exact, however many orders of magnitude matter.
 */
record Node(double value, double weight) {
    /** Of Beta(a, b), from about {@code least} to 1 less {@code nearOne}. The two end nodes stand for all beyond them. */
    static List<Node> ofBeta(BetaComponent prior, double least, double nearOne, double coarsest) {
        RateComponent.Span span = prior.span();
        double step = Math.min(coarsest, coarsest * 1.5 * Math.sqrt(1 / prior.a() + 1 / prior.b()));
        double from = span.from() > -RateComponent.EDGE
                ? Math.max(span.from(), PortableMath.log(least))
                : PortableMath.log(least);
        double to = Math.min(span.to(), -PortableMath.log(nearOne));
        int last = (int) Math.max(1, Math.ceil((to - from) / step));
        return IntStream.rangeClosed(0, last)
                .mapToObj(k -> {
                    double logOdds = from + k * step;
                    double beyond = k == 0 ? tail(prior.a(), step) : k == last ? tail(prior.b(), step) : 1;
                    return new Node(
                            PortableMath.expit(logOdds), step * beyond * PortableMath.exp(prior.logDensity(logOdds)));
                })
                .toList();
    }

    /** Of a gamma distribution, in rising order from about {@code least}, where the first node stands for all below it. */
    static List<Node> ofGamma(double shape, double rate, double least) {
        double step = 0.4 / Math.sqrt(Math.max(1, shape));
        double constant = PortableMath.log(step) - PortableMath.logGamma(shape);
        double floor = Math.min(least * rate, 1e-7);
        List<Node> nodes = new ArrayList<>();
        for (double log = PortableMath.log(shape + 10 * Math.sqrt(shape) + 40); ; log -= step) {
            double scaled = PortableMath.exp(log);
            double weight = PortableMath.exp(constant + shape * log - scaled);
            if (scaled < floor || (scaled < shape && weight < 1e-100)) {
                nodes.add(0, new Node(scaled / rate, weight * tail(shape, step)));
                return nodes;
            }
            nodes.add(0, new Node(scaled / rate, weight));
        }
    }

    /**
     * The same nodes, for a value that is a precision and has a density like value^(shape - 1) near 0. The first is moved to keep the
     * mean of the variance, which is infinite up to a shape of 1.
     */
    static List<Node> keepingVariance(List<Node> nodes, double shape) {
        double step = PortableMath.log(nodes.get(1).value / nodes.get(0).value);
        double value = shape > 1 ? nodes.get(0).value * tail(shape, step) / tail(shape - 1, step) : 0;
        return Stream.concat(
                        Stream.of(new Node(value, nodes.get(0).weight)),
                        nodes.stream().skip(1))
                .toList();
    }

    /** The sum of a geometric series of weights, over its first. */
    private static double tail(double shape, double step) {
        return -1 / FastMath.expm1(-shape * step);
    }
}

package org.opchar.core.numerics;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** A Gauss-Legendre rule on [0, 1], exact for polynomials of degree below twice its size. Immutable. */
public final class GaussLegendre {
    private final double[] nodes;
    private final double[] weights;

    public GaussLegendre(int size) {
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(size, 0, 1);
        nodes = IntStream.range(0, size).mapToDouble(rule::getPoint).toArray();
        weights = IntStream.range(0, size).mapToDouble(rule::getWeight).toArray();
    }

    public int size() {
        return nodes.length;
    }

    public double node(int index) {
        return nodes[index];
    }

    public double weight(int index) {
        return weights[index];
    }

    public double integrate(DoubleUnaryOperator function, double from, double to) {
        double sum = 0;
        for (int i = 0; i < nodes.length; i++) {
            sum += weights[i] * function.applyAsDouble(from + (to - from) * nodes[i]);
        }
        return sum * (to - from);
    }

    /** The same, halving the range until that changes the integral by no more than the tolerance. */
    public double integrate(DoubleUnaryOperator function, double from, double to, double tolerance) {
        double middle = (from + to) / 2;
        double halves = integrate(function, from, middle) + integrate(function, middle, to);
        return Math.abs(halves - integrate(function, from, to)) > tolerance
                ? integrate(function, from, middle, tolerance) + integrate(function, middle, to, tolerance)
                : halves;
    }
}

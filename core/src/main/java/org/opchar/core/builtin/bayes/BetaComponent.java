package org.opchar.core.builtin.bayes;

import org.opchar.core.numerics.PortableMath;

/** Beta(a, b), which y responders of n turn into Beta(a + y, b + n - y), with the marginal likelihood B(a + y, b + n - y) / B(a, b). */
record BetaComponent(double a, double b, double logBeta) implements RateComponent {
    static final BetaComponent UNIFORM = of(1, 1);

    /** A shape of 0 makes it improper. */
    static BetaComponent of(double a, double b) {
        return new BetaComponent(
                a,
                b,
                a > 0 && b > 0
                        ? PortableMath.logGamma(a) + PortableMath.logGamma(b) - PortableMath.logGamma(a + b)
                        : Double.POSITIVE_INFINITY);
    }

    @Override
    public Updated update(Arm arm) {
        BetaComponent posterior = of(a + arm.sum(), b + arm.nonResponders());
        return new Updated(posterior, isProper() ? posterior.logBeta - logBeta : Double.NEGATIVE_INFINITY);
    }

    @Override
    public boolean isProper() {
        return a > 0 && b > 0;
    }

    @Override
    public Span span() {
        double mode = Math.max(-EDGE, Math.min(EDGE, PortableMath.log(a / b)));
        double scale = Math.min(0.6, Math.sqrt(1 / a + 1 / b));
        return new Span(end(mode, -scale), end(mode, scale), scale / RESOLUTION);
    }

    private double end(double mode, double step) {
        double floor = logDensity(mode) - NEGLIGIBLE;
        double at = mode + 7 * step;
        while (Math.abs(at) < EDGE && logDensity(at) > floor) {
            at += (at - mode) / 7;
        }
        return Math.max(-EDGE, Math.min(EDGE, at));
    }

    @Override
    public double logDensity(double logOdds, double logRate, double logRest) {
        return a * logRate + b * logRest - logBeta;
    }

    @Override
    public double massBelow() {
        return PortableMath.exp(-a * EDGE - logBeta) / a;
    }

    @Override
    public double massAbove() {
        return PortableMath.exp(-b * EDGE - logBeta) / b;
    }
}

package org.opchar.core.builtin.bayes;

import org.opchar.core.numerics.PortableMath;

/**
 * N(m, s^2) for a mean, which an infinite variance makes flat. A mean y with variance v gives it the variance V = 1 / (1 / s^2 + 1 / v),
 * the mean V (m / s^2 + y / v), and the marginal likelihood N(y; m, s^2 + v).
 */
record NormalComponent(double mean, double variance) implements MixtureComponent {
    static final NormalComponent FLAT = new NormalComponent(0, Double.POSITIVE_INFINITY);

    @Override
    public Updated update(Arm arm) {
        double error = arm.meanVariance();
        double total = variance + error;
        double gap = mean - arm.mean();
        return new Updated(
                new NormalComponent(arm.mean() + gap * error / total, error / (1 + error / variance)),
                isProper() ? -(PortableMath.log(total) + gap * gap / total) / 2 : Double.NEGATIVE_INFINITY);
    }

    @Override
    public boolean isProper() {
        return variance < Double.POSITIVE_INFINITY;
    }
}

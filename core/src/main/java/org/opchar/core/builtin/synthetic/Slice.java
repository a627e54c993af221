package org.opchar.core.builtin.synthetic;

import java.util.function.DoubleUnaryOperator;
import org.opchar.core.random.Variates;

/** Slice sampling with stepping out and shrinkage: Neal (2003), doi:10.1214/aos/1056562461. */
final class Slice {
    private Slice() {}

    static double next(double from, DoubleUnaryOperator logDensity, Variates random) {
        double level = logDensity.applyAsDouble(from) - random.exponential();
        double left = from - random.uniform();
        double right = left + 1;
        // The steps are limited, and shared out at random, which keeps the target.
        int leftSteps = random.below(1000);
        for (int steps = leftSteps; steps > 0 && logDensity.applyAsDouble(left) > level; steps--) {
            left--;
        }
        for (int steps = 999 - leftSteps; steps > 0 && logDensity.applyAsDouble(right) > level; steps--) {
            right++;
        }
        while (right - left > 1e-12 * (1 + Math.abs(from))) {
            double proposal = left + random.uniform() * (right - left);
            if (logDensity.applyAsDouble(proposal) > level) {
                return proposal;
            }
            if (proposal < from) {
                left = proposal;
            } else {
                right = proposal;
            }
        }
        return from;
    }
}

package org.opchar.core.builtin.bayes;

/** A smooth function, known at equal steps and interpolated through six of them. It holds the logarithm of a density. */
final class LogCurve {
    private static final int POINTS = 6;
    private static final double[] DIVISORS = {-120, 24, -12, 12, -24, 120};

    final double first;
    final double step;
    final double[] values;

    LogCurve(double first, double step, double[] values) {
        this.first = first;
        this.step = step;
        this.values = values;
    }

    double node(int index) {
        return first + index * step;
    }

    /** Where the density underflows nearby, it counts as 0. */
    double at(double x) {
        double place = (x - first) / step;
        int start = Math.max(0, Math.min(values.length - POINTS, (int) place - 2));
        double offset = place - start;
        double sum = 0;
        double product = 1;
        for (int k = 0; k < POINTS; k++) {
            sum = sum * (offset - k) + product * values[start + k] / DIVISORS[k];
            product *= offset - k;
        }
        return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    }
}

package org.opchar.core.builtin.bayes;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;
import org.opchar.core.numerics.Bisection;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * The posterior of &tau;, the SD between studies, under a half-normal prior. Its nodes are &tau; = unit sinh(v) at equal steps of v
 * from 0. The integrand is even and smooth in v, so the trapezoid rule is all but exact.
 */
record Heterogeneity(double unit, double step, double scale) {
    /** In scales of the prior. */
    private static final double REACH = 12;

    private static final double FINEST = 0.005;

    /** The step is too coarse if one node has more of the weight. */
    private static final double MOST_IN_A_NODE = 0.3;

    private static final int PIECES = 200;

    /** {@code error} is a lower bound on the SE of the studies' common mean. */
    static Heterogeneity of(double error, double scale, double step) {
        return new Heterogeneity(Math.min(error, scale), step, scale);
    }

    int size() {
        return (int) Math.ceil(FastMath.asinh(REACH * scale / unit) / step) + 1;
    }

    double tau(int node) {
        return unit * FastMath.sinh(node * step);
    }

    /** The quadrature weight times the prior, but for a constant. */
    double logWeight(int node) {
        double z = tau(node) / scale;
        return PortableMath.log(FastMath.cosh(node * step) / (node == 0 ? 2 : 1)) - z * z / 2;
    }

    /** A finer rule, if these posterior shares of the nodes ask for one. */
    Optional<Heterogeneity> refined(double[] shares) {
        return step > FINEST && Math.max(2 * shares[0], Vectors.largestMagnitude(shares)) > MOST_IN_A_NODE
                ? Optional.of(new Heterogeneity(unit, step / 2, scale))
                : Optional.empty();
    }

    /** The mean, SD and three quantiles, from the density between the nodes. */
    Map<String, Double> summary(double[] shares) {
        int last = shares.length - 1;
        double[] logs = new double[2 * last + 1];
        Arrays.setAll(logs, k -> PortableMath.log(shares[Math.abs(k - last)] * (k == last ? 2 : 1)));
        LogCurve curve = new LogCurve(-last * step, step, logs);
        double[] taus = new double[PIECES * last];
        double[] fine = new double[taus.length];
        Arrays.setAll(taus, i -> unit * FastMath.sinh((i + 0.5) * step / PIECES));
        Arrays.setAll(fine, i -> curve.at((i + 0.5) * step / PIECES));
        double[] weights = Vectors.sharesFromLogs(fine);
        double[] totals = Vectors.runningTotals(weights);
        double mean = Vectors.dot(weights, taus);
        DoubleUnaryOperator quantile = chance -> {
            int i = (int) Bisection.first(-1, totals.length - 1, k -> totals[(int) k] >= chance);
            return unit * FastMath.sinh((i + 1 - (totals[i] - chance) / weights[i]) * step / PIECES);
        };
        Map<String, Double> summary = new LinkedHashMap<>();
        summary.put("tau_mean", mean);
        summary.put(
                "tau_sd",
                Math.sqrt(Vectors.dot(
                        weights,
                        Arrays.stream(taus)
                                .map(tau -> (tau - mean) * (tau - mean))
                                .toArray())));
        summary.put("tau_q025", quantile.applyAsDouble(0.025));
        summary.put("tau_median", quantile.applyAsDouble(0.5));
        summary.put("tau_q975", quantile.applyAsDouble(0.975));
        return summary;
    }
}

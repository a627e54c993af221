package org.opchar.core.builtin.synthetic;

import java.util.Arrays;
import org.opchar.core.numerics.PortableMath;

/**
 * Normal samples that share a prior: 1 / &sigma;^2 ~ Gamma(a0, rate b0) and &mu; ~ N(m0, &sigma;^2). A cell of n values with sum S
 * and sum of squares Q has &kappa; = 1 + n, m = (m0 + S) / &kappa;, a = a0 + n / 2 and b = b0 + (Q + m0^2 - &kappa; m^2) / 2. A new
 * value has the log density G(n) - log(b) / 2 - (a + 1/2) log(1 + &kappa; (x - m)^2 / (2 b (&kappa; + 1))), with G(n) = log
 * &Gamma;(a + 1/2) - log &Gamma;(a) + log(&kappa; / (2 &pi; (&kappa; + 1))) / 2.
 */
final class NormalCells {
    /** How far a bound on a log density may be from it. */
    static final double SLACK = 2;

    final int[] counts;

    /** The log density at m, which is its largest. */
    final double[] peaks;

    private final double[] memberPeaks;
    private final double priorShape;
    private final double[] constants;
    private final double[] sums;
    private final double[] squares;
    private final double[] means;
    private final double[] rates;
    private final double[] curvatures;
    private final double[] memberCurvatures;

    /** At least the largest of the peaks. */
    double highest;

    private double priorMean;
    private double priorRate;

    NormalCells(int cells, int mostValues, double priorShape) {
        this.priorShape = priorShape;
        counts = new int[cells];
        sums = new double[cells];
        squares = new double[cells];
        means = new double[cells];
        rates = new double[cells];
        peaks = new double[cells];
        memberPeaks = new double[cells];
        curvatures = new double[cells];
        memberCurvatures = new double[cells];
        constants = constants(mostValues, priorShape);
    }

    /** G(n), from n = 0. */
    static double[] constants(int mostValues, double priorShape) {
        double[] constants = new double[mostValues + 1];
        double ratio = PortableMath.logGamma(priorShape + 0.5) - PortableMath.logGamma(priorShape);
        for (int n = 0; n <= mostValues; n++) {
            constants[n] = ratio + PortableMath.log((n + 1) / (2 * Math.PI * (n + 2))) / 2;
            ratio = PortableMath.log(priorShape + n / 2.0) - ratio;
        }
        return constants;
    }

    void clear() {
        Arrays.fill(counts, 0);
        Arrays.fill(sums, 0);
        Arrays.fill(squares, 0);
    }

    /** Adds the value, or with a sign of -1 takes it out. The cell must then be refreshed. */
    void add(int cell, double value, int sign) {
        counts[cell] += sign;
        sums[cell] = counts[cell] == 0 ? 0 : sums[cell] + sign * value;
        squares[cell] = counts[cell] == 0 ? 0 : squares[cell] + sign * value * value;
    }

    /** Refreshes every cell. */
    void setPrior(double mean, double rate) {
        priorMean = mean;
        priorRate = rate;
        highest = Double.NEGATIVE_INFINITY;
        for (int cell = 0; cell < counts.length; cell++) {
            refresh(cell);
        }
    }

    void refresh(int cell) {
        int n = counts[cell];
        means[cell] = (priorMean + sums[cell]) / (n + 1);
        rates[cell] = rate(cell, priorMean, priorRate);
        double halfLog = PortableMath.log(rates[cell]) / 2;
        peaks[cell] = constants[n] - halfLog;
        highest = Math.max(highest, peaks[cell]);
        curvatures[cell] = (n + 1) / (2 * rates[cell] * (n + 2));
        if (n > 0) {
            memberPeaks[cell] = constants[n - 1] - halfLog;
            memberCurvatures[cell] = (n + 1) / (2 * rates[cell] * n);
        }
    }

    double mean(int cell) {
        return means[cell];
    }

    double shape(int cell) {
        return priorShape + counts[cell] / 2.0;
    }

    double rate(int cell) {
        return rates[cell];
    }

    double logDensity(int cell, double value) {
        return peaks[cell]
                - (shape(cell) + 0.5)
                        * PortableMath.log(1 + curvatures[cell] * (value - means[cell]) * (value - means[cell]));
    }

    /** At most {@link #SLACK} above {@link #logDensity}. From z = 0 up, log(1 + z) exceeds 2z / (2 + z), by less than z^3 / 12. */
    double mostDensity(int cell, double value) {
        double z = curvatures[cell] * (value - means[cell]) * (value - means[cell]);
        double scaled = (shape(cell) + 0.5) * z;
        return peaks[cell]
                - (scaled * z * z < 12 * SLACK ? 2 * scaled / (2 + z) : (shape(cell) + 0.5) * PortableMath.log(1 + z));
    }

    /** At most {@link #SLACK} below {@link #logDensityOfMember}. Up to z = 1/2, -log(1 - z) lies between z and z + z^2. */
    double leastDensityOfMember(int cell, double value) {
        double z = memberCurvatures[cell] * (value - means[cell]) * (value - means[cell]);
        double scaled = (shape(cell) - 0.5) * z;
        return z < 0.5 && scaled * z < SLACK ? memberPeaks[cell] - scaled * (1 + z) : logDensityOfMember(cell, value);
    }

    /** Of a member, given the others. Taking it out lowers b, but rounding must not take that below b0. */
    double logDensityOfMember(int cell, double value) {
        double factor = 1 - memberCurvatures[cell] * (value - means[cell]) * (value - means[cell]);
        return memberPeaks[cell]
                + (shape(cell) - 0.5)
                        * PortableMath.log(factor * rates[cell] < priorRate ? priorRate / rates[cell] : factor);
    }

    /** The log marginal likelihood of all values under another m0 and b0, but for a constant. */
    double logLikelihood(double mean, double rate) {
        double prior = priorShape * PortableMath.log(rate);
        double sum = 0;
        for (int cell = 0; cell < counts.length; cell++) {
            if (counts[cell] > 0) {
                sum += prior - shape(cell) * PortableMath.log(rate(cell, mean, rate));
            }
        }
        return sum;
    }

    private double rate(int cell, double mean, double rate) {
        double spread = squares[cell] + mean * mean - (mean + sums[cell]) * (mean + sums[cell]) / (counts[cell] + 1);
        return spread > 0 ? rate + spread / 2 : rate;
    }
}

package org.opchar.core.models.propensity;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Quantiles;
import org.opchar.core.numerics.Sample;

/** How much two groups' scores overlap, from 0 to 1. */
public final class ScoreOverlap {
    static final int FEW = 10;
    private static final int POINTS = 512;
    private static final double PADDING = 0.001;

    private ScoreOverlap() {}

    /**
     * 0 with fewer than ten external scores. With at most ten distinct values, the sum of the smaller shares. Otherwise the area under
     * the lower of two kernel densities.
     */
    public static double of(double[] own, double[] external) {
        if (external.length < FEW || own.length == 0) {
            return 0;
        }
        double[] values = DoubleStream.concat(Arrays.stream(own), Arrays.stream(external))
                .sorted()
                .distinct()
                .toArray();
        if (values.length <= FEW) {
            return Arrays.stream(values)
                    .map(value -> Math.min(share(own, value), share(external, value)))
                    .reduce(0, Double::sum);
        }
        double from = Math.max(0, values[0] - PADDING);
        double step = (Math.min(1, values[values.length - 1] + PADDING) - from) / (POINTS - 1);
        double[] first = density(own, from, step);
        double[] second = density(external, from, step);
        double area = 0;
        for (int point = 0; point < POINTS; point++) {
            area += Math.min(first[point], second[point]) * (point == 0 || point == POINTS - 1 ? step / 2 : step);
        }
        return area;
    }

    private static double share(double[] scores, double value) {
        return (double) Arrays.stream(scores).filter(score -> score == value).count() / scores.length;
    }

    /** Gaussian kernels of width 1.06 min(SD, IQR / 1.34) n^(-1/5), each as far as it is above rounding error. */
    private static double[] density(double[] scores, double from, double step) {
        Quantiles quantiles = new Quantiles(scores);
        double deviation = Math.sqrt(Sample.of(scores).variance());
        double smaller = Math.min(deviation, (quantiles.at(0.75) - quantiles.at(0.25)) / 1.34);
        double width = 1.06
                * (smaller > 0 ? smaller : deviation > 0 ? deviation : PADDING)
                * StrictMath.pow(scores.length, -0.2);
        double[] density = new double[POINTS];
        for (double score : scores) {
            double last = Math.min(POINTS - 1, (score + 9 * width - from) / step);
            int first = (int) Math.max(0, (score - 9 * width - from) / step);
            addKernel(
                    density,
                    first,
                    (int) Math.floor(last),
                    (from + first * step - score) / width,
                    step / width,
                    1 / (width * scores.length));
        }
        return density;
    }

    /** From z on. On a fine grid each value is a multiple of the last, and so is each multiplier, which saves the exponentials. */
    static void addKernel(double[] density, int first, int last, double z, double step, double mass) {
        if (step > 1) {
            for (int point = first; point <= last; point++) {
                density[point] += mass * Normal.density(z + (point - first) * step);
            }
            return;
        }
        double value = mass * Normal.density(z);
        double multiplier = PortableMath.exp(-step * (z + step / 2));
        double decay = PortableMath.exp(-step * step);
        for (int point = first; point <= last; point++) {
            density[point] += value;
            value *= multiplier;
            multiplier *= decay;
        }
    }
}

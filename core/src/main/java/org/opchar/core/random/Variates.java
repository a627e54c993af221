package org.opchar.core.random;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.opchar.core.Internal;
import org.opchar.core.numerics.PortableMath;

/** Draws from standard distributions. Not thread-safe. */
@Internal
public final class Variates {
    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian normal;

    public Variates(RandomStream stream) {
        random = stream.generator();
        normal = ZigguratSampler.NormalizedGaussian.of(random);
    }

    /** A number strictly between 0 and 1, from the leading 52 bits. */
    public static double uniform(long bits) {
        return ((double) (bits >>> 12) + 0.5) * 0x1p-52;
    }

    public double uniform() {
        return uniform(random.nextLong());
    }

    /** From 0 up to, but without, the bound. */
    public int below(int bound) {
        return random.nextInt(bound);
    }

    public double normal() {
        return normal.sample();
    }

    public double exponential() {
        return -PortableMath.log(uniform());
    }

    /** With rate 1. Below shape 1, a Gamma(shape + 1) draw times u^(1/shape); on the log scale that cannot underflow. */
    public double logOfGamma(double shape) {
        return shape < 1
                ? logOfGamma(shape + 1) + PortableMath.log(uniform()) / shape
                : PortableMath.log(AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1)
                        .sample());
    }

    /** A standard normal above the bound. In the tail, by Robert's exponential proposals: doi:10.1007/BF00143942. */
    public double normalAbove(double bound) {
        double rate = (bound + Math.sqrt(bound * bound + 4)) / 2;
        while (true) {
            double z = bound < 0.25 ? normal() : bound + exponential() / rate;
            if (bound < 0.25 ? z > bound : !(exponential() < (z - rate) * (z - rate) / 2)) {
                return z;
            }
        }
    }

    /** An index, with chances in proportion to the steps of these running totals, of which the first {@code count} count. */
    public int index(double[] totals, int count) {
        return index(totals, count, uniform());
    }

    /** The same, from a uniform that is already drawn. */
    public static int index(double[] totals, int count, double uniform) {
        double target = uniform * totals[count - 1];
        int low = 0;
        for (int high = count - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (totals[middle] > target) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Moves a random choice of this many values to the front. */
    public void chooseFirst(int[] values, int count) {
        for (int i = 0; i < count; i++) {
            int other = i + below(values.length - i);
            int value = values[other];
            values[other] = values[i];
            values[i] = value;
        }
    }

    /** The numbers from 0 up to, but without, the size, in a random order. */
    public int[] permutation(int size) {
        int[] order = IntStream.range(0, size).toArray();
        chooseFirst(order, size);
        return order;
    }
}

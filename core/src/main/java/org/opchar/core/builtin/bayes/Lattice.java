package org.opchar.core.builtin.bayes;

import java.util.Arrays;
import org.opchar.core.numerics.Normal;

/** Equally spaced log odds from one edge to the other, through 0. */
final class Lattice {
    /** Coarser steps would not resolve the logistic curve itself. */
    private static final double LARGEST_STEP = 0.1;

    final double step;
    final int size;

    /** With steps of at most this. */
    Lattice(double largestStep) {
        int half = (int) Math.ceil(RateComponent.EDGE / Math.min(LARGEST_STEP, largestStep) - 1e-6);
        step = RateComponent.EDGE / half;
        size = 2 * half + 1;
    }

    double node(int index) {
        return -RateComponent.EDGE + index * step;
    }

    int nearest(double logOdds) {
        return (int) Math.max(0, Math.min(size - 1, Math.round((logOdds + RateComponent.EDGE) / step)));
    }

    /**
     * The chances of a normal shift by each whole number of steps, with 0 in the middle. One too narrow to sample has three points with
     * its variance.
     */
    double[] kernel(double deviation, double reachInDeviations) {
        double width = deviation / step;
        if (width < 0.75) {
            return new double[] {width * width / 2, 1 - width * width, width * width / 2};
        }
        int reach = (int) Math.min(size - 1, Math.ceil(reachInDeviations * width));
        double[] kernel = new double[2 * reach + 1];
        Arrays.setAll(kernel, k -> Normal.density((k - reach) / width) / width);
        return kernel;
    }

    /** Adds a multiple of a kernel, centred on a node, as far as the lattice goes. */
    void spread(double[] target, int node, double factor, double[] kernel) {
        int shift = kernel.length / 2 - node;
        int end = Math.min(size, kernel.length - shift);
        for (int i = Math.max(0, -shift); i < end; i++) {
            target[i] += factor * kernel[i + shift];
        }
    }
}

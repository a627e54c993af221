package org.opchar.core.numerics;

import java.util.Arrays;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/**
 * A smooth distribution, from its masses at equal steps. Its moments are sums over them. They are too coarse for tail areas, so those
 * come from a natural cubic spline through their logarithms, taken at finer steps between which the density is exponential. Beyond the
 * grid it goes on falling at its last rate, so that no tail area is exactly 0.
 */
public final class GridDistribution {
    private static final int FINER = 16;

    /** Smaller shares of the largest mass have lost their digits. */
    private static final double LEAST = 1e-280;

    private final double mean;
    private final double sd;
    private final double start;
    private final double step;
    private final double[] logs;
    private final double[] densities;

    /** At each fine point, the area to its left and to its right, in steps. Each is summed from its own end, to keep small ones exact. */
    private final double[] left;

    private final double[] right;
    private final double total;

    /** The masses need not add up to 1. If they are not finite, or fewer than three are above 0, every result is NaN. */
    public GridDistribution(double first, double spacing, double[] masses) {
        double sum = 0;
        double moment = 0;
        for (int g = 0; g < masses.length; g++) {
            sum += masses[g];
            moment += g * masses[g];
        }
        double centre = moment / sum;
        double squares = 0;
        for (int g = 0; g < masses.length; g++) {
            squares += (g - centre) * (g - centre) * masses[g];
        }
        mean = first + spacing * centre;
        sd = spacing * Math.sqrt(squares / sum);
        double[] places = new double[masses.length];
        double[] heights = new double[masses.length];
        int kept = 0;
        for (int g = 0; g < masses.length; g++) {
            if (masses[g] / sum > LEAST) {
                places[kept] = g;
                heights[kept++] = PortableMath.log(masses[g] / sum);
            }
        }
        start = first + spacing * places[0];
        step = spacing / FINER;
        logs = kept < 3
                ? new double[] {Double.NaN, Double.NaN}
                : refine(Arrays.copyOf(places, kept), Arrays.copyOf(heights, kept));
        densities = new double[logs.length];
        for (int i = 0; i < logs.length; i++) {
            densities[i] = PortableMath.exp(logs[i]);
        }
        int last = logs.length - 1;
        left = new double[logs.length];
        right = new double[logs.length];
        left[0] = beyond(0, 1, 0);
        right[last] = beyond(last, last - 1, 0);
        for (int i = 0; i < last; i++) {
            right[i] = area(densities[i], densities[i + 1], logs[i + 1] - logs[i]);
            left[i + 1] = left[i] + right[i];
        }
        for (int i = last - 1; i >= 0; i--) {
            right[i] += right[i + 1];
        }
        total = left[0] + right[0];
    }

    private static double[] refine(double[] places, double[] heights) {
        PolynomialFunction[] pieces =
                new SplineInterpolator().interpolate(places, heights).getPolynomials();
        double[] fine = new double[((int) (places[pieces.length] - places[0])) * FINER + 1];
        int next = 0;
        for (int piece = 0; piece < pieces.length; piece++) {
            for (int i = 0; i < (places[piece + 1] - places[piece]) * FINER; i++) {
                fine[next++] = pieces[piece].value((double) i / FINER);
            }
        }
        fine[next] = heights[pieces.length];
        return fine;
    }

    /** The mean of an exponential between two values, whose logarithms are {@code rise} apart. */
    private static double area(double from, double to, double rise) {
        return Math.abs(rise) < 1e-4 ? (from + to) / 2 : (to - from) / rise;
    }

    /** The area that lies more than so many steps outside an end of the grid. */
    private double beyond(int end, int inner, double steps) {
        double rate = logs[inner] - logs[end];
        return rate > 0 ? PortableMath.exp(logs[end] - rate * steps) / rate : 0;
    }

    public double mean() {
        return mean;
    }

    public double sd() {
        return sd;
    }

    public double below(double x) {
        return tail(x, true);
    }

    public double above(double x) {
        return tail(x, false);
    }

    private double tail(double x, boolean lower) {
        double place = (x - start) / step;
        int last = logs.length - 1;
        if (place < 0 || place >= last) {
            double outside = (place < 0 ? beyond(0, 1, -place) : beyond(last, last - 1, place - last)) / total;
            return lower == (place < 0) ? outside : 1 - outside;
        }
        int i = (int) place;
        double part = place - i;
        double rise = logs[i + 1] - logs[i];
        double density = PortableMath.exp(logs[i] + part * rise);
        double area = lower
                ? left[i] + part * area(densities[i], density, part * rise)
                : right[i + 1] + (1 - part) * area(density, densities[i + 1], (1 - part) * rise);
        return Math.min(1, area / total);
    }

    /** The value with this chance below it. */
    public double lowerLimit(double chance) {
        int i = (int) Bisection.first(0, left.length, at -> left[(int) at] > chance * total) - 1;
        return start + step * (i + stepsTo(chance * total - left[i], i, Math.min(i + 1, left.length - 1)));
    }

    /** The value with this chance above it. */
    public double upperLimit(double chance) {
        int i = (int) Bisection.first(-1, right.length - 1, at -> right[(int) at] <= chance * total);
        return start + step * (i - stepsTo(chance * total - right[i], i, Math.max(i - 1, 0)));
    }

    /** How far from a point towards its neighbour this area is gained; backwards if it is negative. */
    private double stepsTo(double area, int point, int neighbour) {
        double rise = logs[neighbour] - logs[point];
        double flat = area / densities[point];
        return Math.abs(rise) < 1e-9 ? flat : StrictMath.log1p(rise * flat) / rise;
    }
}

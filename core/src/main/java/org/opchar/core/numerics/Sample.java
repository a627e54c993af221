package org.opchar.core.numerics;

/**
 * The size, mean and variance of some values. The variance divides by size - 1.
 */
public record Sample(int size, double mean, double variance) {
    /** Of {@code values[from]} to {@code values[to - 1]}. Equal values have a variance of exactly 0. */
    public static Sample of(double[] values, int from, int to) {
        int size = to - from;
        double origin = size == 0 ? 0 : values[from];
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i] - origin;
        }
        double mean = origin + sum / size;
        double squares = 0;
        for (int i = from; i < to; i++) {
            squares += (values[i] - mean) * (values[i] - mean);
        }
        return new Sample(size, mean, squares / (size - 1));
    }

    public static Sample of(double[] values) {
        return of(values, 0, values.length);
    }

    /** The squared standard error of the mean. */
    public double meanVariance() {
        return variance / size;
    }

    /** Both samples as one. */
    public Sample plus(Sample other) {
        int both = size + other.size;
        double gap = other.mean - mean;
        return new Sample(
                both,
                mean + gap * other.size / both,
                (squares() + other.squares() + gap * gap * size * other.size / both) / (both - 1));
    }

    private double squares() {
        return size < 2 ? 0 : variance * (size - 1);
    }
}

package org.opchar.tests;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;

/** The rejection rate of {@code zprop} at a one-sided 0.05, by a sum over all outcomes. */
final class ExactZprop {
    private static final double Z = 1.6448536269514722;

    private ExactZprop() {}

    static double rate(int treated, double p1, int controls, double p0) {
        double[] first = chances(treated, p1);
        double[] second = chances(controls, p0);
        double sum = 0;
        for (int a = 0; a <= treated; a++) {
            for (int b = 0; b <= controls; b++) {
                double pooled = (double) (a + b) / (treated + controls);
                double difference = (double) a / treated - (double) b / controls;
                if (difference / Math.sqrt(pooled * (1 - pooled) * (1.0 / treated + 1.0 / controls)) >= Z) {
                    sum += first[a] * second[b];
                }
            }
        }
        return sum;
    }

    private static double[] chances(int size, double p) {
        return IntStream.rangeClosed(0, size)
                .mapToDouble(new BinomialDistribution(size, p)::probability)
                .toArray();
    }
}

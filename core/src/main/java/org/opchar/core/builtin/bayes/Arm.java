package org.opchar.core.builtin.bayes;

import java.util.List;

/**
 * The totals of one group of patients.
 *
 * @param sum of the outcomes, which for a binary one counts the responders
 * @param variance of one continuous outcome, taken as known; 0 for a binary one
 */
record Arm(double size, double sum, double variance) {
    double mean() {
        return sum / size;
    }

    double nonResponders() {
        return size - sum;
    }

    double meanVariance() {
        return variance / size;
    }

    /** The likelihood raised to a power. */
    Arm discounted(double power) {
        return new Arm(power * size, power * sum, variance);
    }

    /** The product of the likelihoods: counts add, or else precisions. */
    static Arm pool(List<Arm> arms) {
        double variance = arms.get(0).variance;
        double size = 0;
        double sum = 0;
        for (Arm arm : arms) {
            double weight = variance == 0 ? 1 : variance / arm.variance;
            size += weight * arm.size;
            sum += weight * arm.sum;
        }
        return new Arm(size, sum, variance);
    }
}

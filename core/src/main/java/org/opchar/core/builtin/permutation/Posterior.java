package org.opchar.core.builtin.permutation;

import org.opchar.core.numerics.Normal;

/** What a working model makes of one assignment: log m, and each subgroup effect's posterior mean and SD. */
class Posterior implements Scored {
    final double logEvidence;
    final double[] means;
    final double[] deviations;

    Posterior(double logEvidence, double[] means, double[] deviations) {
        this.logEvidence = logEvidence;
        this.means = means;
        this.deviations = deviations;
    }

    /** NaN if the model could not be fitted. */
    double statistic(PermutationSettings.Statistic statistic, double threshold, double[] shares) {
        if (Double.isNaN(logEvidence)) {
            return Double.NaN;
        }
        return switch (statistic) {
            case M -> logEvidence;
            case M1 -> evidenceOfBenefit(threshold);
            case M2 -> expectedGain(shares);
        };
    }

    /**
     * Whether the statistic is at least the level, or NaN. Most assignments lie so far below it that a cheap ceiling shows
     * that they do.
     */
    @Override
    public boolean reaches(double level, PermutationSettings.Statistic statistic, double threshold, double[] shares) {
        double ceiling = switch (statistic) {
            case M -> logEvidence;
            case M1 -> mostEvidence(threshold);
            case M2 -> mostGain(shares);
        };
        return Double.isNaN(logEvidence) || !(ceiling < level || statistic(statistic, threshold, shares) < level);
    }

    /** -log &Phi;(-z) rises, has the value log 2 and the slope sqrt(2 / &pi;) at 0, and a curvature below 1. */
    private double mostEvidence(double threshold) {
        double sum = 0;
        for (int k = 0; k < means.length; k++) {
            double z = positivePart(means[k] - threshold) / deviations[k];
            sum += 0.7 + z * (0.8 + z / 2);
        }
        return sum;
    }

    /** The mean of a normal's positive part exceeds the positive part of its mean by at most s &phi;(0). */
    double mostGain(double[] shares) {
        double sum = 0;
        for (int k = 0; k < means.length; k++) {
            sum += shares[k] * (positivePart(means[k]) + 0.4 * deviations[k]);
        }
        return sum;
    }

    /** Without a branch. */
    private static double positivePart(double value) {
        return (value + Math.abs(value)) / 2;
    }

    /** -&Sigma; log &Phi;((t - &mu;) / s). */
    private double evidenceOfBenefit(double threshold) {
        double sum = 0;
        for (int k = 0; k < means.length; k++) {
            sum -= Normal.logSurvivalProbability((means[k] - threshold) / deviations[k]);
        }
        return sum;
    }

    /** &Sigma; f [&mu; &Phi;(&mu; / s) + s &phi;(&mu; / s)]. */
    double expectedGain(double[] shares) {
        double sum = 0;
        for (int k = 0; k < means.length; k++) {
            double z = means[k] / deviations[k];
            sum += shares[k] * deviations[k] * (z * Normal.survivalProbability(-z) + Normal.density(z));
        }
        return sum;
    }
}

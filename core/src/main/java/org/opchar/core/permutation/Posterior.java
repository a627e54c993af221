package org.opchar.core.permutation;

import org.opchar.core.numerics.Normal;

/** What a working model makes of one assignment: log m, and each subgroup effect's posterior mean and SD. */
class Posterior {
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

package org.opchar.core.builtin.synthetic;

import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/** One draw of the outcome model. Both groups are mixed by the trial's shares of the clusters. */
final class Mixture {
    final double[] shares;

    /** For each open cluster, the treated patients' and then the controls'. */
    final double[] means;

    final double[] deviations;
    private final int[] clusters;

    Mixture(int[] clusters, double[] shares, double[] means, double[] deviations) {
        this.clusters = clusters;
        this.shares = shares;
        this.means = means;
        this.deviations = deviations;
    }

    int cell(int cluster, int group) {
        int place = 0;
        while (clusters[place] != cluster) {
            place++;
        }
        return 2 * place + group;
    }

    double standardized(int cell, double outcome) {
        return (outcome - means[cell]) / deviations[cell];
    }

    double effect() {
        double sum = 0;
        for (int place = 0; place < shares.length; place++) {
            sum += shares[place] * (means[2 * place] - means[2 * place + 1]);
        }
        return sum;
    }

    double hazardRatio(double logTime) {
        return hazard(0, logTime) / hazard(1, logTime);
    }

    /** Of the log time: the clusters' own hazards, weighted by who is left in them. By logarithms, as the tails can underflow. */
    private double hazard(int group, double logTime) {
        double[] logsLeft = new double[shares.length];
        double[] hazards = new double[shares.length];
        for (int place = 0; place < shares.length; place++) {
            double z = standardized(2 * place + group, logTime);
            double logTail = Normal.logSurvivalProbability(z);
            logsLeft[place] = PortableMath.log(shares[place]) + logTail;
            hazards[place] = PortableMath.exp(-z * z / 2 - logTail) * Normal.density(0) / deviations[2 * place + group];
        }
        return Vectors.dot(Vectors.sharesFromLogs(logsLeft), hazards);
    }
}

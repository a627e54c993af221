package org.opchar.core.models.survival;

import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.Normal;

/**
 * A group's events against those expected if all had one hazard. At each time with d events among r at risk, of whom a share f are in
 * the group, it is expected to have d f of them, with variance d f (1 - f) (r - d) / (r - 1).
 */
public record LogRank(double observed, double expected, double variance) {
    /**
     * Compares a group with the other rows.
     *
     * @param order the rows compared, from the longest time to the shortest
     * @param inGroup 1 or 0 for each row
     */
    public static LogRank of(PatientRows rows, int[] order, double[] inGroup) {
        double[] times = rows.outcomes();
        double observed = 0;
        double expected = 0;
        double variance = 0;
        double members = 0;
        double tied = 0;
        for (int atRisk = 1; atRisk <= order.length; atRisk++) {
            int row = order[atRisk - 1];
            members += inGroup[row];
            tied += rows.events()[row];
            observed += rows.events()[row] * inGroup[row];
            if (atRisk == order.length || times[order[atRisk]] != times[row]) {
                double share = members / atRisk;
                expected += tied * share;
                variance += tied * share * (1 - share) * (atRisk - tied) / Math.max(1, atRisk - 1);
                tied = 0;
            }
        }
        return new LogRank(observed, expected, variance);
    }

    /** Two-sided; 1 if the data cannot tell the groups apart. */
    public double pValue() {
        return variance == 0 ? 1 : 2 * Normal.survivalProbability(Math.abs(observed - expected) / Math.sqrt(variance));
    }
}

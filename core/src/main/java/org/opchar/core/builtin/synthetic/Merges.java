package org.opchar.core.builtin.synthetic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.opchar.core.numerics.PortableMath;

/**
 * Joins the spare clusters of a start. Gibbs moves empty such a cluster by a random walk, whose length grows with the square of its size.
 * Two clusters are joined if the Metropolis-Hastings ratio of Jain and Neal's merge is decisive: that of the posteriors, times the chance
 * that a Gibbs scan would split them as they are; doi:10.1198/1061860043001. It is used in the burn-in alone, so it cannot change the posterior.
 */
record Merges(Chain chain, AtomData data) {
    /** A pair whose members lie this much deeper in their own cluster, as a mean log odds, is not worth a trial. */
    private static final double APART = 6;

    /** A log ratio beyond which a chain would hardly ever go back. */
    private static final double DECISIVE = 10;

    /** Joins the best pair while there is one. */
    void joinAll() {
        while (joinBest()) {
            chain.rebuild();
        }
    }

    private boolean joinBest() {
        Clusters clusters = chain.clusters;
        int[] order = clusters.order.clone();
        int[] open = Arrays.copyOf(order, clusters.open);
        int[][] members = new int[open.length][];
        Arrays.setAll(
                members,
                place -> IntStream.range(0, data.size)
                        .filter(patient -> clusters.labels[patient] == open[place])
                        .toArray());
        double best = DECISIVE;
        int from = -1;
        int to = -1;
        for (int small = 0; small < open.length; small++) {
            for (int large = 0; large < open.length; large++) {
                if (members[small].length < members[large].length
                        || (members[small].length == members[large].length && small < large)) {
                    double ratio = logRatio(members[small], open[small], members[large], open[large]);
                    if (ratio > best) {
                        best = ratio;
                        from = small;
                        to = large;
                    }
                }
            }
        }
        // The trials reorder the clusters, which would change the draws even if none is joined.
        System.arraycopy(order, 0, clusters.order, 0, order.length);
        if (from >= 0) {
            for (int patient : members[from]) {
                chain.move(patient, open[to]);
            }
        }
        return from >= 0;
    }

    private double logRatio(int[] leaving, int from, int[] staying, int to) {
        if (Arrays.stream(leaving)
                        .mapToDouble(patient -> chain.logLikelihoodOfMove(patient, to))
                        .average()
                        .orElseThrow()
                < -APART) {
            return Double.NEGATIVE_INFINITY;
        }
        double ratio = logChanceOfStaying(leaving, to) + logChanceOfStaying(staying, from) - chain.logPrior();
        for (int patient : leaving) {
            ratio += chain.logLikelihoodOfMove(patient, to);
            chain.move(patient, to);
        }
        ratio += chain.logPrior();
        // The controls come last, and must open the cluster again before any treated patient returns.
        for (int i = leaving.length - 1; i >= 0; i--) {
            chain.move(leaving[i], from);
        }
        return ratio;
    }

    private double logChanceOfStaying(int[] members, int other) {
        double sum = 0;
        for (int patient : members) {
            int[] sizes = chain.clusters.sizes[data.group(patient)];
            double odds = (sizes[other] + 0.5)
                    / (sizes[chain.clusters.labels[patient]] - 0.5)
                    * PortableMath.exp(chain.logLikelihoodOfMove(patient, other));
            sum -= PortableMath.log(1 + odds);
        }
        return sum;
    }
}

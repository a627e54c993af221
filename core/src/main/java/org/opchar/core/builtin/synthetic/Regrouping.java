package org.opchar.core.builtin.synthetic;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.LogOdds;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * Merges and splits whole clusters in the burn-in. Among many patients, Gibbs moves empty a spare cluster only by a long
 * random walk, and hardly ever open a missing one, so a chain would stay near its start.
 *
 * <p>A change is made if the Metropolis-Hastings ratio of Jain and Neal's merge is decisive: that of the posteriors, times
 * the chance that a Gibbs scan would split the two clusters as they are; doi:10.1198/1061860043001. It is used in the
 * burn-in alone, so it cannot change the posterior.
 */
final class Regrouping {
    /** A pair whose members lie this much deeper in their own cluster, as a mean log odds, is not worth a trial. */
    private static final double APART = 6;

    /** A log ratio beyond which a chain would hardly ever go back. */
    private static final double DECISIVE = 10;

    private static final int MOST_COVARIATES = 8;
    private static final int MOST_SCANS = 5;

    private final Chain chain;
    private final Clusters clusters;
    private final AtomData data;
    private final double[][] columns;

    /** Some patients who would all leave one cluster for another. */
    private static final class Change {
        final int[] patients;
        final int from;
        final int to;
        final double logRatio;

        Change(int[] patients, int from, int to, double logRatio) {
            this.patients = patients;
            this.from = from;
            this.to = to;
            this.logRatio = logRatio;
        }
    }

    /** With many covariates, each {@code turn} tries splits along others. */
    Regrouping(Chain chain, AtomData data, int turn) {
        this.chain = chain;
        this.data = data;
        clusters = chain.clusters;
        double[][] all = Basis.join(data.continuous, data.categorical);
        columns = new double[Math.min(all.length, MOST_COVARIATES)][];
        Arrays.setAll(columns, j -> all[(turn * MOST_COVARIATES + j) % all.length]);
    }

    void run() {
        int[] order = clusters.order.clone();
        int changes = 0;
        while (changes < 2 * order.length && (merge() || split() || exchange())) {
            changes++;
            chain.rebuild();
        }
        if (changes == 0) {
            // The trials reorder the clusters, which would change the draws.
            System.arraycopy(order, 0, clusters.order, 0, order.length);
        }
    }

    private boolean merge() {
        return make(bestMerge(APART), DECISIVE);
    }

    private boolean split() {
        return clusters.open < clusters.order.length && make(bestSplit(), DECISIVE);
    }

    /** With no cluster free, the pair that loses least makes room for a split that gains more. */
    private boolean exchange() {
        Change merge = clusters.open < clusters.order.length ? null : bestMerge(Double.POSITIVE_INFINITY);
        if (merge == null) {
            return false;
        }
        move(merge.patients, merge.to);
        if (make(bestSplit(), DECISIVE - merge.logRatio)) {
            return true;
        }
        move(merge.patients, merge.from);
        return false;
    }

    private boolean make(@Nullable Change change, double threshold) {
        if (change == null || !(change.logRatio > threshold)) {
            return false;
        }
        move(change.patients, change.to);
        return true;
    }

    private @Nullable Change bestMerge(double apart) {
        int[] open = Arrays.copyOf(clusters.order, clusters.open);
        int[][] members = Arrays.stream(open).mapToObj(this::members).toArray(int[][]::new);
        Change best = null;
        for (int small = 0; small < open.length; small++) {
            for (int large = 0; large < open.length; large++) {
                int[] leaving = members[small];
                int to = open[large];
                boolean isSmaller = leaving.length < members[large].length
                        || (leaving.length == members[large].length && small < large);
                if (isSmaller
                        && Arrays.stream(leaving)
                                        .mapToDouble(patient -> chain.logLikelihoodOfMove(patient, to))
                                        .average()
                                        .orElseThrow()
                                > -apart) {
                    best = better(
                            best,
                            new Change(
                                    leaving,
                                    open[small],
                                    to,
                                    logRatioOfMerge(leaving, open[small], members[large], to)));
                    move(leaving, open[small]);
                }
            }
        }
        return best;
    }

    /** Each trial cuts a cluster at one covariate's mean, and then lets its patients take the side that suits them. */
    private @Nullable Change bestSplit() {
        int free = clusters.order[clusters.open];
        Change best = null;
        for (int cluster : Arrays.copyOf(clusters.order, clusters.open)) {
            int[] members = members(cluster);
            for (double[] column : columns) {
                double mean = Arrays.stream(members)
                        .mapToDouble(i -> column[i])
                        .filter(x -> !Double.isNaN(x))
                        .average()
                        .orElse(0);
                int[] above =
                        Arrays.stream(members).filter(i -> column[i] > mean).toArray();
                long controls =
                        Arrays.stream(above).filter(i -> data.group(i) == 1).count();
                if (controls > 0 && controls < clusters.sizes[1][cluster]) {
                    move(above, free);
                    settle(members, cluster, free);
                    int[] leaving = among(members, free);
                    double logRatio = -logRatioOfMerge(leaving, free, among(members, cluster), cluster);
                    best = better(best, new Change(leaving, cluster, free, logRatio));
                }
            }
        }
        return best;
    }

    /** Neither cluster loses its last control. */
    private void settle(int[] members, int first, int second) {
        boolean moved = true;
        for (int scan = 0; scan < MOST_SCANS && moved; scan++) {
            moved = false;
            for (int patient : members) {
                int own = clusters.labels[patient];
                if ((data.group(patient) == 0 || clusters.sizes[1][own] > 1)
                        && oddsOfMove(patient, first + second - own) > 1) {
                    chain.move(patient, first + second - own);
                    moved = true;
                }
            }
        }
    }

    /** It leaves the two merged. */
    private double logRatioOfMerge(int[] leaving, int from, int[] staying, int to) {
        double ratio = logChanceOfStaying(leaving, to) + logChanceOfStaying(staying, from) - chain.logPrior();
        for (int patient : leaving) {
            ratio += chain.logLikelihoodOfMove(patient, to);
            chain.move(patient, to);
        }
        return ratio + chain.logPrior();
    }

    private double logChanceOfStaying(int[] members, int other) {
        double sum = 0;
        for (int patient : members) {
            sum -= PortableMath.log(1 + oddsOfMove(patient, other));
        }
        return sum;
    }

    private double oddsOfMove(int patient, int other) {
        int[] sizes = clusters.sizes[data.group(patient)];
        return (sizes[other] + 0.5)
                / (sizes[clusters.labels[patient]] - 0.5)
                * PortableMath.exp(LogOdds.bounded(chain.logLikelihoodOfMove(patient, other)));
    }

    private void move(int[] patients, int to) {
        for (int patient : patients) {
            chain.move(patient, to);
        }
    }

    private int[] members(int cluster) {
        return among(Vectors.range(0, data.size), cluster);
    }

    private int[] among(int[] patients, int cluster) {
        return Arrays.stream(patients)
                .filter(patient -> clusters.labels[patient] == cluster)
                .toArray();
    }

    private static Change better(@Nullable Change best, Change other) {
        return best == null || other.logRatio > best.logRatio ? other : best;
    }
}

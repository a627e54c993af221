package org.opchar.core.builtin.synthetic;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.random.Variates;

/**
 * The collapsed Gibbs sampler. Controls choose among k clusters with Dirichlet(&alpha;2 / k) weights, and the treated among the K open
 * ones with Dirichlet(&alpha;1 / K) weights. A control who opens or closes a cluster changes K, and so the treated patients' prior
 * exp R(K), where R(K) = &Sigma; [log &Gamma;(n + &alpha;1 / K) - log &Gamma;(&alpha;1 / K)] over their counts n. Not thread-safe.
 */
final class Chain {
    /** A choice this far below the best in log density is never drawn. */
    private static final double NEGLIGIBLE = 40;

    /** Of each log &alpha;, which give &alpha; a mean of 1 and a variance of 10. */
    private static final double LOG_VARIANCE = PortableMath.log(11);

    private static final int REBUILD_EVERY = 500;

    /** Among no more patients than this, Gibbs moves open and close clusters soon enough. */
    private static final int FEW_PATIENTS = 1000;

    /** Clusters are regrouped at this iteration of the burn-in, and at each doubling of it. */
    private static final int FIRST_REGROUPING = 16;

    final Clusters clusters;
    final @Nullable Outcomes outcomes;
    double alpha1;
    double alpha2;

    /** Whether to skip the arithmetic that bounds show to be needless. The draws are the same. */
    boolean shortcuts = true;

    private final AtomData data;
    private final Sampling sampling;
    private final Variates random;
    private final int[] choices;
    private final double[] scores;
    private final double[] weights;

    /** By the number of open clusters, the prior weight of a new one in this sweep; NaN until it is needed. */
    private final double[] openingWeights;

    private int iteration;

    Chain(AtomData data, Sampling sampling, int[] start, Variates random) {
        this.data = data;
        this.sampling = sampling;
        this.random = random;
        clusters = new Clusters(data, sampling.k(), start);
        outcomes = sampling.outcomeModel() ? new Outcomes(data, sampling, start, random) : null;
        alpha1 = sampling.alpha1().orElse(1.0);
        alpha2 = sampling.alpha2().orElse(1.0);
        choices = new int[sampling.k() + 1];
        scores = new double[choices.length];
        weights = new double[choices.length];
        openingWeights = new double[choices.length];
    }

    /** One iteration. It gives the outcome model's draw, if there is one and it is wanted. */
    @Nullable
    Mixture advance(boolean wanted) {
        Arrays.fill(openingWeights, Double.NaN);
        for (int patient = 0; patient < data.size; patient++) {
            double[] densities = clusters.elsewhere(patient);
            double home = clusters.atHome[patient]
                    + (outcomes == null
                            ? 0
                            : outcomes.cells.leastDensityOfMember(
                                    2 * clusters.labels[patient] + data.group(patient), outcomes.values[patient]));
            // Where the clusters are clear, most patients have no rival to their own.
            if (!shortcuts
                    || clusters.bestRival[patient] + (outcomes == null ? 0 : outcomes.cells.highest)
                            > home - NEGLIGIBLE) {
                visit(patient, densities, home);
            }
        }
        if (sampling.alpha1().isEmpty()) {
            alpha1 = concentration(alpha1, 0, clusters.open, data.treated);
        }
        if (sampling.alpha2().isEmpty()) {
            alpha2 = concentration(alpha2, 1, sampling.k(), data.size - data.treated);
        }
        iteration++;
        if (data.size > FEW_PATIENTS
                && iteration <= sampling.burnin()
                && Integer.bitCount(iteration) == 1
                && iteration >= FIRST_REGROUPING) {
            new Regrouping(this, data, Integer.numberOfTrailingZeros(iteration)).run();
        }
        if (outcomes == null) {
            return null;
        }
        outcomes.updatePrior();
        Mixture mixture = wanted || data.censored.length > 0 ? outcomes.draw(clusters, alpha1) : null;
        if (mixture != null && data.censored.length > 0) {
            outcomes.impute(mixture, clusters.labels);
        } else if (iteration % REBUILD_EVERY == 0) {
            outcomes.rebuild(clusters.labels);
        }
        return mixture;
    }

    /** The first choice is always to stay, which for a control who is alone is the new cluster. Staying has at least the log density {@code home}. */
    private void visit(int patient, double[] densities, double home) {
        int group = data.group(patient);
        int own = clusters.labels[patient];
        boolean last = group == 1 && clusters.sizes[1][own] == 1;
        if (last && clusters.sizes[0][own] > 0) {
            return;
        }
        Outcomes model = outcomes;
        double outcome = model == null ? 0 : model.values[patient];
        int offered = group == 1 && !last && clusters.open < sampling.k() ? clusters.open + 1 : clusters.open;
        double uniform = Double.NaN;
        double odds = shortcuts && !last ? mostOddsOfLeaving(patient, densities, home, offered) : Double.NaN;
        if (odds == 0) {
            return;
        } else if (odds > 0) {
            uniform = random.uniform();
            if (uniform * (1 + odds) < 1) {
                return;
            }
        }
        double best = clusters.atHome[patient]
                + (model == null ? 0 : model.cells.logDensityOfMember(2 * own + group, outcome));
        choices[0] = own;
        scores[0] = best;
        int count = 1;
        for (int place = 0; place < offered; place++) {
            int cluster = clusters.order[place];
            double score = place < clusters.open ? densities[cluster] : clusters.alone[patient];
            if (score + (model == null ? 0 : model.cells.peaks[2 * cluster + group]) < best - NEGLIGIBLE) {
                continue;
            }
            score += model == null ? 0 : model.cells.logDensity(2 * cluster + group, outcome);
            if (score > best - NEGLIGIBLE) {
                best = score > best ? score : best;
                choices[count] = cluster;
                scores[count++] = score;
            }
        }
        int chosen =
                count == 1 ? own : choose(group, last, count, best, Double.isNaN(uniform) ? random.uniform() : uniform);
        if (chosen != own) {
            move(patient, chosen);
        }
    }

    /**
     * A ceiling on the odds that the patient leaves, with hardly a logarithm or an exponential. It is 0 if every rival is
     * negligible, and NaN if the bounds cannot tell whether one is not; no number is drawn without a rival.
     */
    private double mostOddsOfLeaving(int patient, double[] densities, double home, int offered) {
        int group = data.group(patient);
        int own = clusters.labels[patient];
        Outcomes model = outcomes;
        double floor = home - NEGLIGIBLE - (model == null ? 0 : model.cells.highest);
        double prior = group == 0 ? alpha1 / clusters.open : alpha2 / sampling.k();
        int[] sizes = clusters.sizes[group];
        double rivals = 0;
        boolean possible = false;
        boolean certain = false;
        for (int place = 0; place < offered; place++) {
            int cluster = clusters.order[place];
            double score = place < clusters.open ? densities[cluster] : clusters.alone[patient];
            if (score > floor) {
                double gap = score
                        - home
                        + (model == null ? 0 : model.cells.mostDensity(2 * cluster + group, model.values[patient]));
                if (gap > -NEGLIGIBLE) {
                    possible = true;
                    certain |= gap > 2 * NormalCells.SLACK - NEGLIGIBLE;
                    rivals += (place < clusters.open ? sizes[cluster] + prior : openingWeight(clusters.open))
                            * PortableMath.expCeiling(gap);
                }
            }
        }
        return !possible ? 0 : certain ? rivals / (sizes[own] - 1 + prior) + Double.MIN_NORMAL : Double.NaN;
    }

    void move(int patient, int to) {
        int from = clusters.labels[patient];
        clusters.move(patient, to);
        if (outcomes != null) {
            outcomes.move(patient, from, to);
        }
    }

    /** The change in the log likelihood if the patient alone moved to another cluster. */
    double logLikelihoodOfMove(int patient, int to) {
        double change = clusters.logDensityRatio(patient, to);
        int group = data.group(patient);
        return outcomes == null
                ? change
                : change
                        + outcomes.cells.logDensity(2 * to + group, outcomes.values[patient])
                        - outcomes.cells.logDensityOfMember(
                                2 * clusters.labels[patient] + group, outcomes.values[patient]);
    }

    /** Of the partition, whatever its clusters are called, but for a constant. */
    double logPrior() {
        return logRising(0, alpha1 / clusters.open)
                + logRising(1, alpha2 / sampling.k())
                - PortableMath.logGamma(sampling.k() - clusters.open + 1.0);
    }

    /** Clears the rounding error of many moves. */
    void rebuild() {
        if (outcomes != null) {
            outcomes.rebuild(clusters.labels);
        }
    }

    private int choose(int group, boolean last, int count, double best, double uniform) {
        double prior = group == 0 ? alpha1 / clusters.open : alpha2 / sampling.k();
        double total = 0;
        for (int choice = 0; choice < count; choice++) {
            int others = clusters.sizes[group][choices[choice]] - (choice == 0 ? 1 : 0);
            double weight = group == 1 && others == 0 ? openingWeight(clusters.open - (last ? 1 : 0)) : others + prior;
            total += weight * PortableMath.exp(scores[choice] - best);
            weights[choice] = total;
        }
        return choices[Variates.index(weights, count, uniform)];
    }

    private double openingWeight(int open) {
        if (Double.isNaN(openingWeights[open])) {
            openingWeights[open] = (sampling.k() - open)
                    * alpha2
                    / sampling.k()
                    * PortableMath.exp(logRising(0, alpha1 / (open + 1)) - logRising(0, alpha1 / open));
        }
        return openingWeights[open];
    }

    private double concentration(double alpha, int group, int among, int patients) {
        return PortableMath.exp(Slice.next(
                PortableMath.log(alpha),
                log -> {
                    double value = PortableMath.exp(log);
                    double gap = log + LOG_VARIANCE / 2;
                    return PortableMath.logGamma(value)
                            - PortableMath.logGamma(value + patients)
                            + logRising(group, value / among)
                            - gap * gap / (2 * LOG_VARIANCE);
                },
                random));
    }

    /** The sum of log &Gamma;(n + share) - log &Gamma;(share) over a group's counts. */
    private double logRising(int group, double share) {
        double base = PortableMath.logGamma(share);
        double sum = 0;
        for (int size : clusters.sizes[group]) {
            sum += size == 0 ? 0 : PortableMath.logGamma(size + share) - base;
        }
        return sum;
    }
}

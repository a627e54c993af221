package org.opchar.core.builtin.synthetic;

import java.util.Arrays;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.Variates;

/** The outcomes in a chain: a normal for each group and cluster, under a prior whose mean mu0 and rate b0 are learnt. */
final class Outcomes {
    private static final double SHAPE = 10;

    /** Of log b0, which give b0 a mean of 5 and a variance of 20. */
    private static final double LOG_VARIANCE = PortableMath.log(1.8);

    private static final double LOG_MEAN = PortableMath.log(5) - LOG_VARIANCE / 2;

    /** Cluster j has the cells 2j and 2j + 1, for the two groups. */
    final NormalCells cells;

    /** With the censored ones imputed. */
    final double[] values;

    double mu0;
    double b0;
    private final AtomData data;
    private final Sampling sampling;
    private final Variates random;

    Outcomes(AtomData data, Sampling sampling, int[] labels, Variates random) {
        this.data = data;
        this.sampling = sampling;
        this.random = random;
        cells = new NormalCells(2 * sampling.k(), data.size, SHAPE);
        values = data.outcomes.clone();
        mu0 = sampling.mu0().map(fixed -> fixed - data.centre).orElse(0.0);
        b0 = sampling.b0().orElse(5.0);
        rebuild(labels);
    }

    void rebuild(int[] labels) {
        cells.clear();
        for (int patient = 0; patient < labels.length; patient++) {
            cells.add(2 * labels[patient] + data.group(patient), values[patient], 1);
        }
        cells.setPrior(mu0, b0);
    }

    void move(int patient, int from, int to) {
        int group = data.group(patient);
        cells.add(2 * from + group, values[patient], -1);
        cells.add(2 * to + group, values[patient], 1);
        cells.refresh(2 * from + group);
        cells.refresh(2 * to + group);
    }

    void updatePrior() {
        if (sampling.mu0().isEmpty()) {
            mu0 = Slice.next(mu0, mean -> cells.logLikelihood(mean, b0) - mean * mean / 2, random);
        }
        if (sampling.b0().isEmpty()) {
            b0 = PortableMath.exp(Slice.next(
                    PortableMath.log(b0),
                    log -> cells.logLikelihood(mu0, PortableMath.exp(log))
                            - (log - LOG_MEAN) * (log - LOG_MEAN) / (2 * LOG_VARIANCE),
                    random));
        }
        cells.setPrior(mu0, b0);
    }

    /** Each open cluster's two means and SDs, and its share of the trial. */
    Mixture draw(Clusters clusters, double alpha1) {
        int[] ids = Arrays.copyOf(clusters.order, clusters.open);
        double[] logShares = new double[ids.length];
        double[] means = new double[2 * ids.length];
        double[] deviations = new double[means.length];
        for (int place = 0; place < ids.length; place++) {
            logShares[place] = random.logOfGamma(clusters.sizes[0][ids[place]] + alpha1 / ids.length);
            for (int group = 0; group < 2; group++) {
                int cell = 2 * ids[place] + group;
                double deviation =
                        Math.sqrt(cells.rate(cell) * PortableMath.exp(-random.logOfGamma(cells.shape(cell))));
                deviations[2 * place + group] = deviation;
                means[2 * place + group] =
                        cells.mean(cell) + deviation / Math.sqrt(cells.counts[cell] + 1.0) * random.normal();
            }
        }
        return new Mixture(ids, Vectors.sharesFromLogs(logShares), means, deviations);
    }

    void impute(Mixture mixture, int[] labels) {
        for (int patient : data.censored) {
            int cell = mixture.cell(labels[patient], data.group(patient));
            values[patient] = mixture.means[cell]
                    + mixture.deviations[cell] * random.normalAbove(mixture.standardized(cell, data.outcomes[patient]));
        }
        rebuild(labels);
    }
}

package org.opchar.core.builtin.synthetic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;
import org.opchar.core.random.Variates;

/** The draws that one chain keeps. Effects and mu0 are in the outcome's own units. */
final class AtomPosterior {
    private static final int WITH_LABELS = 100;

    final AtomData data;

    /** By draw. Those of the outcome model are 0 without one. */
    final double[] effects;

    final double[] clusters;
    final double[] alpha1;
    final double[] alpha2;
    final double[] mu0;
    final double[] b0;
    final List<Mixture> mixtures = new ArrayList<>();

    /** For some evenly spaced draws, by their number. */
    final Map<Integer, int[]> labels = new LinkedHashMap<>();

    /** By row of {@link PatientRows}: the mean over draws of a control's cluster's expected share of the trial, per control in it. */
    final double[] weights;

    /** The mean effect, from each draw's expected shares and means, which have less noise than the drawn ones. */
    final double estimate;

    AtomPosterior(AtomData data, Sampling sampling, int[] start, RandomStream random) {
        this.data = data;
        int draws = sampling.draws();
        effects = new double[draws];
        clusters = new double[draws];
        alpha1 = new double[draws];
        alpha2 = new double[draws];
        mu0 = new double[draws];
        b0 = new double[draws];
        weights = new double[data.size];
        Chain chain = new Chain(data, sampling, start, new Variates(random));
        double sum = 0;
        for (int draw = 0; draw < draws; draw++) {
            for (int skipped = sampling.thin() - 1 + (draw == 0 ? sampling.burnin() : 0); skipped > 0; skipped--) {
                chain.advance(false);
            }
            sum += keep(draw, chain);
        }
        estimate = data.scale * sum / draws;
    }

    /** 1 / &Sigma; w^2. */
    double effectiveSize() {
        return 1 / Vectors.dot(weights, weights);
    }

    double[] hazardRatios(double time) {
        double logTime = PortableMath.log(time) - data.centre;
        return mixtures.stream()
                .mapToDouble(mixture -> mixture.hazardRatio(logTime))
                .toArray();
    }

    /** Gives the draw's expected effect. */
    private double keep(int draw, Chain chain) {
        Mixture mixture = chain.advance(true);
        Clusters now = chain.clusters;
        clusters[draw] = now.open;
        alpha1[draw] = chain.alpha1;
        alpha2[draw] = chain.alpha2;
        double[] perControl = new double[now.order.length];
        Outcomes outcomes = chain.outcomes;
        double expected = 0;
        for (int place = 0; place < now.open; place++) {
            int cluster = now.order[place];
            double share = (now.sizes[0][cluster] + chain.alpha1 / now.open) / (data.treated + chain.alpha1);
            perControl[cluster] = share / now.sizes[1][cluster] / effects.length;
            expected += outcomes == null
                    ? 0
                    : share * (outcomes.cells.mean(2 * cluster) - outcomes.cells.mean(2 * cluster + 1));
        }
        for (int control = data.treated; control < data.size; control++) {
            weights[data.rows[control]] += perControl[now.labels[control]];
        }
        if (outcomes != null && mixture != null) {
            mixtures.add(mixture);
            effects[draw] = data.scale * mixture.effect();
            mu0[draw] = data.scale * (outcomes.mu0 + data.centre);
            b0[draw] = outcomes.b0;
            if ((long) draw * WITH_LABELS / effects.length >= labels.size()) {
                labels.put(draw, now.labels.clone());
            }
        }
        return expected;
    }
}

package org.opchar.core.builtin.permutation;

import org.jspecify.annotations.Nullable;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.Vectors;

/**
 * A {@link NormalModel} whose predictors are the same throughout each of a few subgroups. The effects' posterior covariance A
 * then follows from the subgroups' counts, and is remembered by them. With R the subgroups' sums of treated residuals, the
 * effects' means are AR, and g' inverse(Q) g = R'AR.
 */
final class SubgroupNormalModel implements WorkingModel {
    /** Patients times subgroups, each of which takes 32 bytes in the tables. */
    private static final long MOST_TABLED = 400_000;

    private final NormalModel model;
    private final WorkingData data;
    private final SubsetSums residuals;
    private final double[] sums;
    private final @Nullable Covariance[] remembered = new Covariance[512];

    private final class Covariance {
        final long key;
        final double baseEvidence;
        final double[] entries = new double[data.subgroups() * data.subgroups()];
        final double[] deviations = new double[data.subgroups()];

        Covariance(long key, Cholesky precision) {
            this.key = key;
            baseEvidence = model.baseEvidence(precision);
            double[] solved = new double[data.profiles[0].length];
            for (int k = 0; k < deviations.length; k++) {
                deviations[k] = Math.sqrt(precision.solve(data.profiles[k], solved));
                for (int other = 0; other < deviations.length; other++) {
                    entries[k * deviations.length + other] = Vectors.dot(solved, data.profiles[other]);
                }
            }
        }
    }

    private SubgroupNormalModel(NormalModel model, WorkingData data) {
        this.model = model;
        this.data = data;
        residuals = new SubsetSums(model.residuals, data.subgroup, data.subgroups());
        sums = new double[data.subgroups() + 1];
    }

    /** The quicker of the two models that suits the data. */
    static WorkingModel orPlain(WorkingData data, double priorVariance, double sigma) {
        NormalModel model = new NormalModel(data, priorVariance, sigma);
        boolean suits = model.subgroups.hasKeys() && (long) data.trialSize * data.subgroups() <= MOST_TABLED;
        for (double[] column : data.predictors) {
            for (int patient = 0; suits && patient < data.trialSize; patient++) {
                suits = column[patient] == column[data.examples[data.subgroup[patient]]];
            }
        }
        return suits ? new SubgroupNormalModel(model, data) : model;
    }

    @Override
    public Posterior score(Assignment assignment) {
        long key = model.subgroups.key(assignment);
        int slot = (int) key & (remembered.length - 1);
        Covariance covariance = remembered[slot];
        if (covariance == null || covariance.key != key) {
            covariance = new Covariance(key, precision(assignment));
            remembered[slot] = covariance;
        }
        residuals.sumTreated(assignment, sums);
        double[] means = new double[covariance.deviations.length];
        double explained = 0;
        for (int k = 0; k < means.length; k++) {
            double mean = 0;
            for (int other = 0; other < means.length; other++) {
                mean += covariance.entries[k * means.length + other] * sums[other];
            }
            means[k] = mean;
            explained += mean * sums[k];
        }
        return new Posterior(covariance.baseEvidence + explained / 2, means, covariance.deviations);
    }

    @Override
    public double deviationOfMean(Assignment assignment) {
        return Math.sqrt(precision(assignment).quadraticForm(data.meanProfile()));
    }

    @Override
    public long footprint() {
        return model.footprint();
    }

    private Cholesky precision(Assignment assignment) {
        double[] counts = new double[data.subgroups()];
        model.subgroups.countTreated(assignment, counts);
        double[][] whitened = Vectors.zeros(counts.length, data.predictors.length);
        for (int k = 0; k < counts.length; k++) {
            Vectors.addScaled(whitened[k], counts[k], model.row(data.examples[k]));
        }
        return model.precision(assignment, whitened);
    }
}

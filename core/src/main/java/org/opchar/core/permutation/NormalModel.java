package org.opchar.core.permutation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * Linear regression with a known SD &sigma; and independent N(0, v) priors.
 *
 * <p>The {@link NormalBase} is solved once, as H = CC', with residuals e and u = inverse(C) w / &sigma;. An assignment then
 * changes only three sums over the treated: S = &Sigma; zz' / &sigma;^2, G = &Sigma; uz' / &sigma; and g = &Sigma; ze / &sigma;^2.
 * The arm terms have precision Q = S + I / v - G'G and mean inverse(Q) g, and log m = constant + g' inverse(Q) g / 2 - log det
 * Q / 2.
 */
final class NormalModel implements WorkingModel {
    private static final int REMEMBERED_BITS = 9;

    private final WorkingData data;
    private final double priorVariance;
    private final double sigma;
    private final int terms;
    private final double constant;
    private final CellCounter subgroups;
    private final SubsetSums[] scores;

    /** For each patient, u. */
    private final double[][] whitened;

    /** Where u is the same throughout each subgroup, Q follows from the subgroups' counts, and is remembered by them. */
    private final boolean uniform;

    private final @Nullable Precision[] remembered = new Precision[1 << REMEMBERED_BITS];

    /** The sums of u by subgroup, over the trial and over the treated. */
    private final double[][] totals;

    private final double[][] sums;
    private final double[] counts;
    private final double[] score;
    private final double[] effects;

    /** Q, and all that depends on it alone. */
    private final class Precision {
        final long key;
        final Cholesky factor = new Cholesky(terms);
        final double[] deviations = new double[counts.length];
        final double logDeterminant;

        Precision(long key) {
            this.key = key;
            double[][] cross = Vectors.zeros(terms, sums[0].length);
            double[] matrix = new double[terms * terms];
            for (int a = 0; a < terms; a++) {
                for (int k = 0; k < counts.length; k++) {
                    double value = data.profiles[k][a] / sigma;
                    Vectors.addScaled(
                            cross[a],
                            uniform ? value * counts[k] : value,
                            uniform ? whitened[data.examples[k]] : sums[k]);
                    for (int b = 0; b <= a; b++) {
                        matrix[a * terms + b] += counts[k] * value * data.profiles[k][b] / sigma;
                    }
                }
                for (int b = 0; b <= a; b++) {
                    matrix[a * terms + b] += (a == b ? 1 / priorVariance : 0) - Vectors.dot(cross[a], cross[b]);
                }
            }
            factor.factor(matrix);
            logDeterminant = factor.logDeterminant();
            for (int k = 0; k < counts.length; k++) {
                deviations[k] = Math.sqrt(factor.quadraticForm(data.profiles[k]));
            }
        }
    }

    NormalModel(WorkingData data, double priorVariance, double sigma) {
        this.data = data;
        this.priorVariance = priorVariance;
        this.sigma = sigma;
        terms = data.profiles[0].length;
        NormalBase all = new NormalBase(data, 0, priorVariance, sigma);
        constant = all.logEvidence
                - new NormalBase(data, data.trialSize, priorVariance, sigma).logEvidence
                - terms * PortableMath.log(priorVariance) / 2;
        subgroups = new CellCounter(data.trialSize, data.subgroups(), patient -> data.subgroup[patient]);
        whitened = Vectors.zeros(data.trialSize, data.predictors.length);
        totals = Vectors.zeros(data.subgroups(), data.predictors.length);
        double[][] products = Vectors.zeros(terms, data.trialSize);
        boolean same = true;
        for (int patient = 0; patient < data.trialSize; patient++) {
            int k = data.subgroup[patient];
            double[] row = whitened[patient];
            for (int j = 0; j < row.length; j++) {
                row[j] = data.predictors[j][patient] / sigma;
            }
            all.factor.whiten(row);
            same &= Arrays.equals(row, whitened[data.examples[k]]);
            Vectors.addScaled(totals[k], 1, row);
            for (int a = 0; a < terms; a++) {
                products[a][patient] = data.profiles[k][a] * all.residuals[patient] / (sigma * sigma);
            }
        }
        uniform = same && subgroups.hasKeys();
        scores = Arrays.stream(products).map(SubsetSums::new).toArray(SubsetSums[]::new);
        sums = Vectors.zeros(data.subgroups(), data.predictors.length);
        counts = new double[data.subgroups()];
        score = new double[terms];
        effects = new double[terms];
    }

    @Override
    public Posterior score(Assignment assignment) {
        Precision precision = precision(assignment);
        for (int a = 0; a < terms; a++) {
            score[a] = scores[a].overTreated(assignment);
        }
        double explained = precision.factor.solve(score, effects);
        double[] means = new double[counts.length];
        for (int k = 0; k < means.length; k++) {
            means[k] = Vectors.dot(data.profiles[k], effects);
        }
        return new Posterior(constant + (explained - precision.logDeterminant) / 2, means, precision.deviations);
    }

    @Override
    public double deviationOfMean(Assignment assignment) {
        return Math.sqrt(precision(assignment).factor.quadraticForm(data.meanProfile()));
    }

    @Override
    public long footprint() {
        return 2L * data.subgroups();
    }

    private Precision precision(Assignment assignment) {
        if (!uniform) {
            subgroups.countTreated(assignment, counts);
            for (double[] sum : sums) {
                Arrays.fill(sum, 0);
            }
            assignment.forEach(patient -> Vectors.addScaled(sums[data.subgroup[patient]], 1, whitened[patient]));
            for (int k = 0; k < sums.length; k++) {
                assignment.toTreated(sums[k], totals[k]);
            }
            return new Precision(0);
        }
        long key = subgroups.key(assignment);
        int slot = (int) key & (remembered.length - 1);
        Precision known = remembered[slot];
        if (known == null || known.key != key) {
            subgroups.countTreated(assignment, counts);
            known = new Precision(key);
            remembered[slot] = known;
        }
        return known;
    }
}

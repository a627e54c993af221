package org.opchar.core.permutation;

import java.util.Arrays;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * Linear regression with a known SD &sigma; and independent N(0, v) priors.
 *
 * <p>The model without arm terms is solved once, as H = W'W / &sigma;^2 + I / v = CC', with residuals e and u = inverse(C) w
 * / &sigma;. An assignment then changes only three sums over the treated: S = &Sigma; zz' / &sigma;^2, G = &Sigma; uz' /
 * &sigma; and g = &Sigma; ze / &sigma;^2. The arm terms have precision Q = S + I / v - G'G and mean inverse(Q) g, and log m
 * = constant + g' inverse(Q) g / 2 - log det Q / 2.
 */
final class NormalModel implements WorkingModel {
    private final WorkingData data;
    private final double priorVariance;
    private final double sigma;
    private final int width;
    private final int terms;
    private final double constant;

    /** For each patient, u. */
    private final double[][] whitened;

    /** For each patient, e / sigma. */
    private final double[] residuals;

    /** Whether u is the same throughout each subgroup, so that its sums follow from the counts. */
    private final boolean uniform;

    private final Sums totals;
    private final Sums sums;
    private final double[][] cross;
    private final double[] score;
    private final double[] precision;
    private final double[] effects;
    private final Cholesky factor;

    /** By subgroup. */
    private final class Sums {
        final double[] counts = new double[data.subgroups()];
        final double[] errors = new double[counts.length];
        final double[][] rows = Vectors.zeros(counts.length, width);

        void take(Assignment arm) {
            Arrays.fill(counts, 0);
            Arrays.fill(errors, 0);
            for (int i = 0; i < arm.size; i++) {
                int patient = arm.patients[i];
                counts[data.subgroup[patient]] += arm.counts[i];
                errors[data.subgroup[patient]] += arm.counts[i] * residuals[patient];
            }
            if (!uniform) {
                for (double[] row : rows) {
                    Arrays.fill(row, 0);
                }
                for (int i = 0; i < arm.size; i++) {
                    Vectors.addScaled(rows[data.subgroup[arm.patients[i]]], arm.counts[i], whitened[arm.patients[i]]);
                }
            }
        }
    }

    /** The fit without arm terms to some rows. */
    private final class Base {
        final Cholesky root = new Cholesky(width);
        final double[] errors;
        final double logEvidence;

        Base(int from) {
            double[][] columns = from == 0
                    ? data.predictors
                    : Arrays.stream(data.predictors)
                            .map(column -> Arrays.copyOfRange(column, from, data.size))
                            .toArray(double[][]::new);
            errors = Arrays.copyOfRange(data.outcomes, from, data.size);
            double[] matrix = new double[width * width];
            double[] slopes = new double[width];
            for (int j = 0; j < width; j++) {
                for (int k = 0; k <= j; k++) {
                    matrix[j * width + k] =
                            Vectors.dot(columns[j], columns[k]) / (sigma * sigma) + (j == k ? 1 / priorVariance : 0);
                }
                slopes[j] = Vectors.dot(columns[j], errors) / (sigma * sigma);
            }
            root.factor(matrix);
            root.solve(slopes, slopes);
            for (int j = 0; j < width; j++) {
                Vectors.addScaled(errors, -slopes[j], columns[j]);
            }
            logEvidence = -(errors.length * PortableMath.log(2 * Math.PI * sigma * sigma)
                            + Vectors.dot(errors, errors) / (sigma * sigma)
                            + Vectors.dot(slopes, slopes) / priorVariance
                            + width * PortableMath.log(priorVariance)
                            + root.logDeterminant())
                    / 2;
        }
    }

    NormalModel(WorkingData data, double priorVariance, double sigma) {
        this.data = data;
        this.priorVariance = priorVariance;
        this.sigma = sigma;
        width = data.predictors.length;
        terms = data.profiles[0].length;
        Base all = new Base(0);
        constant = all.logEvidence - new Base(data.trialSize).logEvidence - terms * PortableMath.log(priorVariance) / 2;
        whitened = new double[data.trialSize][];
        residuals = new double[data.trialSize];
        Assignment everyone = new Assignment(true, data.trialSize);
        boolean same = true;
        for (int patient = 0; patient < data.trialSize; patient++) {
            double[] row = new double[width];
            for (int j = 0; j < width; j++) {
                row[j] = data.predictors[j][patient] / sigma;
            }
            all.root.whiten(row);
            whitened[patient] = row;
            same &= Arrays.equals(row, whitened[data.examples[data.subgroup[patient]]]);
            residuals[patient] = all.errors[patient] / sigma;
            everyone.add(patient, 1);
        }
        uniform = same;
        totals = new Sums();
        totals.take(everyone);
        sums = new Sums();
        cross = Vectors.zeros(terms, width);
        score = new double[terms];
        precision = new double[terms * terms];
        effects = new double[terms];
        factor = new Cholesky(terms);
    }

    @Override
    public Posterior score(Assignment assignment) {
        gather(assignment);
        double explained = factor.solve(score, effects);
        double[] means = new double[data.subgroups()];
        double[] deviations = new double[means.length];
        for (int k = 0; k < means.length; k++) {
            means[k] = Vectors.dot(data.profiles[k], effects);
            deviations[k] = Math.sqrt(factor.quadraticForm(data.profiles[k]));
        }
        return new Posterior(constant + (explained - factor.logDeterminant()) / 2, means, deviations);
    }

    @Override
    public double deviationOfMean(Assignment assignment) {
        gather(assignment);
        return Math.sqrt(factor.quadraticForm(data.meanProfile()));
    }

    @Override
    public long footprint() {
        return 2L * data.subgroups();
    }

    /** Computes g and factorises Q. */
    private void gather(Assignment assignment) {
        sums.take(assignment);
        assignment.toTreated(sums.counts, totals.counts);
        assignment.toTreated(sums.errors, totals.errors);
        for (int k = 0; !uniform && k < data.subgroups(); k++) {
            assignment.toTreated(sums.rows[k], totals.rows[k]);
        }
        for (int a = 0; a < terms; a++) {
            Arrays.fill(cross[a], 0);
            double sum = 0;
            for (int k = 0; k < data.subgroups(); k++) {
                double value = data.profiles[k][a] / sigma;
                sum += value * sums.errors[k];
                if (uniform) {
                    Vectors.addScaled(cross[a], value * sums.counts[k], whitened[data.examples[k]]);
                } else {
                    Vectors.addScaled(cross[a], value, sums.rows[k]);
                }
            }
            score[a] = sum;
            for (int b = 0; b <= a; b++) {
                double products = 0;
                for (int k = 0; k < data.subgroups(); k++) {
                    products += sums.counts[k] * data.profiles[k][a] * data.profiles[k][b];
                }
                precision[a * terms + b] =
                        products / (sigma * sigma) - Vectors.dot(cross[a], cross[b]) + (a == b ? 1 / priorVariance : 0);
            }
        }
        factor.factor(precision);
    }
}

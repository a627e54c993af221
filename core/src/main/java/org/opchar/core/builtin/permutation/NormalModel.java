package org.opchar.core.builtin.permutation;

import java.util.stream.IntStream;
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
    final CellCounter subgroups;

    /** For each trial patient, e / &sigma;^2. */
    final double[] residuals;

    private final WorkingData data;
    private final double priorVariance;
    private final double sigma;
    private final double constant;
    private final NormalBase base;

    /** For each patient, u and then the residual; they are computed on first use. */
    private double[][] rows = new double[0][];

    private final double[][] totals;

    NormalModel(WorkingData data, double priorVariance, double sigma) {
        this.data = data;
        this.priorVariance = priorVariance;
        this.sigma = sigma;
        base = new NormalBase(data, 0, priorVariance, sigma);
        constant = base.logEvidence
                - new NormalBase(data, data.trialSize, priorVariance, sigma).logEvidence
                - data.profiles[0].length * PortableMath.log(priorVariance) / 2;
        subgroups = new CellCounter(data.trialSize, data.subgroups(), patient -> data.subgroup[patient]);
        residuals = new double[data.trialSize];
        Vectors.addScaled(residuals, 1 / (sigma * sigma), base.residuals);
        totals = Vectors.zeros(data.subgroups(), data.predictors.length + 1);
    }

    @Override
    public Posterior score(Assignment assignment) {
        double[][] sums = sums(assignment);
        Cholesky precision = precision(assignment, sums);
        double[] effects = new double[data.profiles[0].length];
        for (int k = 0; k < sums.length; k++) {
            Vectors.addScaled(effects, sums[k][data.predictors.length], data.profiles[k]);
        }
        double explained = precision.solve(effects, effects);
        double[] means = new double[sums.length];
        double[] deviations = new double[sums.length];
        for (int k = 0; k < means.length; k++) {
            means[k] = Vectors.dot(data.profiles[k], effects);
            deviations[k] = Math.sqrt(precision.quadraticForm(data.profiles[k]));
        }
        return new Posterior(baseEvidence(precision) + explained / 2, means, deviations);
    }

    @Override
    public double deviationOfMean(Assignment assignment) {
        return Math.sqrt(precision(assignment, sums(assignment)).quadraticForm(data.meanProfile()));
    }

    @Override
    public long footprint() {
        return 2L * data.subgroups();
    }

    /** All of log m but the term in g. */
    double baseEvidence(Cholesky precision) {
        return constant - precision.logDeterminant() / 2;
    }

    /** A patient's u, and then their residual. */
    double[] row(int patient) {
        double[] row = new double[data.predictors.length + 1];
        for (int j = 0; j < data.predictors.length; j++) {
            row[j] = data.predictors[j][patient] / sigma;
        }
        base.factor.whiten(row);
        row[data.predictors.length] = residuals[patient];
        return row;
    }

    /** Q, from each subgroup's sum of u over the treated. */
    Cholesky precision(Assignment assignment, double[][] sums) {
        double[] counts = new double[sums.length];
        subgroups.countTreated(assignment, counts);
        int terms = data.profiles[0].length;
        double[][] cross = Vectors.zeros(terms, data.predictors.length);
        double[] matrix = new double[terms * terms];
        for (int a = 0; a < terms; a++) {
            for (int k = 0; k < counts.length; k++) {
                double value = data.profiles[k][a] / sigma;
                Vectors.addScaled(cross[a], value, sums[k]);
                for (int b = 0; b <= a; b++) {
                    matrix[a * terms + b] += counts[k] * value * data.profiles[k][b] / sigma;
                }
            }
            for (int b = 0; b <= a; b++) {
                matrix[a * terms + b] += (a == b ? 1 / priorVariance : 0) - Vectors.dot(cross[a], cross[b]);
            }
        }
        Cholesky factor = new Cholesky(terms);
        factor.factor(matrix);
        return factor;
    }

    /** Of the treated patients' rows, by subgroup. */
    private double[][] sums(Assignment assignment) {
        if (rows.length == 0) {
            rows = IntStream.range(0, data.trialSize).mapToObj(this::row).toArray(double[][]::new);
            for (int patient = 0; patient < rows.length; patient++) {
                Vectors.addScaled(totals[data.subgroup[patient]], 1, rows[patient]);
            }
        }
        double[][] sums = Vectors.zeros(totals.length, totals[0].length);
        assignment.forEach(patient -> Vectors.addScaled(sums[data.subgroup[patient]], 1, rows[patient]));
        for (int k = 0; k < sums.length; k++) {
            assignment.toTreated(sums[k], totals[k]);
        }
        return sums;
    }
}

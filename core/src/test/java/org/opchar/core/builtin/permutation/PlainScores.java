package org.opchar.core.builtin.permutation;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Beta;

/** The statistics straight from their definitions: a whole design matrix, a row per patient, nothing reused. */
final class PlainScores {
    private static final NormalDistribution NORMAL = new NormalDistribution();

    private PlainScores() {}

    private record Fitted(double evidence, RealVector mode, RealMatrix covariance) {}

    /** Rows are arm, outcome, x1 and x2; x1 is the modifier, and takes both its values in the trial. */
    static double statistic(String model, String statistic, List<double[]> trial, List<double[]> external) {
        double[] means = new double[2];
        double[] variances = new double[2];
        double evidence = model.equals("betabinomial")
                ? betaBinomial(trial, external, means, variances)
                : regression(model.equals("normal"), trial, external, means, variances);
        double sum = 0;
        for (int k = 0; k < 2; k++) {
            int subgroup = k;
            double share =
                    (double) trial.stream().filter(row -> row[2] == subgroup).count() / trial.size();
            double z = means[k] / Math.sqrt(variances[k]);
            sum += statistic.equals("m1")
                    ? -Math.log(NORMAL.cumulativeProbability(-z))
                    : share
                            * (means[k] * NORMAL.cumulativeProbability(z)
                                    + Math.sqrt(variances[k]) * NORMAL.density(z));
        }
        return statistic.equals("m") ? evidence : sum;
    }

    private static double regression(
            boolean normal, List<double[]> trial, List<double[]> external, double[] means, double[] variances) {
        Fitted all =
                fit(normal, Stream.concat(trial.stream(), external.stream()).toList());
        for (int k = 0; k < 2; k++) {
            RealVector contrast = new ArrayRealVector(new double[] {0, 0, 0, 1, k});
            means[k] = contrast.dotProduct(all.mode());
            variances[k] = contrast.dotProduct(all.covariance().operate(contrast));
        }
        return all.evidence() - fit(normal, external).evidence();
    }

    /** Newton's method, which the normal model finishes in one step. */
    private static Fitted fit(boolean normal, List<double[]> rows) {
        double prior = normal ? 10 : 100;
        RealVector mode = new ArrayRealVector(5);
        while (true) {
            RealMatrix information = MatrixUtils.createRealIdentityMatrix(5).scalarMultiply(1 / prior);
            RealVector gradient = mode.mapDivide(-prior);
            double objective = -mode.dotProduct(mode) / (2 * prior);
            for (double[] row : rows) {
                RealVector x = new ArrayRealVector(new double[] {1, row[2], row[3], row[0], row[0] * row[2]});
                double eta = x.dotProduct(mode);
                double mean = normal ? eta : 1 / (1 + Math.exp(-eta));
                information = information.add(x.outerProduct(x).scalarMultiply(normal ? 1 : mean * (1 - mean)));
                gradient = gradient.combine(1, row[1] - mean, x);
                objective += normal ? NORMAL.logDensity(row[1] - eta) : row[1] * eta - Math.log1p(Math.exp(eta));
            }
            RealMatrix covariance = MatrixUtils.inverse(information);
            RealVector step = covariance.operate(gradient);
            if (step.getNorm() < 1e-11) {
                double determinant = new LUDecomposition(information.scalarMultiply(prior)).getDeterminant();
                return new Fitted(objective - Math.log(determinant) / 2, mode, covariance);
            }
            mode = mode.combine(1, normal ? 1 : Math.min(1, 1 / step.getNorm()), step);
        }
    }

    private static double betaBinomial(
            List<double[]> trial, List<double[]> external, double[] means, double[] variances) {
        double evidence = 0;
        for (int k = 0; k < 2; k++) {
            double[] prior = updated(new double[] {1, 1}, external, 0, k);
            evidence -= Beta.logBeta(prior[0], prior[1]);
            for (int arm = 0; arm < 2; arm++) {
                double[] shape = updated(arm == 0 ? prior : new double[] {1, 1}, trial, arm, k);
                double mean = shape[1] / (shape[0] + shape[1]);
                evidence += Beta.logBeta(shape[0], shape[1]);
                means[k] += arm == 1 ? mean : -mean;
                variances[k] += mean * (1 - mean) / (shape[0] + shape[1] + 1);
            }
        }
        return evidence;
    }

    private static double[] updated(double[] prior, List<double[]> rows, int arm, int subgroup) {
        double[] shape = prior.clone();
        rows.stream().filter(row -> row[0] == arm && row[2] == subgroup).forEach(row -> shape[(int) row[1]]++);
        return shape;
    }
}

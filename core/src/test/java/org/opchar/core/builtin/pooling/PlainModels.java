package org.opchar.core.builtin.pooling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The models written the slow, obvious way: one row per patient, library linear algebra, and numerical derivatives
 * wherever the product has analytic ones. It shares no code with the product.
 */
final class PlainModels {
    private static final double H = 1e-3;

    private PlainModels() {}

    /** Coefficients and their covariance. */
    record Fitted(RealVector theta, RealMatrix covariance) {}

    static double expit(double x) {
        return 1 / (1 + Math.exp(-x));
    }

    static Fitted logistic(List<RealVector> design, double[] y, double[] weights, boolean sandwich) {
        int size = design.get(0).getDimension();
        RealVector theta = new ArrayRealVector(size);
        RealMatrix covariance = null;
        for (int step = 0; step < 12; step++) {
            RealVector gradient = new ArrayRealVector(size);
            RealMatrix information = new Array2DRowRealMatrix(size, size);
            RealMatrix meat = new Array2DRowRealMatrix(size, size);
            for (int i = 0; i < y.length; i++) {
                RealVector v = design.get(i);
                double mu = expit(v.dotProduct(theta));
                RealVector score = v.mapMultiply(weights[i] * (y[i] - mu));
                gradient = gradient.add(score);
                meat = meat.add(score.outerProduct(score));
                information = information.add(v.outerProduct(v).scalarMultiply(weights[i] * mu * (1 - mu)));
            }
            RealMatrix inverse = MatrixUtils.inverse(information);
            theta = theta.add(inverse.operate(gradient));
            covariance = sandwich ? inverse.multiply(meat).multiply(inverse) : inverse;
        }
        return new Fitted(theta, covariance);
    }

    /** The random intercept of one study at the parameters (theta, log sigma), and its curvature. */
    static double[] mode(List<RealVector> design, double[] y, int[] study, int which, double[] parameters) {
        int last = parameters.length - 1;
        RealVector theta = new ArrayRealVector(parameters, 0, last);
        double lambda = Math.exp(-2 * parameters[last]);
        int[] own = IntStream.range(0, y.length).filter(i -> study[i] == which).toArray();
        double[] eta = Arrays.stream(own)
                .mapToDouble(i -> design.get(i).dotProduct(theta))
                .toArray();
        double delta = new BrentSolver(1e-16, 1e-14, 1e-300)
                .solve(
                        500,
                        d -> {
                            double excess = -lambda * d;
                            for (int i = 0; i < own.length; i++) {
                                excess += y[own[i]] - expit(eta[i] + d);
                            }
                            return excess;
                        },
                        -20,
                        20);
        double curvature = lambda;
        double likelihood = -lambda * delta * delta / 2;
        for (int i = 0; i < own.length; i++) {
            double mu = expit(eta[i] + delta);
            curvature += mu * (1 - mu);
            likelihood += Math.log(y[own[i]] == 1 ? mu : 1 - mu);
        }
        return new double[] {delta, curvature, likelihood - Math.log(curvature / lambda) / 2};
    }

    /** The penalised Laplace fit; the last parameter is log sigma. */
    static Fitted mixed(List<RealVector> design, double[] y, int[] study, double shape, double rate) {
        int[] studies = Arrays.stream(study).distinct().toArray();
        MultivariateFunction objective = parameters -> {
            double s = parameters[parameters.length - 1];
            return (shape - 1) * s
                    - rate * Math.exp(s)
                    + Arrays.stream(studies)
                            .mapToDouble(k -> mode(design, y, study, k, parameters)[2])
                            .sum();
        };
        RealVector start = logistic(design, y, ones(y.length), false).theta();
        return maximise(objective, start.append(Math.log(0.5)));
    }

    /** For each patient and study, the fitted log odds of that study against the rest. */
    static double[][] multinomial(List<RealVector> design, int[] study) {
        int classes = Arrays.stream(study).max().orElseThrow() + 1;
        int width = design.get(0).getDimension();
        RealVector theta = new ArrayRealVector(width * (classes - 1));
        double[][] scores = new double[study.length][classes];
        for (int step = 0; step < 12; step++) {
            RealVector gradient = new ArrayRealVector(theta.getDimension());
            RealMatrix information = new Array2DRowRealMatrix(theta.getDimension(), theta.getDimension());
            for (int i = 0; i < study.length; i++) {
                RealVector v = design.get(i);
                double[] odds = ones(classes);
                for (int k = 1; k < classes; k++) {
                    odds[k] =
                            Math.exp(theta.getSubVector((k - 1) * width, width).dotProduct(v));
                }
                double total = Arrays.stream(odds).sum();
                for (int k = 0; k < classes; k++) {
                    scores[i][k] = Math.log(odds[k] / (total - odds[k]));
                }
                for (int a = 0; a < theta.getDimension(); a++) {
                    double p = odds[a / width + 1] / total;
                    gradient.addToEntry(a, ((study[i] == a / width + 1 ? 1 : 0) - p) * v.getEntry(a % width));
                    for (int b = 0; b < theta.getDimension(); b++) {
                        double other = (a / width == b / width ? 1 : 0) - odds[b / width + 1] / total;
                        information.addToEntry(a, b, p * other * v.getEntry(a % width) * v.getEntry(b % width));
                    }
                }
            }
            theta = theta.add(MatrixUtils.inverse(information).operate(gradient));
        }
        return scores;
    }

    static RealVector gradient(MultivariateFunction f, RealVector at) {
        RealVector gradient = new ArrayRealVector(at.getDimension());
        for (int j = 0; j < at.getDimension(); j++) {
            gradient.setEntry(
                    j,
                    (f.value(moved(at, j, H).toArray())
                                    - f.value(moved(at, j, -H).toArray()))
                            / (2 * H));
        }
        return gradient;
    }

    static double[] ones(int count) {
        return DoubleStream.generate(() -> 1).limit(count).toArray();
    }

    private static Fitted maximise(MultivariateFunction f, RealVector start) {
        RealVector at = start;
        for (int iteration = 0; iteration < 40; iteration++) {
            RealMatrix information = new Array2DRowRealMatrix(at.getDimension(), at.getDimension());
            for (int j = 0; j < at.getDimension(); j++) {
                information.setRowVector(
                        j,
                        gradient(f, moved(at, j, -H))
                                .subtract(gradient(f, moved(at, j, H)))
                                .mapDivide(2 * H));
            }
            RealMatrix covariance = MatrixUtils.inverse(information);
            RealVector gradient = gradient(f, at);
            RealVector step = covariance.operate(gradient);
            if (step.getLInfNorm() < 1e-7) {
                return new Fitted(at, covariance);
            }
            at = at.add(step.mapDivide(Math.copySign(Math.max(1, 2 * step.getLInfNorm()), step.dotProduct(gradient))));
        }
        throw new AssertionError("the plain fit did not converge");
    }

    private static RealVector moved(RealVector at, int coordinate, double by) {
        RealVector moved = at.copy();
        moved.addToEntry(coordinate, by);
        return moved;
    }
}

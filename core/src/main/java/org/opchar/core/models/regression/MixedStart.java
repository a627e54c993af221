package org.opchar.core.models.regression;

import java.util.Arrays;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * A start for {@link MixedLogisticFit} that needs one pass over the cells. Given a plain fit, each group's controls have a mean residual
 * z on the scale of the log odds, with a variance of 1 / W. The start is the random-effects meta-analysis of those, under the same penalty.
 */
final class MixedStart {
    private static final int STEPS = 6;
    private static final double LARGEST_RESIDUAL = 3;

    /** A likelihood this flat in log &sigma; may have two maxima, and the method is defined by the one that the plain search finds. */
    private static final double FLAT = 0.4;

    final double[] parameters;
    final double[] modes;

    private final double[] weights;
    private final double[] residuals;
    private double mean;

    MixedStart(LogisticFit plain, MixedLogisticFit.GroupedCells cells, MixedLogisticFit.Penalty penalty) {
        int groups = cells.groupStarts.length - 1;
        // The last entries are those of the treated.
        weights = new double[groups + 1];
        residuals = new double[groups + 1];
        double[] arm = plain.columns[plain.slopes - 1];
        for (int group = 0; group < groups; group++) {
            for (int cell = cells.groupStarts[group]; cell < cells.groupStarts[group + 1]; cell++) {
                double q = plain.failureProbability[cells.row[cell]];
                int entry = arm[cells.row[cell]] == 0 ? group : groups;
                weights[entry] += cells.trials[cell] * q * (1 - q);
                residuals[entry] += cells.successes[cell] - cells.trials[cell] * (1 - q);
            }
        }
        for (int entry = 0; entry <= groups; entry++) {
            residuals[entry] =
                    Math.max(-LARGEST_RESIDUAL, Math.min(LARGEST_RESIDUAL, residuals[entry] / weights[entry]));
        }
        double variance = variance(groups, penalty);
        modes = new double[groups];
        Arrays.setAll(modes, group -> (residuals[group] - mean) * variance / (variance + 1 / weights[group]));
        parameters = new double[plain.slopes + 2];
        parameters[0] = plain.intercept() + mean;
        System.arraycopy(plain.coefficients, 0, parameters, 1, plain.slopes);
        parameters[plain.slopes] += residuals[groups] - mean - modes[0];
        parameters[plain.slopes + 1] = PortableMath.log(variance) / 2;
    }

    /** False if an arm is empty, the plain fit broke down, or &sigma; is too uncertain. */
    boolean isUsable() {
        return Double.isFinite(Vectors.sum(parameters, 0, parameters.length));
    }

    /** By Newton's method in log &sigma;, on the normal likelihood with the penalty. It leaves the mean that goes with it. */
    private double variance(int groups, MixedLogisticFit.Penalty penalty) {
        double variance = 0.25;
        for (int step = 0; step < STEPS; step++) {
            double total = 0;
            double sum = 0;
            for (int group = 0; group < groups; group++) {
                double precision = weights[group] / (1 + variance * weights[group]);
                total += precision;
                sum += precision * residuals[group];
            }
            mean = sum / total;
            double pull = penalty.rate() * Math.sqrt(variance);
            double slope = penalty.shape() - 1 - pull;
            double curvature = pull;
            for (int group = 0; group < groups; group++) {
                // The treated inform their own group's intercept only through its curvature.
                double share = variance * weights[group] / (1 + variance * weights[group]);
                double spread = group == 0
                        ? variance * (weights[0] + weights[groups]) / (1 + variance * (weights[0] + weights[groups]))
                        : share;
                double square = share * share * (residuals[group] - mean) * (residuals[group] - mean) / variance;
                slope += square - spread;
                curvature += 2 * spread * (1 - spread) + 2 * square * (2 * share - 1);
            }
            if (!(curvature > FLAT)) {
                return Double.NaN;
            }
            double move = Math.max(-1, Math.min(1, slope / curvature));
            variance *= PortableMath.exp(2 * move);
            if (Math.abs(move) < 0.02) {
                break;
            }
        }
        return variance;
    }
}

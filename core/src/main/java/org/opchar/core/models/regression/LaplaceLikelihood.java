package org.opchar.core.models.regression;

import java.util.Arrays;
import org.opchar.core.models.regression.MixedLogisticFit.GroupedCells;
import org.opchar.core.models.regression.MixedLogisticFit.Penalty;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * The objective of {@link MixedLogisticFit}, with exact first and second derivatives in (&theta;, s = log &sigma;).
 *
 * <pre>
 * Q = sum over groups of { sum[y eta - n log(1 + e^eta)] - lambda delta^2 / 2 - log(1 + W / lambda) / 2 }
 *     + (shape - 1) s - rate sigma
 * </pre>
 *
 * Here lambda = 1 / sigma^2 and delta is the group's mode, the root of sum(y - n mu) = lambda delta. With sums over
 * one group's cells, v a design row with a zero for s, and e the unit vector for s:
 *
 * <pre>
 * w = n mu (1 - mu)      w1 = w (1 - 2 mu)      w2 = w (1 - 6 mu (1 - mu))
 * W = sum w              S = sum w1             D = W + lambda              k = (w2 - S w1 / D) / (2 D)
 * d = (2 lambda delta e - sum w v) / D          the derivative of the mode
 * b = sum w1 v + S d - 2 lambda e               the derivative of D
 * f = sum k v + (sum k - D) d / 2 + lambda S e / D^2
 *
 * gradient = sum (y - n mu) v + (lambda delta^2 - 1) e - b / (2 D)
 * -Hessian = sum (w + k) v v' + d f' + f d' - b b' / (2 D^2) + 2 lambda (delta^2 + (1 - S delta / D) / D) e e'
 * </pre>
 *
 * In this form the only term quadratic in v is summed over distinct rows, not cells, and a cell's odds are its row's
 * times its group's, so no cell needs an exponential.
 */
final class LaplaceLikelihood implements Newton.Problem {
    private static final double MODE_TOLERANCE = 1e-11;
    private static final double LONGEST_MODE_STEP = 2;
    private static final int MAX_MODE_STEPS = 200;

    private final double[][] columns;
    private final int[] groupStarts;
    private final int[] cellRow;
    private final double[] trials;
    private final double[] successes;
    private final Penalty penalty;
    private final int width;
    private final int size;
    private final int groups;

    private final double[] rowLogOdds;
    private final double[] rowOdds;
    private final double[] rowWeight;
    private final double[] rowResidual;

    private final CrossSums cross;

    private final double[] rowSums;
    private final boolean moderate;
    private final double[] failureProbability;
    private final double[] weight;
    private final double[] weightSlope;
    private final double[] correction;

    private final double[] groupTrials;
    private final double[] groupSuccesses;
    private final double[] mode;
    private final double[] curvature;
    private final double[][] modeDerivative;
    private final double[] curvatureDerivative;
    private final double[] partner;

    private final double[] position;
    private final double[] gradient;
    private final double[] information;
    private final Cholesky factor;
    private double sigma;
    private double lambda;
    private double skew;
    private boolean concave;

    /** With {@code moderate}, its values hold only where {@link #isModerateHere}. */
    LaplaceLikelihood(CrossSums cross, GroupedCells cells, Penalty penalty, boolean moderate) {
        this.moderate = moderate;
        this.cross = cross;
        columns = cross.columns;
        this.penalty = penalty;
        groupStarts = cells.groupStarts;
        cellRow = cells.row;
        trials = cells.trials;
        successes = cells.successes;
        width = columns.length;
        size = width + 1;
        groups = groupStarts.length - 1;
        int rows = columns[0].length;
        rowLogOdds = new double[rows];
        rowOdds = new double[rows];
        rowWeight = new double[rows];
        rowResidual = new double[rows];

        rowSums = new double[size * width];
        failureProbability = new double[trials.length];
        weight = new double[trials.length];
        weightSlope = new double[trials.length];
        correction = new double[trials.length];
        groupTrials = new double[groups];
        groupSuccesses = new double[groups];
        for (int group = 0; group < groups; group++) {
            groupTrials[group] = Vectors.sum(trials, groupStarts[group], groupStarts[group + 1]);
            groupSuccesses[group] = Vectors.sum(successes, groupStarts[group], groupStarts[group + 1]);
        }
        mode = new double[groups];
        curvature = new double[groups];
        modeDerivative = Vectors.zeros(groups, size);
        curvatureDerivative = new double[size];
        partner = new double[size];
        position = new double[size];
        gradient = new double[size];
        information = new double[size * size];
        factor = new Cholesky(size);
    }

    @Override
    public void moveTo(double[] point) {
        predictModes(point);
        sigma = PortableMath.exp(point[width]);
        lambda = 1 / (sigma * sigma);
        Arrays.fill(rowLogOdds, 0);
        for (int j = 0; j < width; j++) {
            Vectors.addScaled(rowLogOdds, point[j], columns[j]);
        }
        if (moderate) {
            LogOdds.toOdds(rowLogOdds, rowOdds);
        } else {
            Arrays.setAll(rowOdds, row -> PortableMath.exp(LogOdds.bounded(rowLogOdds[row])));
        }
        Arrays.fill(rowWeight, 0);
        Arrays.fill(rowResidual, 0);
        Arrays.fill(gradient, 0);
        Arrays.fill(information, 0);
        gradient[width] = penalty.shape() - 1 - penalty.rate() * sigma;
        information[size * size - 1] = penalty.rate() * sigma;
        for (int group = 0; group < groups; group++) {
            findMode(group);
            addGroupTerms(group);
        }
        addRowTerms();
        concave = factor.factor(information);
    }

    @Override
    public double objective() {
        double sum = (penalty.shape() - 1) * position[width] - penalty.rate() * sigma;
        for (int group = 0; group < groups; group++) {
            double delta = mode[group];
            sum += groupSuccesses[group] * LogOdds.bounded(delta)
                    - (lambda * delta * delta + PortableMath.log(curvature[group] / lambda)) / 2;
        }
        for (int cell = 0; cell < trials.length; cell++) {
            sum += successes[cell] * LogOdds.bounded(rowLogOdds[cellRow[cell]])
                    + trials[cell] * PortableMath.log(failureProbability[cell]);
        }
        return sum;
    }

    @Override
    public double propose(double[] step) {
        double decrement = factor.solve(gradient, step);
        // Q is far from quadratic in log sigma, so that moves by at most 1.
        double excess = Math.abs(step[width]);
        if (excess > 1) {
            for (int j = 0; j < size; j++) {
                step[j] /= excess;
            }
        }
        return decrement;
    }

    @Override
    public boolean isSafe(double[] step) {
        return false;
    }

    boolean isModerateHere() {
        return LogOdds.areModerate(rowLogOdds);
    }

    /** Guesses of the groups' modes at the point that it will first move to. */
    void startAt(double[] modes) {
        System.arraycopy(modes, 0, mode, 0, groups);
    }

    boolean isConcaveHere() {
        return concave;
    }

    double logOddsInFirstGroup(int row) {
        return rowLogOdds[row] + mode[0];
    }

    /** The variance of contrast' &theta; + c &delta;_1: h' V h + c^2 / D_1, with h = contrast + c d_1 in &theta;. */
    double variance(double[] contrast, double c) {
        double[] total = contrast.clone();
        for (int j = 0; j < width; j++) {
            total[j] += c * modeDerivative[0][j];
        }
        return factor.quadraticForm(total) + c * c / curvature[0];
    }

    /** Moves each mode along its tangent, which leaves little for {@link #findMode} to do. */
    private void predictModes(double[] point) {
        for (int group = 0; group < groups; group++) {
            double move = 0;
            for (int j = 0; j < size; j++) {
                move += modeDerivative[group][j] * (point[j] - position[j]);
            }
            if (Math.abs(move) < LONGEST_MODE_STEP) {
                mode[group] += move;
            }
        }
        System.arraycopy(point, 0, position, 0, size);
    }

    /** Halley's method, kept inside a shrinking bracket. Leaves the cells' probabilities and weights at the mode. */
    private void findMode(int group) {
        double low = (groupSuccesses[group] - groupTrials[group]) * sigma * sigma - 1;
        double high = groupSuccesses[group] * sigma * sigma + 1;
        double delta = mode[group] > low && mode[group] < high ? mode[group] : 0;
        for (int steps = 1; ; steps++) {
            double groupOdds = PortableMath.exp(LogOdds.bounded(delta));
            double excess = -lambda * delta;
            double d = lambda;
            double s = 0;
            for (int cell = groupStarts[group]; cell < groupStarts[group + 1]; cell++) {
                double odds = rowOdds[cellRow[cell]] * groupOdds;
                double q = 1 / (1 + odds);
                double mu = odds * q;
                double w = trials[cell] * mu * q;
                failureProbability[cell] = q;
                excess += successes[cell] * q - (trials[cell] - successes[cell]) * mu;
                weight[cell] = w;
                weightSlope[cell] = w * (q - mu);
                d += w;
                s += w * (q - mu);
            }
            if (!(Math.abs(excess) > MODE_TOLERANCE * d) || steps == MAX_MODE_STEPS) {
                mode[group] = delta;
                curvature[group] = d;
                skew = s;
                return;
            }
            if (excess > 0) {
                low = delta;
            } else {
                high = delta;
            }
            delta += Math.abs(excess) < d
                    ? excess * d / (d * d + excess * s / 2)
                    : Math.copySign(Math.min(Math.abs(excess) / d, LONGEST_MODE_STEP), excess);
            if (!(delta > low && delta < high)) {
                delta = (low + high) / 2;
            }
        }
    }

    private void addGroupTerms(int group) {
        int from = groupStarts[group];
        int to = groupStarts[group + 1];
        double delta = mode[group];
        double inverse = 1 / curvature[group];
        double half = inverse / 2;
        double totalCorrection = 0;
        for (int cell = from; cell < to; cell++) {
            double q = failureProbability[cell];
            double k = (weight[cell] * (1 - 6 * q * (1 - q)) - skew * inverse * weightSlope[cell]) * half;
            correction[cell] = k;
            totalCorrection += k;
            rowWeight[cellRow[cell]] += weight[cell] + k;
            rowResidual[cellRow[cell]] += successes[cell] * q - (trials[cell] - successes[cell]) * (1 - q);
        }
        double[] d = modeDerivative[group];
        double[] b = curvatureDerivative;
        double[] f = partner;
        double own = (totalCorrection - curvature[group]) / 2;
        for (int j = 0; j < width; j += 2) {
            sumByColumn(from, to, j, Math.min(j + 1, width - 1), d);
        }
        for (int j = 0; j < width; j++) {
            d[j] *= -inverse;
            b[j] += skew * d[j];
            f[j] += own * d[j];
        }
        d[width] = 2 * lambda * delta * inverse;
        b[width] = skew * d[width] - 2 * lambda;
        f[width] = own * d[width] + lambda * skew * inverse * inverse;
        for (int j = 0; j < size; j++) {
            gradient[j] -= b[j] * half;
            double scaled = b[j] * half * inverse;
            for (int k = 0; k <= j; k++) {
                information[j * size + k] += d[j] * f[k] + f[j] * d[k] - scaled * b[k];
            }
        }
        gradient[width] += lambda * delta * delta - 1;
        information[size * size - 1] += 2 * lambda * (delta * delta + (1 - skew * delta * inverse) * inverse);
    }

    /** Two columns at a time, as each addition must wait for the last. */
    private void sumByColumn(int from, int to, int j, int other, double[] byWeight) {
        double[] first = columns[j];
        double[] second = columns[other];
        double firstByWeight = 0;
        double firstBySlope = 0;
        double firstByCorrection = 0;
        double secondByWeight = 0;
        double secondBySlope = 0;
        double secondByCorrection = 0;
        for (int cell = from; cell < to; cell++) {
            double u = first[cellRow[cell]];
            double v = second[cellRow[cell]];
            firstByWeight += weight[cell] * u;
            firstBySlope += weightSlope[cell] * u;
            firstByCorrection += correction[cell] * u;
            secondByWeight += weight[cell] * v;
            secondBySlope += weightSlope[cell] * v;
            secondByCorrection += correction[cell] * v;
        }
        byWeight[j] = firstByWeight;
        curvatureDerivative[j] = firstBySlope;
        partner[j] = firstByCorrection;
        byWeight[other] = secondByWeight;
        curvatureDerivative[other] = secondBySlope;
        partner[other] = secondByCorrection;
    }

    private void addRowTerms() {
        cross.sum(rowWeight, rowResidual, rowSums);
        for (int j = 0; j < width; j++) {
            gradient[j] += rowSums[width * width + j];
            for (int k = 0; k <= j; k++) {
                information[j * size + k] += rowSums[j * width + k];
            }
        }
    }
}

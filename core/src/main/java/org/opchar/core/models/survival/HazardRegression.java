package org.opchar.core.models.survival;

import java.util.Arrays;
import org.opchar.core.models.regression.LogOdds;
import org.opchar.core.models.regression.Newton;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * A log likelihood in which the baseline hazard has been eliminated: &Sigma; w d &eta; - &Sigma;_t D_t log S_t, where &eta; = b'z, and
 * S_t is a sum of the risks r = w exp(&eta;) with shares that do not depend on b. Cox's partial likelihood has a term t for each event,
 * and the piecewise-exponential model one for each interval.
 *
 * <p>With m_t the mean of z in term t, and H a patient's sum of share times D_t / S_t, the gradient is &Sigma; w d z - &Sigma; D_t m_t,
 * and the information is &Sigma; r H zz' - &Sigma; D_t m_t m_t'. So every loop runs along a column, and none over pairs of patients.
 */
final class HazardRegression implements Newton.Problem {
    /** The shares that patients have in the terms. */
    interface Terms {
        /** D_t. */
        double[] weights();

        /** Writes for each term the sum over the rows of share times value. */
        void sumOverRows(double[] values, double[] sums);

        /** Writes for each row the sum over the terms of share times value. */
        void sumOverTerms(double[] values, double[] sums);
    }

    final Cholesky factor;

    /** The lower triangle, by rows. */
    final double[] information;

    /** For each column, &Sigma; w d z. */
    final double[] observed;

    final double[] risks;
    final double[] hazards;

    /** S_t. */
    final double[] totals;

    /** D_t / S_t. */
    final double[] steps;

    private final double[][] columns;
    private final double[] weights;
    private final Terms terms;
    private final double[] precisions;
    private final double[] reach;
    private final double[] point;
    private final double[] gradient;
    private final double[][] sums;
    private final double[] perRow;
    private final double[] perTerm;

    /** @param precisions of a normal prior at 0 for each slope; 0 for none */
    HazardRegression(double[][] columns, double[] weights, double[] events, Terms terms, double[] precisions) {
        this.columns = columns;
        this.weights = weights;
        this.terms = terms;
        this.precisions = precisions;
        int size = columns.length;
        factor = new Cholesky(size);
        information = new double[size * size];
        observed = new double[size];
        reach = new double[size];
        point = new double[size];
        gradient = new double[size];
        risks = new double[weights.length];
        hazards = new double[weights.length];
        perRow = new double[weights.length];
        totals = new double[terms.weights().length];
        steps = new double[totals.length];
        perTerm = new double[totals.length];
        sums = Vectors.zeros(size, totals.length);
        Vectors.multiply(weights, events, perRow);
        for (int j = 0; j < size; j++) {
            observed[j] = Vectors.dot(perRow, columns[j]);
            reach[j] = Vectors.largestMagnitude(columns[j]);
        }
    }

    @Override
    public void moveTo(double[] slopes) {
        System.arraycopy(slopes, 0, point, 0, point.length);
        Arrays.fill(perRow, 0);
        for (int j = 0; j < columns.length; j++) {
            Vectors.addScaled(perRow, slopes[j], columns[j]);
        }
        for (int row = 0; row < risks.length; row++) {
            risks[row] = weights[row] * PortableMath.exp(LogOdds.bounded(perRow[row]));
        }
        terms.sumOverRows(risks, totals);
        double[] events = terms.weights();
        for (int term = 0; term < steps.length; term++) {
            steps[term] = events[term] / totals[term];
        }
        terms.sumOverTerms(steps, hazards);
        for (int j = 0; j < columns.length; j++) {
            differentiate(j);
        }
        factor.factor(information);
    }

    private void differentiate(int j) {
        Vectors.multiply(risks, columns[j], perRow);
        terms.sumOverRows(perRow, sums[j]);
        gradient[j] = observed[j] - Vectors.dot(steps, sums[j]) - precisions[j] * point[j];
        Vectors.multiply(perRow, hazards, perRow);
        double[] own = sums[j];
        for (int term = 0; term < perTerm.length; term++) {
            perTerm[term] = own[term] / totals[term] * steps[term];
        }
        for (int k = 0; k <= j; k++) {
            information[j * columns.length + k] = Vectors.dot(perRow, columns[k]) - Vectors.dot(perTerm, sums[k]);
        }
        information[j * columns.length + j] += precisions[j];
    }

    @Override
    public double objective() {
        double value = 0;
        for (int j = 0; j < point.length; j++) {
            value += point[j] * (observed[j] - precisions[j] * point[j] / 2);
        }
        double[] events = terms.weights();
        for (int term = 0; term < totals.length; term++) {
            value -= events[term] * PortableMath.log(totals[term]);
        }
        // Where risks were cut to stay finite, the two sums no longer belong together.
        return largestMove(point) > LogOdds.LIMIT && isCut() ? Double.NEGATIVE_INFINITY : value;
    }

    private boolean isCut() {
        Arrays.fill(perRow, 0);
        for (int j = 0; j < columns.length; j++) {
            Vectors.addScaled(perRow, point[j], columns[j]);
        }
        return Arrays.stream(perRow).anyMatch(logRisk -> logRisk > LogOdds.LIMIT);
    }

    @Override
    public double propose(double[] step) {
        return factor.solve(gradient, step);
    }

    /** The terms are multinomial, and the log odds of two patients move by at most twice the largest move of one. */
    @Override
    public boolean isSafe(double[] step) {
        return 2 * largestMove(step) <= Newton.SAFE_MOVE;
    }

    private double largestMove(double[] step) {
        double move = 0;
        for (int j = 0; j < reach.length; j++) {
            move += Math.abs(step[j]) * reach[j];
        }
        return move;
    }
}

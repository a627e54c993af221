package org.opchar.core.models.regression;

import org.opchar.core.numerics.Vectors;

/** Newton's method with step halving, shared by all the models. */
public final class Newton {
    /**
     * A Newton step cannot lower a logistic or multinomial log likelihood if it moves no log odds by more than this.
     * With largest move r the gain is at least g'd (1 - (e^r - r - 1) / r^2), which is positive up to r = 1.79: Bach
     * (2010), doi:10.1214/09-EJS521.
     */
    public static final double SAFE_MOVE = 1.75;

    /** For {@link #approach}: an error of 3e-8 standard errors. */
    public static final double NEGLIGIBLE = 1e-15;

    private static final int MOST_WHOLE_STEPS = 8;
    private static final double SUDDEN = 0.05;

    /** One pair of steps can make C look smaller than it is. */
    private static final double LEAST_CURVATURE = 0.01;

    private static final int MAX_STEPS = 100;
    private static final int MAX_HALVINGS = 30;
    private static final double TOLERANCE = 1e-10;

    private Newton() {}

    /** The derivatives of a function to maximise, at one point. */
    public interface Derivatives {
        /** Moves to the point, and computes the derivatives there. */
        void moveTo(double[] point);

        /** Writes the step from the present point, and returns the decrement g' inverse(A) g. */
        double propose(double[] step);
    }

    /** The function itself too. */
    public interface Problem extends Derivatives {
        /** The function's value at the present point. */
        double objective();

        /** Whether the step is known to be no descent, which saves computing the objective. */
        boolean isSafe(double[] step);
    }

    /**
     * Maximises from {@code point}, leaving it and the problem at the last iterate. Stops after the step whose decrement
     * is below 1e-10.
     *
     * @return whether that happened within 100 steps
     */
    public static boolean maximise(Problem problem, double[] point) {
        double[] step = new double[point.length];
        problem.moveTo(point);
        double value = Double.NaN;
        for (int iteration = 0; iteration < MAX_STEPS; iteration++) {
            double decrement = problem.propose(step);
            if (!Double.isFinite(decrement)) {
                return false;
            }
            boolean safe = problem.isSafe(step);
            if (!safe && Double.isNaN(value)) {
                value = problem.objective();
            }
            Vectors.addScaled(point, 1, step);
            problem.moveTo(point);
            value = safe ? Double.NaN : halveUntilAscent(problem, point, step, value);
            if (decrement < TOLERANCE) {
                return true;
            }
        }
        return false;
    }

    /**
     * Takes whole steps from a good start, and never looks at the objective. Near a proper maximum each decrement d is about C times the
     * square of the one before, which tells the size of the next. Under separation they only fall by a steady factor.
     *
     * @param error the most that may be left, as a squared number of standard errors
     * @return whether it got there; the point is then one step beyond the one that the problem was last moved to
     */
    public static boolean approach(Derivatives problem, double[] point, double error) {
        double[] step = new double[point.length];
        double before = Double.NaN;
        for (int iteration = 0; iteration < MOST_WHOLE_STEPS; iteration++) {
            problem.moveTo(point);
            double decrement = problem.propose(step);
            if (!(decrement >= 0) || (iteration > 1 && decrement >= before)) {
                return false;
            }
            Vectors.addScaled(point, 1, step);
            double ratio = decrement / before;
            if (decrement < error
                    || (ratio < SUDDEN && decrement * decrement * Math.max(LEAST_CURVATURE, ratio / before) < error)) {
                return true;
            }
            before = decrement;
        }
        return false;
    }

    private static double halveUntilAscent(Problem problem, double[] point, double[] step, double before) {
        // With very many patients, rounding error in the objective alone exceeds the tolerance.
        double floor = before - Math.max(TOLERANCE, 1e-13 * Math.abs(before));
        double value = problem.objective();
        double length = 1;
        for (int halvings = 0; !(value >= floor) && halvings < MAX_HALVINGS; halvings++) {
            length /= 2;
            Vectors.addScaled(point, -length, step);
            problem.moveTo(point);
            value = problem.objective();
        }
        return value;
    }
}

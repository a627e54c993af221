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

    private static final int MAX_STEPS = 100;
    private static final int MAX_HALVINGS = 30;
    private static final double TOLERANCE = 1e-10;

    private Newton() {}

    /** A function to maximise, positioned at one point. */
    public interface Problem {
        /** Moves to the point, and computes the derivatives there. */
        void moveTo(double[] point);

        /** The function's value at the present point. */
        double objective();

        /** Writes the step from the present point, and returns the decrement g' inverse(A) g. */
        double propose(double[] step);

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

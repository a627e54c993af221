package org.opchar.core.models.survival;

/**
 * One arm's weighted Kaplan-Meier curve up to a horizon: its height there, or the area under it. The variance is the infinitesimal
 * jackknife, which is Greenwood's at weights of 1. With D_j the weight of the events at t_j, R_j that at risk, A_j the height at the
 * horizon or the area after t_j, and B_j = A_j / (R_j - D_j), it is the sum over patients of the squares of w (&Sigma; B_j D_j / R_j over
 * their time at risk, less B_j at their own event). Royston and Parmar (2013), doi:10.1186/1471-2288-13-152; Xie and Liu (2005),
 * doi:10.1002/sim.2174.
 *
 * @param reachesHorizon false if follow-up ends earlier with the curve above 0, so that the value is unknown
 */
public record CurveSummary(double value, double variance, boolean reachesHorizon) {
    /** Less than this share of the weight at risk is rounding error. */
    private static final double NOBODY = 1e-12;

    /** The arm must have a patient. */
    public static CurveSummary of(TimedPatients patients, int arm, double horizon, boolean area) {
        Steps steps = new Steps(patients, arm, horizon);
        double[] heights = new double[steps.count + 1];
        heights[steps.count] = 1;
        for (int j = steps.count - 1; j >= 0; j--) {
            heights[j] = heights[j + 1] * steps.left[j] / (steps.left[j] + steps.events[j]);
        }
        double[] levers = new double[steps.count];
        double after = 0;
        double until = horizon;
        for (int j = 0; j < steps.count; j++) {
            after += heights[j] * (until - steps.times[j]);
            until = steps.times[j];
            levers[j] = steps.left[j] == 0 ? 0 : (area ? after : heights[0]) / steps.left[j];
        }
        double variance = 0;
        double passed = 0;
        for (int j = steps.count - 1; j >= 0; j--) {
            passed += levers[j] * steps.events[j] / (steps.left[j] + steps.events[j]);
            double own = passed - levers[j];
            variance += steps.eventSquares[j] * own * own + steps.otherSquares[j] * passed * passed;
        }
        return new CurveSummary(area ? after + until : heights[0], variance, steps.end >= horizon || heights[0] == 0);
    }

    /** The distinct times of events up to the horizon, from the latest to the earliest. */
    private static final class Steps {
        final double[] times;
        final double[] events;

        /** The weight at risk that has no event there. */
        final double[] left;

        /** The sums of squared weights of the events, and of the others who are last at risk there. */
        final double[] eventSquares;

        final double[] otherSquares;
        int count;
        double end = Double.NEGATIVE_INFINITY;

        Steps(TimedPatients patients, int arm, double horizon) {
            int size = patients.times.length;
            times = new double[size];
            events = new double[size];
            left = new double[size];
            eventSquares = new double[size];
            otherSquares = new double[size];
            double outlasting = 0;
            for (int row = 0; row < size; row++) {
                double time = patients.times[row];
                double weight = patients.arms[row] == arm ? patients.weights[row] : 0;
                double event = time <= horizon ? weight * patients.events[row] : 0;
                end = weight > 0 && time > end ? time : end;
                events[count] += event;
                eventSquares[count] += event * event;
                outlasting += weight - event;
                otherSquares[count] += (weight - event) * (weight - event);
                if (events[count] > 0 && (row + 1 == size || patients.times[row + 1] != time)) {
                    times[count] = time;
                    left[count] = outlasting < NOBODY * (outlasting + events[count]) ? 0 : outlasting;
                    outlasting += events[count++];
                }
            }
        }
    }
}

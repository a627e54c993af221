package org.opchar.runner.search;

import java.util.Map;
import org.opchar.core.analysis.Analysis;
import org.opchar.runner.MonteCarloEstimate;

/**
 * What one method needs in one scenario at one sweep point. NaN marks what is unknown or does not apply.
 *
 * @param value where the power and the type I error were measured; the answer, if the status has one
 * @param searched the data sets that the search took
 */
public record Size(
        String scenario,
        Map<String, Double> point,
        Analysis analysis,
        Status status,
        double value,
        Spread spread,
        Trial trial,
        long searched,
        String note) {

    /** Notes by which a stored row says that its rates are not what their columns call them. */
    public static final String NO_BENEFIT = "H1 has no true benefit here, so these rejections are not power";

    public static final String FALSE_NULL = "H0 has a true effect here, so those rejections are not type I errors";

    /** How the search ended. */
    public enum Status {
        REACHED,
        /** The first value of the range already has the power. */
        AT_LIMIT,
        UNREACHABLE,
        /** Fresh replicates fell short of the target at the values that the search found. */
        UNCONFIRMED,
        RULED_OUT,
        /** The scenario does not use the parameter. */
        UNAFFECTED;

        public boolean hasAnswer() {
            return this == REACHED || this == AT_LIMIT;
        }
    }

    /**
     * The 95% Monte Carlo interval of the answer, and the value after which the saw-tooth stays above the target.
     *
     * @param descends whether power rises as the value falls, so that the answer is the largest value to reach it
     */
    public record Spread(double lower, double upper, double stable, boolean descends) {
        static final Spread UNKNOWN = new Spread(Double.NaN, Double.NaN, Double.NaN, false);
    }

    /**
     * The trial at the value.
     *
     * @param truth under H1: that of the method's estimand if it has one, and otherwise the average effect
     * @param patients those in the trial, if the parameter changes their number; under a design, always those planned
     * @param failures over both hypotheses
     */
    public record Trial(
            MonteCarloEstimate power,
            MonteCarloEstimate type1,
            double truth,
            double patients,
            double failures,
            Expected expected) {
        public static Trial of(MonteCarloEstimate power) {
            return new Trial(power, MonteCarloEstimate.UNKNOWN, Double.NaN, Double.NaN, Double.NaN, Expected.UNKNOWN);
        }

        Trial withTruth(double other) {
            return new Trial(power, type1, other, patients, failures, expected);
        }
    }

    /** What a trial takes on average: under a design its patients under H1 and under H0 and its duration under H1, and for times its events under H1, beside those that a last look by events waits for. */
    public record Expected(
            MonteCarloEstimate patients,
            MonteCarloEstimate patientsUnderNull,
            double duration,
            MonteCarloEstimate events,
            double plannedEvents) {
        public static final Expected UNKNOWN = new Expected(
                MonteCarloEstimate.UNKNOWN,
                MonteCarloEstimate.UNKNOWN,
                Double.NaN,
                MonteCarloEstimate.UNKNOWN,
                Double.NaN);
    }

    Size with(Status changed, String remark) {
        return new Size(
                scenario,
                point,
                analysis,
                changed,
                value,
                spread,
                trial,
                searched,
                note.isEmpty() ? remark : note + "; " + remark);
    }
}

package org.opchar.runner.optimize;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.analysis.Analysis;

/**
 * What the search found for one row.
 *
 * @param performance of the answer, or of the choice that came nearest; empty if every choice is impossible
 * @param unmet the limit that kept it from being reached
 * @param cheaper the cheapest choice before the answer that Monte Carlo error leaves possible
 * @param searched the data sets that the search, its confirmations and its frontier took
 * @param impossible why each impossible choice is so
 */
public record Optimum(
        Analysis row,
        Status status,
        Optional<Performance> performance,
        Optional<Bound> unmet,
        Optional<Map<String, Double>> cheaper,
        List<Step> frontier,
        long searched,
        List<String> impossible) {
    /** The chance, at most, that a row is called reached although it breaks a limit. */
    public static final double RISK = 0.05;

    /** How sure the answer is. */
    public enum Status {
        /** Fresh replicates, or exact sums, show that it keeps every limit. */
        REACHED,
        /** It may keep them, but within Monte Carlo error it may not. */
        UNCONFIRMED,
        INFEASIBLE
    }

    /** A limit, by its key in the study. */
    public enum Bound {
        POWER,
        MIN_POWER,
        MAX_TYPE1
    }

    /** The cheapest choice at one ceiling of the type I error; empty if it is infeasible. */
    public record Step(double ceiling, Status status, Optional<Performance> performance) {}
}

package org.opchar.core.design;

import org.opchar.core.method.Fit;

/**
 * How one row's trial ended.
 *
 * @param fit the row's, at the deciding look
 * @param number that look's, from 1
 * @param boundary the bounds that it was held against
 * @param before how it stood when it came to that look
 * @param sawExternals false if the deciding look kept the external studies from the methods
 */
public record Course(
        Fit fit,
        Decision decision,
        int number,
        boolean early,
        Look look,
        Boundary boundary,
        Progress before,
        boolean sawExternals)
        implements Step {
    /** What the deciding look found. */
    public enum Decision {
        EFFICACY,
        FUTILITY,
        NONE
    }

    /** The same, with another look of the same numbers. */
    public Course at(Look other) {
        return new Course(fit, decision, number, early, other, boundary, before, sawExternals);
    }

    public boolean rejects() {
        return decision == Decision.EFFICACY;
    }
}

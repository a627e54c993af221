package org.opchar.core.design;

import org.opchar.core.method.Fit;

/** How the last look decides. */
public interface FinalTest {
    /** The row's p-value against the look's bound. */
    FinalTest USUAL = (review, fit) -> review.boundary.isCrossedBy(fit);

    boolean rejects(Review review, Fit fit);

    /** The count at which the last bound is computed. */
    default int count(Look look) {
        return look.count();
    }
}

package org.opchar.core.design;

import java.util.Optional;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Layout;

/** Stops a trial at an interim look, without a rejection. Bounds ignore it, so it cannot raise a test's type I error. */
public interface StoppingRule {
    /** A rule whose fit fails does nothing. */
    boolean stops(Review review);

    /** Why it cannot serve this row on such data, if it cannot. */
    default Optional<String> refusal(Analysis row, Layout layout) {
        return Optional.empty();
    }
}

package org.opchar.core.design;

import java.util.Optional;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Layout;

/** Changes the rest of a trial at its last interim look. Patients already enrolled keep their arms. */
public interface Adaptation {
    /** How the trial goes on. If a fit fails, the plan stands. */
    Progress adapt(Review review, Progress planned);

    /** The most patients that it can lead to. */
    default long largestSize(Protocol protocol) {
        return protocol.size();
    }

    /** Comes first at every look, and may keep the external studies from the methods. */
    default void screen(Review review) {}

    /** Why it cannot serve this row on such data, if it cannot. */
    Optional<String> refusal(Analysis row, Layout layout);
}

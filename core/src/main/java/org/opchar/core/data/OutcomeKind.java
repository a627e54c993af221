package org.opchar.core.data;

import org.opchar.core.Internal;
import org.opchar.core.text.Keywords;

/** What an outcome's numbers mean. */
public enum OutcomeKind {
    /** 0 or 1. */
    BINARY,
    /** Any finite number. */
    CONTINUOUS,
    /** A time above 0, at which the patient had the event or was censored. */
    TIME_TO_EVENT;

    /** As in "a time-to-event outcome". */
    @Internal
    public String words() {
        return Keywords.of(this).replace('_', '-');
    }
}

package org.opchar.core.data;

import java.util.List;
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

    /** Whether an outcome may be censored. */
    @Internal
    public boolean hasEvents() {
        return this == TIME_TO_EVENT;
    }

    /** Whether a patient can have this finite outcome. */
    @Internal
    public boolean allows(double outcome, boolean censored) {
        return switch (this) {
            case BINARY -> (outcome == 0 || outcome == 1) && !censored;
            case CONTINUOUS -> !censored;
            case TIME_TO_EVENT -> outcome >= 0;
        };
    }

    /** The largest size that an average effect can have. */
    @Internal
    public double largestEffect() {
        return this == BINARY ? 1 : Double.POSITIVE_INFINITY;
    }

    /** What sums up an arm's outcomes. */
    @Internal
    public String summaryName() {
        return switch (this) {
            case BINARY -> "rate";
            case CONTINUOUS -> "mean";
            case TIME_TO_EVENT -> "events";
        };
    }

    /** Those of a patient file, before its covariates. */
    @Internal
    public List<String> columns() {
        return hasEvents() ? List.of("study", "arm", "time", "event") : List.of("study", "arm", "outcome");
    }

    /** As users type it. */
    @Internal
    public String shortName() {
        return hasEvents() ? "time" : words();
    }
}

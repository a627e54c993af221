package org.opchar.scenarios.patients;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a patient file mean what; null takes the default.
 *
 * @param arm {@code COLUMN}, or {@code COLUMN=VALUE} where the value marks the experimental arm
 * @param outcome {@code COLUMN}, or {@code COLUMN=VALUE} where the value counts as 1
 * @param event the same, where 1 is an event and 0 a censored time
 */
public record Columns(
        @Nullable String study,
        @Nullable String arm,
        @Nullable String outcome,
        @Nullable String time,
        @Nullable String event,
        @Nullable List<String> covariates) {
    public static final Columns DEFAULT = new Columns(null, null, null, null, null, null);

    /** The default names of the columns that are not covariates. */
    public static final List<String> RESERVED = List.of("study", "arm", "outcome", "time", "event");

    boolean areMapped() {
        return study != null || arm != null || outcome != null || time != null || event != null;
    }
}

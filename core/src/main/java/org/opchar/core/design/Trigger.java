package org.opchar.core.design;

/**
 * When a look falls.
 *
 * @param value a count, or for {@link Kind#TIME} a date
 */
public record Trigger(Kind kind, double value) {
    public static final Trigger END = new Trigger(Kind.END, 0);

    /** What a look waits for. */
    public enum Kind {
        /** So many have entered. */
        PATIENTS,
        /** So many outcomes are seen. */
        OUTCOMES,
        EVENTS,
        TIME,
        /** All have entered, and each outcome is due or censored. */
        END
    }
}

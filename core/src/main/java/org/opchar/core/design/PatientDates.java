package org.opchar.core.design;

import org.jspecify.annotations.Nullable;

/** When each of a trial's patients enters and has an outcome. The arrays are not copied. */
public final class PatientDates {
    /** Each outcome is seen before the next patient enters. */
    public static final PatientDates NONE = new PatientDates(null, null, null);

    private final double @Nullable [] entries;
    private final double @Nullable [] delays;
    private final double @Nullable [] dropouts;

    /**
     * Null stands for none.
     *
     * @param entries in rising order
     * @param delays from entry until the outcome is due
     * @param dropouts 1 for a patient whose outcome is never seen
     */
    public PatientDates(double @Nullable [] entries, double @Nullable [] delays, double @Nullable [] dropouts) {
        this.entries = entries;
        this.delays = delays;
        this.dropouts = dropouts;
    }

    boolean isNone() {
        return entries == null && dropouts == null;
    }

    /** Without a clock, patients are counted in its place. */
    double entry(int patient) {
        return entries == null ? patient + 1 : entries[patient];
    }

    double delay(int patient) {
        return delays == null ? 0 : delays[patient];
    }

    boolean dropsOut(int patient) {
        return dropouts != null && dropouts[patient] == 1;
    }
}

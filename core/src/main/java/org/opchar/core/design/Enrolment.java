package org.opchar.core.design;

import java.util.OptionalDouble;

/**
 * Who enters a trial: the first {@code size} patients, of whom those after the first {@code from} may be treated differently.
 *
 * @param share of those later patients, the experimental arm's; empty if the planned pattern of arms goes on
 * @param reopened the date on which an enrolment that was complete opened again for them; 0 if it never closed
 */
public record Enrolment(int size, int from, OptionalDouble share, double reopened) {
    public static Enrolment planned(int size) {
        return new Enrolment(size, 0, OptionalDouble.empty(), 0);
    }

    /** round(patients * share), halves up even where the binary share falls just short. */
    public static int treatedAmong(int patients, double share) {
        return (int) (patients * share + (0.5 + 1e-9));
    }

    /** Whether its patients have the arms and dates that were planned, however many they are. */
    public boolean keepsPatients() {
        return share.isEmpty() && reopened == 0;
    }

    /** As changed at a look. Those who have entered by then stay as they are. */
    Enrolment amended(Look look, int newSize, OptionalDouble newShare) {
        return new Enrolment(
                newSize, look.patients(), newShare, look.patients() == size && newSize > size ? look.time() : 0);
    }
}

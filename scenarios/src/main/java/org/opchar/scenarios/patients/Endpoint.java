package org.opchar.scenarios.patients;

import java.util.Arrays;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.OutcomeKind;

/** The patients' outcomes: one column, a time with its event, or whether that time passed a landmark. */
final class Endpoint {
    /** The columns, for messages. */
    final String name;

    final OutcomeKind kind;
    /** NaN where the outcome is missing. */
    final double[] values;
    /** 0 where a time is censored; for a landmark, where it is censored too soon to tell. Otherwise empty. */
    private final double[] events;

    Endpoint(String name, OutcomeKind kind, double[] values, double[] events) {
        this.name = name;
        this.kind = kind;
        this.values = values;
        this.events = events;
    }

    /** 1 for a patient who is free of the event after this time, and 0 for one who is not. */
    Endpoint atLandmark(double landmark) {
        double[] free = new double[values.length];
        double[] followed = new double[values.length];
        for (int row = 0; row < free.length; row++) {
            boolean tooSoon = events[row] == 0 && values[row] < landmark;
            followed[row] = tooSoon ? 0 : 1;
            free[row] = Double.isNaN(values[row]) || tooSoon
                    ? Double.NaN
                    : events[row] == 1 && values[row] <= landmark ? 0 : 1;
        }
        return new Endpoint(name, OutcomeKind.BINARY, free, followed);
    }

    boolean isCensored(int row) {
        return events.length > 0 && events[row] == 0;
    }

    /** The cohort of all the rows. A missing outcome stands as 0, for the caller to leave out. */
    Cohort cohort(boolean[] treated, double[][] covariates) {
        Cohort all = Cohort.of(
                "",
                treated,
                Arrays.stream(values).map(y -> Double.isNaN(y) ? 0 : y).toArray(),
                covariates);
        return kind.hasEvents() ? all.censoring(this::isCensored) : all;
    }
}

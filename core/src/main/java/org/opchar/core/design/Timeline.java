package org.opchar.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.KthSelector;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.numerics.Bisection;

/** One simulated trial in calendar time, at its largest size. It says when a look falls, and what is known by then. Not thread-safe. */
public final class Timeline {
    /** A date this near to a look counts as before it. */
    static final double SAME_DATE = 1e-9;

    private static final KthSelector SELECTOR = new KthSelector();

    private final Dataset data;
    private final Cohort trial;
    private final PatientDates dates;
    private final boolean hasEvents;

    /** When each outcome is due, or each follow-up ends. */
    private final double[] ends;

    /** The dates that count among so many patients, which each selection leaves better sorted, and the pivots that it found. */
    private double[] counted = {};

    private int countedAmong;
    private final int[] pivots = new int[15];

    /** How the trial stands on a date. {@code count} is the outcomes seen, or for times the events. */
    record Census(int patients, int controls, int count, int pendingControls) {}

    public Timeline(Dataset data, PatientDates dates) {
        this.data = data;
        this.dates = dates;
        trial = data.trial();
        hasEvents = data.outcomeKind().hasEvents();
        ends = new double[trial.size()];
        for (int i = 0; i < ends.length; i++) {
            ends[i] = dates.entry(i) + (hasEvents ? trial.outcome(i) : dates.delay(i));
        }
    }

    /** In a trial of its first {@code size} patients; infinite if it never falls. */
    double dateOf(Trigger trigger, int size) {
        int count = (int) trigger.value();
        return switch (trigger.kind()) {
            case PATIENTS -> count <= size ? dates.entry(count - 1) : Double.POSITIVE_INFINITY;
            case OUTCOMES, EVENTS -> dateOfCount(count, size);
            case TIME -> trigger.value();
            case END -> {
                double last = 0;
                for (int i = 0; i < size; i++) {
                    last = ends[i] > last ? ends[i] : last;
                }
                yield last;
            }
        };
    }

    private double dateOfCount(int count, int size) {
        if (dates.isNone() && !hasEvents) {
            return count <= size ? count : Double.POSITIVE_INFINITY;
        }
        if (size != countedAmong) {
            double[] all = new double[size];
            int found = 0;
            for (int i = 0; i < size; i++) {
                all[found] = ends[i];
                found += counts(i) ? 1 : 0;
            }
            counted = Arrays.copyOf(all, found);
            countedAmong = size;
            Arrays.fill(pivots, -1);
        }
        return counted.length < count ? Double.POSITIVE_INFINITY : SELECTOR.select(counted, pivots, count - 1);
    }

    Census census(double date, int size) {
        int patients = entered(date, size);
        int controls = 0;
        int count = 0;
        int pending = 0;
        for (int i = 0; i < patients; i++) {
            boolean due = isOver(i, date);
            int control = trial.treated(i) ? 0 : 1;
            controls += control;
            count += due && counts(i) ? 1 : 0;
            pending += due ? 0 : control;
        }
        return new Census(patients, controls, count, pending);
    }

    /** What is known on the date. Those still followed for an event are censored, unless they have only just entered. */
    Dataset cut(double date, int size) {
        int patients = entered(date, size);
        int[] all = new int[patients];
        int found = 0;
        boolean followed = false;
        for (int i = 0; i < patients; i++) {
            boolean over = isOver(i, date);
            if (!dates.dropsOut(i) && (over || (hasEvents && date - dates.entry(i) > SAME_DATE))) {
                all[found++] = i;
                followed |= !over;
            }
        }
        if (found == trial.size() && !followed) {
            return data;
        }
        int[] seen = found == patients ? all : Arrays.copyOf(all, found);
        List<Cohort> studies = new ArrayList<>(data.studies());
        studies.set(0, followed ? censored(seen, date) : trial.select(seen));
        Dataset known = Dataset.of(data.outcomeKind(), data.covariates(), studies);
        return data.controlModel()
                .map(model -> known.withControlModel(model.select(seen)))
                .orElse(known);
    }

    private Cohort censored(int[] seen, double date) {
        double[] times = new double[seen.length];
        for (int k = 0; k < seen.length; k++) {
            times[k] = isOver(seen[k], date) ? trial.outcome(seen[k]) : date - dates.entry(seen[k]);
        }
        return trial.select(seen).withOutcomes(times).censoring(k -> !(isOver(seen[k], date) && trial.event(seen[k])));
    }

    private int entered(double date, int size) {
        return (int) Bisection.first(-1, size, patient -> dates.entry((int) patient) > date + SAME_DATE);
    }

    private boolean isOver(int patient, double date) {
        return ends[patient] <= date + SAME_DATE;
    }

    private boolean counts(int patient) {
        return trial.event(patient) && !dates.dropsOut(patient);
    }
}

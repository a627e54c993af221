package org.opchar.core.models.survival;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.opchar.core.data.Dataset;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.models.regression.UnitColumns;
import org.opchar.core.numerics.Descending;
import org.opchar.core.numerics.Vectors;

/** The patients of one fit, each with a weight above 0, from the longest time to the shortest. The arrays must not be changed. */
public final class TimedPatients {
    private static final Dataset.Derivation<int[]> ORDER =
            data -> Descending.order(PatientRows.of(data).outcomes(), Vectors.range(0, data.patients()));

    /** In the order of the arrays that hold a number for each. */
    public enum Group {
        TREATED(0),
        CONTROLS(1),
        EXTERNAL(2);

        final int place;

        Group(int place) {
            this.place = place;
        }
    }

    final double[] times;
    final double[] events;
    final double[] weights;
    final double[] arms;

    /** 1 for an external patient, and else 0. */
    final double[] external;

    private final PatientRows all;
    private final int[] rows;
    private final double[] patientWeights = new double[Group.values().length];
    private final double[] eventWeights = new double[patientWeights.length];

    private TimedPatients(PatientRows all, int[] rows, double[] rowWeights) {
        this.all = all;
        this.rows = rows;
        times = Vectors.gather(all.outcomes(), rows);
        events = Vectors.gather(all.events(), rows);
        weights = Vectors.gather(rowWeights, rows);
        arms = Vectors.gather(all.arms(), rows);
        external = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            external[i] = rows[i] < all.trialSize() ? 0 : 1;
            patientWeights[group(i)] += weights[i];
            eventWeights[group(i)] += weights[i] * events[i];
        }
    }

    /** There is a weight for each of the data set's {@link PatientRows}, and 0 leaves a patient out. */
    public static TimedPatients of(Dataset data, double[] weights) {
        int[] rows = new int[weights.length];
        int count = 0;
        for (int row : order(data)) {
            rows[count] = row;
            count += weights[row] > 0 ? 1 : 0;
        }
        return new TimedPatients(PatientRows.of(data), Arrays.copyOf(rows, count), weights);
    }

    /** All rows, from the longest time to the shortest. All methods share this one sort. */
    public static int[] order(Dataset data) {
        return data.derive(ORDER);
    }

    /** Each patient's row in the data set. */
    public int[] rows() {
        return rows;
    }

    public double weightOf(Group group) {
        return patientWeights[group.place];
    }

    /** The sum of the weights of the group's events. */
    public double eventsOf(Group group) {
        return eventWeights[group.place];
    }

    public double externalEventsUpTo(double time) {
        return IntStream.range(0, times.length)
                .filter(i -> times[i] <= time)
                .mapToDouble(i -> external[i] * events[i] * weights[i])
                .sum();
    }

    /** Without that, the hazard ratio has no finite estimate. */
    public boolean bothArmsHaveEvents() {
        return eventsOf(Group.TREATED) > 0 && eventsOf(Group.CONTROLS) + eventsOf(Group.EXTERNAL) > 0;
    }

    /** The ordinal of a patient's group. */
    int group(int patient) {
        return (int) (1 - arms[patient] + external[patient]);
    }

    /** All covariates, as {@link UnitColumns} of these patients. */
    double[][] covariates() {
        return UnitColumns.of(all, rows);
    }

    /** On these columns, which have a value for each of the data set's rows, and then the arm. */
    public CoxFit cox(double[][] columns, CoxFit.Ties ties) {
        return new CoxFit(
                Basis.join(Vectors.gather(columns, rows), arms),
                new int[] {0, rows.length},
                weights,
                times,
                events,
                ties);
    }
}

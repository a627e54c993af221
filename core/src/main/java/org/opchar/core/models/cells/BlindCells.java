package org.opchar.core.models.cells;

import java.util.Arrays;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;

/**
 * A data set's patients, or some of them, sorted into {@link Cells} without a look at their outcomes. Those cells have
 * no responders. All that is made from them alone can be shared by a replicate's hypotheses.
 */
public final class BlindCells {
    private static final Dataset.Blind<BlindCells> ALL = BlindCells::collapse;

    private final PooledRows rows;

    /** For a patient who is left out, the number of cells. */
    private final int[] cellOfPatient;

    private BlindCells(Cells cells, int[] cellOfPatient) {
        rows = new PooledRows(cells);
        this.cellOfPatient = cellOfPatient;
    }

    public static BlindCells of(Dataset data) {
        return data.derive(ALL);
    }

    public Cells cells() {
        return rows.cells;
    }

    public PooledRows pooled() {
        return rows;
    }

    /** The cell of a patient, counting through the studies in order. */
    public int cellOf(int patient) {
        return cellOfPatient[patient];
    }

    /** The patients who are taken. */
    public BlindCells keeping(boolean[] taken) {
        double[] patients = new double[cells().size()];
        for (int patient = 0; patient < taken.length; patient++) {
            patients[cellOfPatient[patient]] += taken[patient] ? 1 : 0;
        }
        int[] renumbered = new int[patients.length];
        int count = 0;
        for (int cell = 0; cell < patients.length; cell++) {
            renumbered[cell] = count;
            count += patients[cell] > 0 ? 1 : 0;
        }
        int[] kept = new int[taken.length];
        for (int patient = 0; patient < taken.length; patient++) {
            kept[patient] = taken[patient] ? renumbered[cellOfPatient[patient]] : count;
        }
        return new BlindCells(cells().recounted(patients), kept);
    }

    /** The rows with the responders of a data set that has these patients. */
    public PooledRows withOutcomes(Dataset data) {
        double[] responders = new double[cells().size() + 1];
        int patient = 0;
        for (int s = 0; s < data.studies().size(); s++) {
            Cohort study = data.studies().get(s);
            for (int i = 0; i < study.size(); i++, patient++) {
                responders[cellOfPatient[patient]] += study.outcome(i);
            }
        }
        return new PooledRows(rows, cells().withResponders(Arrays.copyOf(responders, cells().size())));
    }

    private static BlindCells collapse(Dataset data) {
        Patterns patterns = Patterns.of(data);
        int[] cellOfPatient = new int[data.patients()];
        int studies = data.studies().size();
        int most = (int) Math.min(cellOfPatient.length, (studies + 1L) * patterns.count());
        int[] starts = new int[studies + 1];
        int[] keys = new int[most];
        double[] patients = new double[most];
        // One more than the latest cell with each pattern and arm; an earlier study's cell counts as none.
        int[] latest = new int[2 * patterns.count()];
        int count = 0;
        int patient = 0;
        for (int s = 0; s < studies; s++) {
            Cohort study = data.studies().get(s);
            for (int i = 0; i < study.size(); i++, patient++) {
                int key = 2 * patterns.ofPatient(patient) + (study.treated(i) ? 1 : 0);
                if (latest[key] <= starts[s]) {
                    keys[count] = key;
                    latest[key] = ++count;
                }
                cellOfPatient[patient] = latest[key] - 1;
                patients[latest[key] - 1]++;
            }
            starts[s + 1] = count;
        }
        int[] pattern = new int[count];
        double[] arm = new double[count];
        for (int cell = 0; cell < count; cell++) {
            pattern[cell] = keys[cell] / 2;
            arm[cell] = keys[cell] % 2;
        }
        return new BlindCells(new Cells(patterns, starts, pattern, arm, Arrays.copyOf(patients, count)), cellOfPatient);
    }
}

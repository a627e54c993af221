package org.opchar.core.models.cells;

import java.util.Arrays;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;

/** A data set as {@link Cells}, with each patient's cell kept for the methods that select or resample patients. */
public final class CollapsedData {
    private static final Dataset.Derivation<CollapsedData> DERIVATION = CollapsedData::new;

    private final Cells cells;
    private final PooledRows pooled;
    private final int[] cellOfPatient;

    private CollapsedData(Dataset data) {
        Patterns patterns = Patterns.of(data);
        cellOfPatient = new int[data.patients()];
        int studies = data.studies().size();
        int most = (int) Math.min(cellOfPatient.length, (studies + 1L) * patterns.count());
        int[] starts = new int[studies + 1];
        int[] pattern = new int[most];
        double[] arm = new double[most];
        double[] patients = new double[most];
        double[] responders = new double[most];
        // One more than the latest cell with each pattern and arm; an earlier study's cell counts as none.
        int[] latest = new int[2 * patterns.count()];
        int count = 0;
        int patient = 0;
        for (int s = 0; s < studies; s++) {
            Cohort study = data.studies().get(s);
            for (int i = 0; i < study.size(); i++, patient++) {
                int key = 2 * patterns.ofPatient(patient) + (study.treated(i) ? 1 : 0);
                if (latest[key] <= starts[s]) {
                    pattern[count] = key / 2;
                    arm[count] = key % 2;
                    latest[key] = ++count;
                }
                int cell = latest[key] - 1;
                cellOfPatient[patient] = cell;
                patients[cell]++;
                responders[cell] += study.outcome(i);
            }
            starts[s + 1] = count;
        }
        cells = new Cells(
                patterns,
                starts,
                Arrays.copyOf(pattern, count),
                Arrays.copyOf(arm, count),
                Arrays.copyOf(patients, count),
                Arrays.copyOf(responders, count));
        pooled = new PooledRows(cells);
    }

    public static CollapsedData of(Dataset data) {
        return data.derive(DERIVATION);
    }

    public Cells cells() {
        return cells;
    }

    public PooledRows pooled() {
        return pooled;
    }

    /** The cell of a patient, counting through the studies in order. */
    public int cellOf(int patient) {
        return cellOfPatient[patient];
    }
}

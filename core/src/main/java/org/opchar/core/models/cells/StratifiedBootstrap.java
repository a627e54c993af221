package org.opchar.core.models.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;

/** Resamples patients with replacement within each study and arm, so that all group sizes stay as they are. */
public final class StratifiedBootstrap {
    private final Cells cells;
    /** For each study and arm, its patients as twice their cell plus their outcome. */
    private final List<int[]> strata = new ArrayList<>();

    public StratifiedBootstrap(Dataset data) {
        BlindCells collapsed = BlindCells.of(data);
        cells = collapsed.cells();
        int patient = 0;
        for (Cohort study : data.studies()) {
            int[][] arms = {
                new int[study.control().patients()],
                new int[study.experimental().patients()]
            };
            int[] filled = new int[2];
            for (int i = 0; i < study.size(); i++, patient++) {
                int arm = study.treated(i) ? 1 : 0;
                arms[arm][filled[arm]++] = 2 * collapsed.cellOf(patient) + (int) study.outcome(i);
            }
            strata.addAll(Arrays.asList(arms));
        }
    }

    public Cells sample(UniformRandomProvider random) {
        double[] patients = new double[cells.size()];
        double[] responders = new double[cells.size()];
        for (int[] stratum : strata) {
            for (int draw = 0; draw < stratum.length; draw++) {
                int drawn = stratum[random.nextInt(stratum.length)];
                patients[drawn / 2]++;
                responders[drawn / 2] += drawn % 2;
            }
        }
        return cells.recounted(patients, responders);
    }

    /** The same for any outcome, as whole patients and not as counts in cells. */
    public static Dataset resample(Dataset data, UniformRandomProvider random) {
        List<Cohort> studies = new ArrayList<>();
        for (Cohort study : data.studies()) {
            int[] controls = study.patientsIn(false);
            int[] treated = study.patientsIn(true);
            int[] drawn = new int[study.size()];
            for (int i = 0; i < drawn.length; i++) {
                int[] arm = study.treated(i) ? treated : controls;
                drawn[i] = arm[random.nextInt(arm.length)];
            }
            studies.add(study.select(drawn));
        }
        return Dataset.of(data.outcomeKind(), data.covariates(), studies);
    }
}

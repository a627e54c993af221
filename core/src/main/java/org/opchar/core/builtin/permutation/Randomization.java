package org.opchar.core.builtin.permutation;

import java.util.List;
import java.util.stream.IntStream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.RowIndex;

/** The assignments that the trial could equally well have had: those with its own arm sizes in every stratum. */
final class Randomization {
    final Assignment observed;

    /** Each stratum's patients. */
    final int[][] strata;

    /** How many of each stratum are in the arm that assignments list. */
    final int[] listed;

    final int patients;
    final CellCounter byStratum;

    Randomization(Dataset data, List<String> stratifiers) {
        Cohort trial = data.trial();
        // Those who lack a stratifier form a stratum of their own.
        double[][] columns = stratifiers.stream()
                .map(data::indexOf)
                .map(j -> IntStream.range(0, trial.size())
                        .mapToDouble(i -> trial.covariate(j, i))
                        .map(value -> Double.isNaN(value) ? Double.POSITIVE_INFINITY : value)
                        .toArray())
                .toArray(double[][]::new);
        int[] stratum = RowIndex.number(columns, trial.size());
        boolean treated = trial.experimental().patients() <= trial.control().patients();
        patients = trial.size();
        observed = new Assignment(treated, patients);
        strata = RowIndex.members(stratum, patients);
        byStratum = new CellCounter(patients, strata.length, patient -> stratum[patient]);
        listed = new int[strata.length];
        for (int patient : trial.patientsIn(treated)) {
            listed[stratum[patient]]++;
            observed.add(patient);
        }
    }

    /** The number of assignments, which may be infinite. */
    double count() {
        double count = 1;
        for (int s = 0; s < strata.length; s++) {
            for (int i = 1; i <= listed[s]; i++) {
                count = count * (strata[s].length - listed[s] + i) / i;
            }
        }
        return count;
    }

    Assignment empty() {
        return new Assignment(observed.treated, patients);
    }
}

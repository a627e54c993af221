package org.opchar.core.permutation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.RowIndex;
import org.opchar.core.regression.PatientRows;

/** The assignments that the trial could equally well have had: those with its own arm sizes in every stratum. */
final class Randomization {
    final Assignment observed;

    /** Each stratum's patients. */
    final int[][] strata;

    /** How many of each stratum are in the arm that assignments list. */
    final int[] listed;

    Randomization(Dataset data, List<String> stratifiers) {
        Cohort trial = data.trial();
        int[] stratum = RowIndex.number(PatientRows.of(data).matrix(Optional.of(stratifiers)), trial.size());
        boolean treated = trial.experimental().patients() <= trial.control().patients();
        observed = new Assignment(treated, (treated ? trial.experimental() : trial.control()).patients());
        int[] sizes = new int[RowIndex.firsts(stratum, trial.size()).length];
        listed = new int[sizes.length];
        for (int patient = 0; patient < trial.size(); patient++) {
            sizes[stratum[patient]]++;
            if (trial.treated(patient) == treated) {
                listed[stratum[patient]]++;
                observed.add(patient, 1);
            }
        }
        strata = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int patient = trial.size() - 1; patient >= 0; patient--) {
            strata[stratum[patient]][--sizes[stratum[patient]]] = patient;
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
        return new Assignment(observed.treated, observed.size);
    }

    /** Independent uniform assignments, each overwriting the last. A partial shuffle is uniform from any order. */
    Supplier<Assignment> shuffles(UniformRandomProvider random) {
        int[][] orders = Arrays.stream(strata).map(int[]::clone).toArray(int[][]::new);
        Assignment drawn = empty();
        drawn.size = observed.size;
        Arrays.fill(drawn.counts, 1);
        return () -> {
            int next = 0;
            for (int s = 0; s < orders.length; s++) {
                int[] order = orders[s];
                for (int i = 0; i < listed[s]; i++) {
                    int other = i + random.nextInt(order.length - i);
                    int patient = order[other];
                    order[other] = order[i];
                    order[i] = patient;
                    drawn.patients[next++] = patient;
                }
            }
            return drawn;
        };
    }
}

package org.opchar.core.method;

import java.util.Arrays;
import org.opchar.core.Internal;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;

/** The distinct patients whose outcomes enter a result: the trial's two arms, and those from outside it. */
@Internal
public record PatientsUsed(int treated, int controls, int external) {
    public static PatientsUsed everyone(Dataset data) {
        return trialAnd(data, data.patients() - data.trial().size());
    }

    /** The whole trial, and this many external patients. */
    public static PatientsUsed trialAnd(Dataset data, int external) {
        return new PatientsUsed(
                data.trial().experimental().patients(), data.trial().control().patients(), external);
    }

    /** Patients are numbered from 0 through the data set's studies in turn; one may repeat. */
    public static PatientsUsed of(Dataset data, int[] patients) {
        int[] counts = new int[3];
        Cohort trial = data.trial();
        Arrays.stream(patients).distinct().forEach(i -> counts[i >= trial.size() ? 2 : trial.treated(i) ? 0 : 1]++);
        return new PatientsUsed(counts[0], counts[1], counts[2]);
    }
}

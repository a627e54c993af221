package org.opchar.reports.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Csv;

/** Writes a data set as a patient file that reads back to the same bits. */
public final class PatientCsv {
    private PatientCsv() {}

    public static void write(Dataset data, Appendable out) throws IOException {
        write(data, List.of(), out);
    }

    /** With a last column of weights, one per patient, unless there are none. */
    public static void write(Dataset data, List<Double> weights, Appendable out) throws IOException {
        boolean survival = data.outcomeKind().hasEvents();
        List<String> header = new ArrayList<>(
                survival ? List.of("study", "arm", "time", "event") : List.of("study", "arm", "outcome"));
        data.covariates().forEach(covariate -> header.add(covariate.name()));
        header.addAll(weights.isEmpty() ? List.of() : List.of("importance_weight"));
        Iterator<Double> weight = weights.iterator();
        Csv rows = new Csv(out, Numbers::exact);
        rows.add(header);
        for (Cohort study : data.studies()) {
            for (int i = 0; i < study.size(); i++) {
                List<Object> row = new ArrayList<>(List.of(study.name(), study.treated(i) ? 1 : 0, study.outcome(i)));
                row.addAll(survival ? List.of(study.event(i) ? 1 : 0) : List.of());
                for (int j = 0; j < data.covariates().size(); j++) {
                    Covariate covariate = data.covariates().get(j);
                    double value = study.covariate(j, i);
                    row.add(
                            covariate.isCategorical() && !Double.isNaN(value)
                                    ? covariate.levels().get((int) value)
                                    : value);
                }
                row.addAll(weight.hasNext() ? List.of(weight.next()) : List.of());
                rows.add(row);
            }
        }
    }
}

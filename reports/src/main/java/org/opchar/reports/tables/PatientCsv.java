package org.opchar.reports.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;
import org.opchar.reports.format.Csv;

/** Writes a data set as a patient file that reads back to the same bits. */
public final class PatientCsv {
    private static final String REPLICATE = "replicate";

    private PatientCsv() {}

    public static void write(Dataset data, Appendable out) throws IOException {
        write(data, List.of(), out);
    }

    /** With a last column of weights, one per patient, unless there are none. */
    public static void write(Dataset data, List<Double> weights, Appendable out) throws IOException {
        Csv rows = new Csv(out, Numbers::exact);
        List<String> header = header(data);
        header.addAll(weights.isEmpty() ? List.of() : List.of("importance_weight"));
        rows.add(header);
        add(rows, List.of(), data, weights.iterator());
    }

    /** One of several data sets, with its number in a first column. Only the first has a header. */
    public static void writeReplicate(long number, Dataset data, boolean first, Appendable out) throws IOException {
        Csv rows = new Csv(out, Numbers::exact);
        if (first) {
            List<String> header = header(data);
            if (header.contains(REPLICATE)) {
                throw new InputException(
                                "a covariate is called " + REPLICATE + ", as the first column would be; rename it")
                        .at(Term.REPLICATES);
            }
            header.add(0, REPLICATE);
            rows.add(header);
        }
        add(rows, List.of(number), data, Collections.emptyIterator());
    }

    private static List<String> header(Dataset data) {
        List<String> header = new ArrayList<>(data.outcomeKind().columns());
        header.addAll(data.layout().covariateNames());
        return header;
    }

    private static void add(Csv rows, List<Object> start, Dataset data, Iterator<Double> weight) throws IOException {
        boolean survival = data.outcomeKind().hasEvents();
        for (Cohort study : data.studies()) {
            for (int i = 0; i < study.size(); i++) {
                List<Object> row = new ArrayList<>(start);
                row.addAll(List.of(study.name(), study.treated(i) ? 1 : 0, study.outcome(i)));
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

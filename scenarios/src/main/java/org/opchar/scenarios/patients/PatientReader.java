package org.opchar.scenarios.patients;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.opchar.core.data.Cohort;

/** Reads a table's rows as the patients of one or more studies. */
public final class PatientReader {

    private final PatientTable table;
    private final Columns columns;
    private final Set<String> taken = new HashSet<>();
    private final List<String> notes = new ArrayList<>();

    private PatientReader(PatientTable table, Columns columns) {
        this.table = table;
        this.columns = columns;
    }

    /** Without a study column all patients are in the study {@code soleName}; without an arm column, controls. */
    public static Patients read(PatientTable table, Columns columns, String soleName) {
        return new PatientReader(table, columns).read(soleName);
    }

    private Patients read(String soleName) {
        Map<String, List<Integer>> rowsByStudy = studies(soleName);
        boolean[] treated = arms(rowsByStudy);
        OutcomeColumns endpoint = new OutcomeColumns(table, columns, taken, notes);
        double[] outcomes = endpoint.values;
        CovariateColumns covariates = new CovariateColumns(table, columns, taken, notes);
        double[][] values = covariates.values.toArray(new double[0][]);
        Cohort everyone = endpoint.censor(Cohort.of(
                "",
                treated,
                Arrays.stream(outcomes).map(y -> Double.isNaN(y) ? 0 : y).toArray(),
                values));
        List<Cohort> studies = new ArrayList<>();
        LeftOut leftOut = new LeftOut();
        rowsByStudy.forEach((name, rows) -> {
            int[] known = rows.stream()
                    .mapToInt(row -> row)
                    .filter(row -> !Double.isNaN(outcomes[row]))
                    .toArray();
            if (known.length == 0) {
                throw table.error("study '" + name + "' would be lost: column " + endpoint.name
                        + " is empty for all its patients");
            }
            leftOut.add(name, rows.size() - known.length);
            studies.add(everyone.select(known).named(name));
        });
        leftOut.describe("without an outcome").ifPresent(text -> notes.add(table.file() + ": left out " + text));
        return new Patients(table.file(), endpoint.kind, covariates.covariates, studies, notes);
    }

    private Map<String, List<Integer>> studies(String soleName) {
        String name = table.columnFor(columns.study(), "study");
        if (name == null) {
            if (soleName.equals(Patients.TRIAL)) {
                notes.add(table.file() + ": there is no study column, so all patients count as the trial's");
            }
            return Map.of(soleName, IntStream.range(0, table.size()).boxed().toList());
        }
        taken.add(name);
        PatientTable.Column column = table.column(name);
        Map<String, List<Integer>> rows = new LinkedHashMap<>();
        column.labels().forEach(study -> rows.put(study, new ArrayList<>()));
        for (int row = 0; row < table.size(); row++) {
            if (column.isMissing(row)) {
                throw column.error(row, "the study is missing");
            }
            requireNonNull(rows.get(column.cell(row))).add(row);
        }
        return rows;
    }

    private boolean[] arms(Map<String, List<Integer>> rowsByStudy) {
        boolean[] treated = new boolean[table.size()];
        String mapping = table.columnFor(columns.arm(), "arm");
        if (mapping == null) {
            notes.add(table.file() + ": there is no arm column, so all patients count as controls");
            return treated;
        }
        Coding coding = Coding.of(table, mapping);
        PatientTable.Column column = coding.column();
        taken.add(column.name());
        String advice = "name the experimental arm by mapping arm to " + column.name() + "=VALUE";
        double[] arms = coding.numbers(table.size(), advice);
        for (List<Integer> rows : rowsByStudy.values()) {
            String control = null;
            for (int row : rows) {
                if (arms[row] != 0 && arms[row] != 1) {
                    throw column.error(
                            row,
                            column.isMissing(row)
                                    ? "the arm is missing"
                                    : "'" + column.cell(row) + "' is neither 0 nor 1; " + advice);
                }
                treated[row] = arms[row] == 1;
                if (!treated[row] && coding.one() != null) {
                    if (control != null && !control.equals(column.cell(row))) {
                        throw column.error(
                                row,
                                "both '" + control + "' and '" + column.cell(row)
                                        + "' would be controls in one study; keep only the two arms to compare");
                    }
                    control = column.cell(row);
                }
            }
        }
        return treated;
    }
}

package org.opchar.scenarios.patients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.table.FileKey;
import org.opchar.scenarios.table.FileSettings;
import org.opchar.scenarios.table.RawColumn;
import org.opchar.scenarios.table.RawTable;

/** Reads the rows of one or more tables as the patients of one or more studies. */
public final class PatientReader {
    private PatientReader() {}

    /**
     * A file without a study column is one study: {@code soleName} if it is the only file, and else named after the file.
     * Without an arm column, its patients are controls.
     */
    public static Patients read(List<RawTable> files, FileSettings settings, String soleName) {
        return read(files, settings, soleName, true);
    }

    /** The same, but if the files have no outcome, every patient gets one of 0. */
    public static Patients readCovariates(List<RawTable> files, FileSettings settings, String soleName) {
        return read(files, settings, soleName, false);
    }

    private static Patients read(List<RawTable> files, FileSettings settings, String soleName, boolean needsOutcome) {
        PatientTable table = PatientTable.of(files, settings);
        requireDistinct(files);
        Account account = new Account(table.name());
        files.forEach(file -> file.remarks().forEach(remark -> account.note(file.name(), remark)));
        files.forEach(file -> noteDoubtfulColumns(file, account));
        for (String condition : settings.list(FileKey.WHERE)) {
            table = RowFilter.apply(table, condition, account);
        }
        StudyColumn everyStudy = new StudyColumn(table, soleName);
        everyStudy.check(account);
        double[] arms = ArmColumn.read(table, everyStudy.rows(), account);
        PatientTable compared = table.select(row -> !Double.isNaN(arms[row]));
        double[] kept = Arrays.stream(arms).filter(arm -> !Double.isNaN(arm)).toArray();
        boolean[] treated = new boolean[kept.length];
        compared.rows().forEach(row -> treated[row] = kept[row] == 1);
        return patients(compared, new StudyColumn(compared, soleName), treated, account, needsOutcome);
    }

    private static Patients patients(
            PatientTable table, StudyColumn studies, boolean[] treated, Account account, boolean needsOutcome) {
        Identifiers.checkRepeats(table, studies, account);
        Endpoint endpoint = needsOutcome
                        || table.mapping(FileKey.OUTCOME).isPresent()
                        || table.mapping(FileKey.EVENT).isPresent()
                ? OutcomeColumns.read(table, account)
                : new Endpoint("", OutcomeKind.CONTINUOUS, new double[table.size()], new double[0]);
        CovariateColumns covariates = new CovariateColumns(table, account);
        Cohort everyone = endpoint.cohort(treated, covariates.values.toArray(new double[0][]));
        List<Cohort> cohorts = new ArrayList<>();
        LeftOut unknown = new LeftOut();
        LeftOut tooSoon = new LeftOut();
        studies.rows().forEach((name, rows) -> {
            int[] known = Arrays.stream(rows)
                    .filter(row -> !Double.isNaN(endpoint.values[row]))
                    .toArray();
            int censored = endpoint.kind != OutcomeKind.BINARY
                    ? 0
                    : (int) Arrays.stream(rows).filter(endpoint::isCensored).count();
            if (known.length == 0) {
                throw table.error("study " + Excerpt.quoted(name) + " would be lost: "
                        + (censored > 0
                                ? "none of its patients is followed to the landmark"
                                : "column " + endpoint.name + " is empty for all its patients"));
            }
            unknown.add(name, rows.length - known.length - censored);
            tooSoon.add(name, censored);
            cohorts.add(everyone.select(known).named(name));
        });
        unknown.describe("without an outcome").ifPresent(account::leaveOut);
        tooSoon.describe("censored before the landmark").ifPresent(who -> {
            account.leaveOut(who);
            account.note(
                    "patients with an early event are kept and those censored early are not, so the rates at the landmark are too low");
        });
        return new Patients(
                table.name(), endpoint.kind, covariates.covariates, cohorts, account.notes, account.leftOut);
    }

    /** The first column may well have no name, as it holds row names. */
    private static void noteDoubtfulColumns(RawTable file, Account account) {
        Map<String, String> seen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (int j = 0; j < file.columns().size(); j++) {
            RawColumn column = file.columns().get(j);
            String earlier = column.name().isEmpty() ? null : seen.put(column.name(), column.name());
            if (earlier != null && !earlier.equals(column.name())) {
                account.note(
                        file.name(),
                        "there are columns " + earlier + " and " + column.name() + ", so here letter case counts");
            }
            if (j > 0
                    && column.name().isEmpty()
                    && IntStream.range(0, file.rows())
                            .anyMatch(row -> !column.text(row).isEmpty())) {
                account.note(file.name(), "column " + (j + 1) + " has values but no name, so it is not used");
            }
        }
    }

    private static void requireDistinct(List<RawTable> files) {
        Map<String, RawTable> byContent = new HashMap<>();
        for (RawTable file : files.size() > 1 ? files : List.<RawTable>of()) {
            RawTable same = byContent.put(file.source().sha256(), file);
            if (same != null) {
                throw new InputException("this is the same as " + same.name() + ", so its patients would count twice")
                        .at(file.name());
            }
        }
    }
}

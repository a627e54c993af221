package org.opchar.scenarios.patients;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.table.FileKey;
import org.opchar.scenarios.table.RawTable;

/** Names each row's study: by a column, or else after its file. */
final class StudyColumn {
    private final PatientTable table;
    private final Optional<PatientColumn> column;
    private final Map<RawTable, String> byFile = new HashMap<>();

    /** {@code soleName} is the study of a single file without a study column. */
    StudyColumn(PatientTable table, String soleName) {
        this.table = table;
        column = table.mapping(FileKey.STUDY).map(table::partialColumn);
        table.files()
                .forEach(file -> byFile.put(
                        file,
                        table.files().size() == 1 ? soleName : file.source().stem()));
    }

    String of(int row) {
        return column.filter(own -> !own.isAbsent(row))
                .map(own -> own.cell(row))
                .orElseGet(() -> requireNonNull(byFile.get(table.fileOf(row))));
    }

    /** Refuses rows without a study, too many studies, and a study that is in two files. */
    void check(Account account) {
        column.ifPresent(own -> {
            account.take(own, "the study");
            if (own.hasMoreLabelsThan(Limits.STUDIES)) {
                throw table.error(Limits.passed("column " + own.name(), Limits.STUDIES, "study name"));
            }
            own.labels();
        });
        Map<String, RawTable> homes = new HashMap<>();
        table.rows().forEach(row -> {
            if (of(row).isEmpty()) {
                throw column.orElseThrow().error(row, "the study is missing");
            }
            RawTable home = homes.computeIfAbsent(of(row), study -> table.fileOf(row));
            if (!home.equals(table.fileOf(row))) {
                throw new InputException("study " + Excerpt.quoted(of(row)) + " is also in " + home.name()
                                + "; each study must be in one file")
                        .at(table.fileOf(row).name());
            }
        });
        if (column.isEmpty() && byFile.containsValue(Patients.TRIAL) && byFile.size() == 1) {
            account.note("there is no study column, so all patients count as the trial's");
        }
    }

    /** The rows of each study, in order of first appearance. */
    Map<String, int[]> rows() {
        Map<String, IntStream.Builder> builders = new LinkedHashMap<>();
        table.rows()
                .forEach(row -> builders.computeIfAbsent(of(row), study -> IntStream.builder())
                        .add(row));
        Map<String, int[]> rows = new LinkedHashMap<>();
        builders.forEach((study, own) -> rows.put(study, own.build().toArray()));
        return rows;
    }
}

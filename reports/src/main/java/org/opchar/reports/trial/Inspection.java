package org.opchar.reports.trial;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Table;
import org.opchar.reports.format.TableBuilder;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.format.Words;
import org.opchar.scenarios.patients.ColumnSummary;
import org.opchar.scenarios.patients.PatientReader;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.table.FileSettings;
import org.opchar.scenarios.table.RawTable;

/** How some tables were read, for {@code opchar inspect}. */
public final class Inspection {
    private static final int VALUES_SHOWN = 4;
    private static final int LONGEST_VALUE = 24;

    private final Map<RawTable, List<ColumnSummary>> files = new LinkedHashMap<>();
    private final FileSettings settings;

    public Inspection(List<RawTable> tables, FileSettings settings) {
        this.settings = settings;
        tables.forEach(table -> files.put(table, ColumnSummary.of(table, settings)));
    }

    /** Rows of {@code column,statistic,value}, after a column {@code file} if there are several. */
    public Table table() {
        boolean several = files.size() > 1;
        TableBuilder table =
                new TableBuilder(List.of("file", "column", "statistic", "value").subList(several ? 0 : 1, 4));
        files.forEach((file, columns) -> {
            List<String> first = several ? List.of(file.name()) : List.of();
            table.add(first, "", "rows", file.rows());
            table.add(first, "", "columns", file.columns().size());
            for (ColumnSummary column : columns) {
                if (!Double.isNaN(column.mean())) {
                    table.add(first, column.name(), "mean", column.mean());
                }
                table.add(first, column.name(), "missing", column.missing());
                table.add(first, column.name(), "levels", column.levels());
                column.counts().forEach((value, count) -> table.add(first, column.name(), "count:" + value, count));
                column.spread().forEach((name, value) -> table.add(first, column.name(), name, value));
            }
        });
        readable()
                .ifPresent(patients -> ArmSummary.of(patients)
                        .forEach(arm -> arm.statistics()
                                .forEach((name, value) -> table.add(
                                        several ? List.of("") : List.of(),
                                        "",
                                        name + ":" + arm.study() + ":" + arm.arm(),
                                        value))));
        return table.build();
    }

    /** Each file's layout and columns, and then its patients. */
    public String text() {
        List<String> lines = new ArrayList<>();
        files.forEach((file, columns) -> {
            lines.add(file.name() + ": " + Names.count(file.rows(), "row") + ", "
                    + Names.count(file.columns().size(), "column"));
            lines.add("Read as " + file.format());
            file.remarks().forEach(remark -> lines.add("  " + remark));
            lines.add("");
            lines.addAll(columns(columns));
            lines.addAll(spreads(columns));
            columns.stream()
                    .map(ColumnSummary::problem)
                    .filter(problem -> !problem.isEmpty())
                    .forEach(problem -> lines.add("Warning: " + problem));
            lines.add("");
        });
        lines.addAll(patients());
        return Words.lines(lines);
    }

    /** What the user should know beside the {@link #table}. */
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        files.forEach((file, columns) -> {
            file.remarks().forEach(remark -> remarks.add(file.name() + ": " + remark));
            columns.stream()
                    .map(ColumnSummary::problem)
                    .filter(problem -> !problem.isEmpty())
                    .forEach(remarks::add);
        });
        if (isMapped()) {
            remarks.addAll(read().notes());
        }
        return remarks.stream().distinct().toList();
    }

    private static List<String> columns(List<ColumnSummary> columns) {
        List<String> table = new TextTable(
                        List.of("column", "holds", "missing", "levels", "mean"),
                        columns.stream()
                                .map(column -> List.of(
                                        column.name(),
                                        column.kind(),
                                        "" + column.missing(),
                                        "" + column.levels(),
                                        Double.isNaN(column.mean()) ? "-" : Numbers.significant(column.mean(), 6)))
                                .toList())
                .render()
                .lines()
                .toList();
        return IntStream.range(0, table.size())
                .mapToObj(row ->
                        (table.get(row) + "  " + (row == 0 ? "values" : values(columns.get(row - 1)))).stripTrailing())
                .toList();
    }

    /** A column with few values has their counts instead. */
    private static List<String> spreads(List<ColumnSummary> columns) {
        List<String> names =
                Stream.concat(Stream.of("sd"), ColumnSummary.QUARTILES.stream()).toList();
        List<List<String>> rows = columns.stream()
                .filter(column -> !column.spread().isEmpty() && column.levels() > 2)
                .map(column -> Stream.concat(
                                Stream.of(column.name()),
                                column.spread().values().stream().map(value -> Numbers.significant(value, 5)))
                        .toList())
                .toList();
        return rows.isEmpty()
                ? List.of()
                : ("\n"
                                + new TextTable(
                                                Stream.concat(Stream.of("column"), names.stream())
                                                        .toList(),
                                                rows)
                                        .render())
                        .lines()
                        .toList();
    }

    private static String values(ColumnSummary column) {
        return column.counts().entrySet().stream()
                        .limit(VALUES_SHOWN)
                        .map(count -> shortened(count.getKey()) + " (" + count.getValue() + ")")
                        .collect(Collectors.joining(", "))
                + (column.counts().size() > VALUES_SHOWN ? ", ..." : "");
    }

    private static String shortened(String value) {
        return value.length() > LONGEST_VALUE ? value.substring(0, LONGEST_VALUE) + "..." : value;
    }

    /** A table need not be a patient file, so a failure is an error only if the user has said what its columns mean. */
    private List<String> patients() {
        Patients patients;
        try {
            patients = read();
        } catch (InputException e) {
            if (isMapped()) {
                throw e;
            }
            return List.of("Not yet readable as patients: " + e.getMessage());
        }
        PatientCounts census =
                new PatientCounts(patients.kind(), patients.covariates(), patients.studies(), patients.leftOut());
        List<String> lines = new ArrayList<>(List.of(census.heading("As patients"), census.covariateLine(), ""));
        lines.addAll(ArmSummary.table(ArmSummary.of(patients)).render().lines().toList());
        lines.addAll(census.leftOutLines());
        List<String> said = Stream.concat(
                        files.keySet().stream().flatMap(file -> file.remarks().stream()), patients.leftOut().stream())
                .toList();
        patients.notes().stream()
                .filter(note -> said.stream().noneMatch(note::endsWith))
                .forEach(note -> lines.add("Note: " + note));
        return lines;
    }

    private Optional<Patients> readable() {
        try {
            return Optional.of(read());
        } catch (InputException noPatientFile) {
            return Optional.empty();
        }
    }

    private Patients read() {
        return PatientReader.read(List.copyOf(files.keySet()), settings, Patients.TRIAL);
    }

    private boolean isMapped() {
        return !settings.equals(settings.ofLayout());
    }
}

package org.opchar.scenarios.patients;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.opchar.core.data.Covariate;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;

/** Chooses a patient file's covariates and reads them as numbers or categories. */
final class CovariateColumns {
    private static final int MOST_LEVELS = 100;
    private static final int MOST_GRADES = 10;
    private static final int FEWEST_ROW_NUMBERS = 20;
    private static final Pattern IDENTIFIER = Pattern.compile(
            "(?i:(.*[ _.-])?id|id[ _.-].*|u?subj(ect)?[ _.]?(id|no|number)?|pat(ient)?[ _.]?(id|no|number)?"
                    + "|(p|pt|case|record|sample|study|row)id|rownames?|unnamed: 0)|.*[a-z](ID|Id)");

    final List<Covariate> covariates = new ArrayList<>();
    final List<double[]> values = new ArrayList<>();

    /** {@code taken} names the study, arm and outcome columns. */
    CovariateColumns(PatientTable table, Columns columns, Set<String> taken, List<String> notes) {
        List<String> names = columns.covariates();
        for (String name : names != null ? names : defaults(table, columns, taken, notes)) {
            if (taken.contains(name)) {
                throw table.error("column " + name + " holds the study, arm or outcome, so it cannot be a covariate");
            }
            if (covariates.stream().anyMatch(earlier -> earlier.name().equals(name))) {
                throw table.error("the covariate " + name + " is named twice");
            }
            add(table, table.column(name));
        }
    }

    private static List<String> defaults(PatientTable table, Columns columns, Set<String> taken, List<String> notes) {
        List<String> others = table.names().stream()
                .filter(name -> !taken.contains(name) && !Columns.RESERVED.contains(name.toLowerCase(Locale.ROOT)))
                .toList();
        if (columns.areMapped()) {
            if (!others.isEmpty()) {
                notes.add(table.file() + ": no covariates are used; once columns are mapped, covariates must be named");
            }
            return List.of();
        }
        Map<Boolean, List<String>> identifiers =
                others.stream().collect(Collectors.partitioningBy(name -> isIdentifier(table.column(name))));
        List<String> skipped = requireNonNull(identifiers.get(true));
        if (!skipped.isEmpty()) {
            notes.add(table.file() + ": taken as identifiers, not covariates: " + Names.list(skipped));
        }
        List<String> chosen = requireNonNull(identifiers.get(false));
        if (!chosen.isEmpty()) {
            notes.add(table.file() + ": no covariates are named, so they are " + Names.list(chosen));
        }
        return chosen;
    }

    private static boolean isIdentifier(PatientTable.Column column) {
        if (IDENTIFIER.matcher(column.name()).matches()) {
            return true;
        }
        List<String> cells = column.known().toList();
        return new HashSet<>(cells).size() == cells.size() && (!column.isNumeric() || areRowNumbers(cells));
    }

    /** Distinct whole numbers that only rise, or that leave no gaps. Few rows could do either by chance. */
    private static boolean areRowNumbers(List<String> cells) {
        if (cells.size() < FEWEST_ROW_NUMBERS || !cells.stream().allMatch(cell -> cell.matches("\\d{1,15}"))) {
            return false;
        }
        long[] numbers = cells.stream().mapToLong(Long::parseLong).toArray();
        long[] sorted = Arrays.stream(numbers).sorted().toArray();
        return Arrays.equals(numbers, sorted) || sorted[sorted.length - 1] - sorted[0] == sorted.length - 1;
    }

    /** A few grades such as 0, 1, 2 and 3+, where what is no number has a digit and recurs, unlike a stray word. */
    private static boolean isGraded(PatientTable.Column column) {
        Map<String, Long> counts = column.known().collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
        List<Map.Entry<String, Long>> texts = counts.entrySet().stream()
                .filter(cell -> Numbers.parse(cell.getKey()).isEmpty())
                .toList();
        return counts.size() <= MOST_GRADES
                && !texts.isEmpty()
                && texts.stream().allMatch(cell -> cell.getKey().matches(".*\\d.*") && cell.getValue() > 1);
    }

    private void add(PatientTable table, PatientTable.Column column) {
        if (column.isNumeric() && !isGraded(column)) {
            covariates.add(Covariate.numeric(column.name()));
            values.add(column.numbers("correct it, or leave the cell empty if the value is missing"));
            return;
        }
        List<String> levels = column.labels().stream().sorted().toList();
        if (levels.size() > MOST_LEVELS) {
            throw table.error("column " + column.name() + " has " + Names.count(levels.size(), "different text")
                    + "; a covariate may have at most " + MOST_LEVELS + " categories");
        }
        covariates.add(new Covariate(column.name(), levels));
        values.add(IntStream.range(0, table.size())
                .mapToDouble(row -> column.isMissing(row) ? Double.NaN : levels.indexOf(column.cell(row)))
                .toArray());
    }
}

package org.opchar.scenarios.patients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.table.FileKey;

/** Recognises the columns that name patients, and the patients who appear twice. */
final class Identifiers {
    private static final int FEWEST_ROWS = 20;
    private static final String REPLICATE = "replicate";
    private static final String OF_PATIENT =
            "id|u?subj(ect)?[ _.]?(id|no|number)?|(pat(ient)?|participant)[ _.]?(id|no|number)?|pt?id";
    private static final Pattern PATIENT = Pattern.compile("(?i)" + OF_PATIENT);
    private static final Pattern ONCE_EACH = Pattern.compile("(?i)" + OF_PATIENT + "|(case|record)[ _.]?id");
    private static final Pattern ANY = Pattern.compile("(?i:.*[ _.-]id|id[ _.-].*|" + OF_PATIENT
            + "|(case|record|sample|study|site|row)id|rownames?|row|#|unnamed: 0|\\.\\.\\.1)|.*[a-z](ID|Id)");

    private Identifiers() {}

    /** By its name, or by a different text or a row number in each row. Such a column is no covariate by default. */
    static boolean isLikely(PatientColumn column) {
        return ANY.matcher(column.name()).matches()
                || (isUnique(column) && (!column.isNumeric() || areRowNumbers(column)));
    }

    /** So surely that it is refused as a covariate even if the user names it. */
    static boolean isCertain(PatientColumn column) {
        return (PATIENT.matcher(column.name()).matches() && (column.hasMoreLabelsThan(2) || isUnique(column)))
                || (column.hasMoreLabelsThan(FEWEST_ROWS - 1)
                        && isUnique(column)
                        && (ANY.matcher(column.name()).matches() || !column.isNumeric()));
    }

    /**
     * A file with a row per endpoint or visit would count its patients several times. USUBJID is unique by the CDISC
     * standards, so a repeat is an error; other identifiers may start again at each site.
     */
    static void checkRepeats(PatientTable table, StudyColumn studies, Account account) {
        List<PatientColumn> columns = table.names().stream()
                .filter(ONCE_EACH.asMatchPredicate())
                .map(table::partialColumn)
                .toList();
        List<String> doubts = new ArrayList<>();
        String remedy = "if a patient has several rows, keep one with "
                + table.settings().spell(FileKey.WHERE, "COLUMN=VALUE");
        for (PatientColumn column : columns) {
            Map<String, Set<String>> seen = new HashMap<>();
            table.rows()
                    .filter(row -> !column.isMissing(row)
                            && !seen.computeIfAbsent(studies.of(row), study -> new HashSet<>())
                                    .add(column.cell(row)))
                    .findFirst()
                    .ifPresent(row -> {
                        InputException repeat = column.error(
                                row, Excerpt.quoted(column.cell(row)) + " occurs twice in one study; " + remedy);
                        if (column.name().equalsIgnoreCase("usubjid")) {
                            throw repeat;
                        }
                        doubts.add(String.valueOf(repeat.getMessage()));
                    });
        }
        if (table.names().contains(REPLICATE) && table.partialColumn(REPLICATE).hasMoreLabelsThan(1)) {
            account.note("the column " + REPLICATE
                    + " suggests several simulated trials, which are read as one; keep one with "
                    + table.settings().spell(FileKey.WHERE, REPLICATE + "=NUMBER"));
        }
        if (!doubts.isEmpty() && doubts.size() == columns.size()) {
            account.notes.add(doubts.get(0));
        }
    }

    private static boolean isUnique(PatientColumn column) {
        return column.known().allMatch(new HashSet<>()::add);
    }

    /** Distinct whole numbers that only rise, or that leave no gaps. Few rows could do either by chance. */
    private static boolean areRowNumbers(PatientColumn column) {
        if (!column.known().allMatch(Pattern.compile("\\d{1,15}").asMatchPredicate())) {
            return false;
        }
        long[] numbers = column.known().mapToLong(Long::parseLong).toArray();
        long[] sorted = Arrays.stream(numbers).sorted().toArray();
        return numbers.length >= FEWEST_ROWS
                && (Arrays.equals(numbers, sorted) || sorted[sorted.length - 1] - sorted[0] == sorted.length - 1);
    }
}

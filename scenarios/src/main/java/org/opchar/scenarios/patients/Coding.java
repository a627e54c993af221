package org.opchar.scenarios.patients;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Names;

/**
 * A column that stands for 1 and 0, written {@code COLUMN}, or {@code COLUMN=VALUE} with the value that counts as 1.
 *
 * @param ones null if the user named no value
 */
record Coding(
        PatientTable table, PatientColumn column, @Nullable Choice ones) {
    private static final Pattern YES = Pattern.compile("(?i)yes|y|true|1|1: ?\\p{L}.*");
    private static final Pattern NO = Pattern.compile("(?i)no|n|false|0|0: ?\\p{L}.*");

    /** {@code columns} finds a column by its name. */
    static Coding of(PatientTable table, String text, Function<String, PatientColumn> columns) {
        int split = table.has(text) ? -1 : text.indexOf('=');
        if (split < 0) {
            return new Coding(table, columns.apply(text), null);
        }
        PatientColumn column = columns.apply(text.substring(0, split).strip());
        return new Coding(
                table,
                column,
                new Choice(column, List.of(text.substring(split + 1).strip())).requireFound(table));
    }

    /**
     * 1 and 0 by the value that was named, or by words that can mean nothing else, such as yes, TRUE or 1:DECEASED.
     * Otherwise the column's numbers, where a word is an error with {@code advice}. NaN where missing.
     */
    double[] values(String advice) {
        if (ones == null && !isSelfEvident()) {
            boolean numeric = column.isNumeric();
            return table.rows()
                    .mapToDouble(row -> numeric ? column.number(row) : column.number(row, word -> advice))
                    .toArray();
        }
        IntPredicate one = ones != null
                ? ones.rows()
                : row -> YES.matcher(column.cell(row)).matches();
        return table.rows()
                .mapToDouble(row -> column.isMissing(row) ? Double.NaN : one.test(row) ? 1 : 0)
                .toArray();
    }

    /** Whether the values are the cells' own numbers. */
    boolean isLiteral() {
        return ones == null && !isSelfEvident();
    }

    /** As in "in column status, dead counts as an event and alive as censored". */
    String describe(double[] values, String one, String zero) {
        List<String> first = labels(values, 1);
        List<String> second = labels(values, 0);
        return "in column " + column.name() + ", "
                + (first.isEmpty() ? "nothing" : Names.list(first)) + " counts as " + one
                + (second.isEmpty() ? "" : " and " + Names.list(second) + " as " + zero);
    }

    private List<String> labels(double[] values, double value) {
        return table.rows()
                .filter(row -> values[row] == value)
                .mapToObj(column::cell)
                .distinct()
                .toList();
    }

    private boolean isSelfEvident() {
        return column.distinct().stream()
                        .allMatch(cell ->
                                YES.matcher(cell).matches() || NO.matcher(cell).matches())
                && column.known().anyMatch(cell -> cell.length() > 1 || Character.isLetter(cell.charAt(0)));
    }
}

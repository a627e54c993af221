package org.opchar.scenarios.patients;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.table.FileKey;
import org.opchar.scenarios.table.RawTable;

/** A condition on the rows to keep, such as {@code PARAMCD=OS}, {@code site!=3|4} or {@code age>=18}. */
final class RowFilter {
    private static final Pattern CONDITION = Pattern.compile("(?s)(.+?)(!=|<=|>=|==|=|<|>)(.*)");

    private RowFilter() {}

    /** A row whose value is missing meets only {@code COLUMN=}. A file without the column keeps all its rows. */
    static PatientTable apply(PatientTable table, String condition, Account account) {
        String setting = table.settings().spell(FileKey.WHERE, condition);
        Matcher parts = CONDITION.matcher(condition);
        if (!parts.matches() || (parts.group(3).isBlank() && !parts.group(2).matches("!=|==?"))) {
            throw new InputException("expected a column, one of = != < <= > >=, and a value").at(setting);
        }
        PatientColumn column = table.partialColumn(parts.group(1).strip());
        String value = parts.group(3).strip();
        boolean wantsMissing = value.isEmpty() && !parts.group(2).equals("!=");
        IntPredicate test =
                value.isEmpty() ? row -> !wantsMissing : test(table, column, parts.group(2), value, setting);
        PatientTable kept =
                table.select(row -> column.isAbsent(row) || (column.isMissing(row) ? wantsMissing : test.test(row)));
        for (RawTable file : table.files()) {
            if (file.find(column.name()).isEmpty()) {
                account.note(
                        file.name(), "there is no column " + column.name() + ", so " + condition + " does not apply");
            } else if (kept.rows().noneMatch(row -> kept.fileOf(row).equals(file))) {
                throw new InputException("no row is left by " + setting).at(file.name());
            }
        }
        int dropped = table.size() - kept.size();
        long missing = table.rows()
                .filter(row -> !column.isAbsent(row) && column.isMissing(row))
                .count();
        if (dropped > 0) {
            account.leaveOut(Names.count(dropped, "row") + " without " + condition
                    + (missing > 0 && !value.isEmpty() ? " (" + missing + " with no " + column.name() + ")" : ""));
        }
        return kept;
    }

    private static IntPredicate test(
            PatientTable table, PatientColumn column, String sign, String value, String setting) {
        if (sign.matches("!=|==?")) {
            IntPredicate chosen =
                    new Choice(column, List.of(value)).requireFound(table).rows();
            return sign.equals("!=") ? chosen.negate() : chosen;
        }
        double bound = Numbers.parse(value)
                .orElseThrow(() ->
                        new InputException(sign + " needs a number, but found " + Excerpt.quoted(value)).at(setting));
        return switch (sign) {
            case "<" -> row -> column.number(row) < bound;
            case "<=" -> row -> column.number(row) <= bound;
            case ">" -> row -> column.number(row) > bound;
            default -> row -> column.number(row) >= bound;
        };
    }
}

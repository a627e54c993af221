package org.opchar.scenarios.patients;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;

/** A column, and optionally the value in it that counts as 1, written {@code COLUMN=VALUE}. */
record Coding(PatientTable.Column column, @Nullable String one) {
    static Coding of(PatientTable table, String text) {
        int split = table.names().contains(text) ? -1 : text.indexOf('=');
        if (split < 0) {
            return new Coding(table.column(text), null);
        }
        Coding coding = new Coding(
                table.column(text.substring(0, split).strip()),
                text.substring(split + 1).strip());
        List<String> values = coding.column.labels();
        if (values.stream().noneMatch(coding::isOne)) {
            throw table.error("column " + coding.column.name() + ": "
                    + Names.unknown("value", requireNonNull(coding.one), values));
        }
        return coding;
    }

    boolean isOne(String cell) {
        return cell.equals(one)
                || (one != null
                        && Numbers.parse(one).isPresent()
                        && Numbers.parse(one).equals(Numbers.parse(cell)));
    }

    /** The column's numbers, or 1 and 0 if a value was given; NaN where missing. */
    double[] numbers(int rows, String advice) {
        return one == null
                ? column.numbers(advice)
                : IntStream.range(0, rows)
                        .mapToDouble(row -> column.isMissing(row) ? Double.NaN : isOne(column.cell(row)) ? 1 : 0)
                        .toArray();
    }
}

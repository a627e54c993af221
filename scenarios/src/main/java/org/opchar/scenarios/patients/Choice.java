package org.opchar.scenarios.patients;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.source.Limits;

/** Some of a column's values, as the user named them. A number matches however it is written; a label in any letter case. */
final class Choice {
    private final PatientColumn column;
    private final List<String> values;
    private final Set<String> words = new HashSet<>();
    private final Set<Double> numbers = new HashSet<>();
    private final boolean numeric;

    /** An item that is not itself a cell of the column may be a list, {@code a|b}. */
    Choice(PatientColumn column, List<String> items) {
        this.column = column;
        values = items.stream()
                .flatMap(item ->
                        column.known().anyMatch(item::equals) ? Stream.of(item) : Arrays.stream(item.split("\\|", -1)))
                .map(String::strip)
                .toList();
        values.forEach(value -> {
            words.add(PatientColumn.essence(value));
            Numbers.parse(value).ifPresent(number -> numbers.add(number + 0.0));
        });
        numeric = column.isNumeric()
                && values.stream().allMatch(value -> Numbers.parse(value).isPresent());
    }

    /** False for a missing cell. In a column of numbers, a stray word is an error. */
    IntPredicate rows() {
        Map<String, Boolean> answers = new HashMap<>();
        return row -> !column.isMissing(row)
                && (numeric
                        ? numbers.contains(column.number(row) + 0.0)
                        : answers.computeIfAbsent(
                                column.cell(row), cell -> words.contains(PatientColumn.essence(cell))));
    }

    /** Refuses a value that no row has, which is more likely a slip than a wish. */
    Choice requireFound(PatientTable table) {
        for (String value : values) {
            if (table.rows().noneMatch(new Choice(column, List.of(value)).rows())) {
                throw table.error("column " + column.name() + ": "
                        + Names.unknown(
                                "value",
                                value,
                                column.known().distinct().limit(Limits.LEVELS).toList()));
            }
        }
        return this;
    }
}

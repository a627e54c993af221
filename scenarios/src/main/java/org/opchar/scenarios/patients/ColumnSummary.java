package org.opchar.scenarios.patients;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.opchar.core.numerics.Quantiles;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.table.FileSettings;
import org.opchar.scenarios.table.RawTable;

/**
 * What one column of a table holds.
 *
 * @param mean NaN unless every cell that is not missing is a number
 * @param spread the SD and the quantiles of such numbers, by name; otherwise empty
 * @param counts of each value, most frequent first; empty if there are many values
 * @param problem the first cell that is no number in a column of numbers, with its place; or empty
 */
public record ColumnSummary(
        String name,
        String kind,
        long missing,
        long levels,
        double mean,
        Map<String, Double> spread,
        Map<String, Long> counts,
        String problem) {
    public static final List<String> QUARTILES = List.of("min", "q1", "median", "q3", "max");

    private static final int MOST_COUNTED = 20;

    /** Of the named columns. */
    public static List<ColumnSummary> of(RawTable file, FileSettings settings) {
        PatientTable table = PatientTable.of(List.of(file), settings);
        return file.columns().stream()
                .filter(column -> !column.name().isEmpty())
                .map(column -> of(table, table.columnAt(column)))
                .toList();
    }

    private static ColumnSummary of(PatientTable table, PatientColumn column) {
        long missing = table.size() - column.known().count();
        if (missing == table.size()) {
            return new ColumnSummary(column.name(), "empty", missing, 0, Double.NaN, Map.of(), Map.of(), "");
        }
        String problem = "";
        if (column.isNumeric()) {
            try {
                return ofNumbers(column, missing);
            } catch (InputException e) {
                problem = String.valueOf(e.getMessage());
            }
        }
        long levels = column.known().distinct().count();
        return new ColumnSummary(
                column.name(),
                problem.isEmpty() ? "text" : "mixed",
                missing,
                levels,
                Double.NaN,
                Map.of(),
                counts(levels, column.known()),
                problem);
    }

    private static ColumnSummary ofNumbers(PatientColumn column, long missing) {
        double[] sorted = Arrays.stream(column.numbers())
                .filter(Double::isFinite)
                .map(x -> x + 0.0)
                .sorted()
                .toArray();
        long levels = IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
                .count();
        return new ColumnSummary(
                column.name(),
                column.identity().hasDecimalCommas() ? "number (decimal comma)" : "number",
                missing,
                levels,
                Arrays.stream(sorted).average().orElseThrow(),
                spread(sorted),
                counts(levels, Arrays.stream(sorted).mapToObj(Numbers::exact)),
                "");
    }

    private static Map<String, Double> spread(double[] values) {
        Map<String, Double> spread = new LinkedHashMap<>();
        if (values.length > 1) {
            spread.put("sd", new StandardDeviation().evaluate(values));
        }
        Quantiles quantiles = new Quantiles(values);
        IntStream.range(0, QUARTILES.size()).forEach(k -> spread.put(QUARTILES.get(k), quantiles.at(k / 4.0)));
        return spread;
    }

    private static Map<String, Long> counts(long levels, Stream<String> cells) {
        Map<String, Long> ordered = new LinkedHashMap<>();
        if (levels <= MOST_COUNTED) {
            cells.collect(Collectors.groupingBy(cell -> cell, TreeMap::new, Collectors.counting())).entrySet().stream()
                    .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                    .forEach(count -> ordered.put(count.getKey(), count.getValue()));
        }
        return ordered;
    }
}

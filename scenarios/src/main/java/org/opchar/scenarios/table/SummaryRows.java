package org.opchar.scenarios.table;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises the rows that sum up the patients above them, which must never count as one more. */
final class SummaryRows {
    private static final String AFTER = "\\.?( ?\\(.*\\))?:?";
    private static final Pattern CLEAR = Pattern.compile(
            "(?i)((grand |sub)?totals?|overall|sum|mean|average|median|sd|summe|gesamt|mittelwert)" + AFTER);

    /** These could be a patient's name or value, so they count only beside a clear one. */
    private static final Pattern POSSIBLE = Pattern.compile(
            "(?i)(min(imum)?|max(imum)?|n|count|range|iqr|se|sem|variance|st(andar)?d\\.? ?(dev\\w*)?|stdev)" + AFTER);

    private static final int FEWEST_SUMMED = 2;

    private SummaryRows() {}

    static boolean isClear(Row row) {
        return startsWithWord(row) && CLEAR.matcher(row.cell(row.start())).matches();
    }

    static boolean isPossible(Row row) {
        return startsWithWord(row) && POSSIBLE.matcher(row.cell(row.start())).matches();
    }

    /** Every label does, and numbers and most identifiers do not. */
    private static boolean startsWithWord(Row row) {
        String cell = row.cell(row.start());
        return !cell.isEmpty()
                && Character.isLetter(cell.charAt(0))
                && (cell.length() == 1 || !Character.isDigit(cell.charAt(1)));
    }

    /** Whether the last row holds nothing but the sums of its columns, and leaves empty one that all the others fill. */
    static boolean isUnlabelledLast(RawTable table) {
        int last = table.rows() - 1;
        List<RawColumn> filled = table.columns().stream()
                .filter(column -> !column.text(last).isEmpty())
                .toList();
        return last >= FEWEST_SUMMED
                && table.columns().stream()
                        .anyMatch(column -> !filled.contains(column)
                                && IntStream.range(0, last)
                                        .noneMatch(row -> column.text(row).isEmpty()))
                && !filled.isEmpty()
                && filled.stream().allMatch(column -> endsInItsSum(column, last));
    }

    private static boolean endsInItsSum(RawColumn column, int last) {
        double[] above = IntStream.range(0, last)
                .mapToDouble(column::number)
                .filter(x -> Math.abs(x) > 0)
                .toArray();
        double sum = Arrays.stream(above).sum();
        return above.length >= FEWEST_SUMMED && Math.abs(column.number(last) - sum) <= 1e-9 * Math.abs(sum);
    }
}

package org.opchar.scenarios.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The first rows of a text file or sheet that are not blank, in which the header is sought. */
final class Head {
    static final int MOST_ROWS = 300;
    static final int MOST_CELLS = 300_000;

    private static final Pattern COMMENT_SIGN = Pattern.compile("^#+ *(?=[^# ])");

    private final List<Row> rows;
    private final MissingValues missing;
    private final List<Integer> numericColumns;
    /** By column, how often each text occurs. */
    private final List<Map<String, Integer>> counts = new ArrayList<>();

    Head(List<Row> rows, FileSettings settings) {
        this.rows = rows;
        missing = new MissingValues(settings);
        for (Row row : rows) {
            for (int j = 0; j < row.width() && !row.isComment(); j++) {
                if (j == counts.size()) {
                    counts.add(new HashMap<>());
                }
                if (!missing.contains(row.cell(j))) {
                    counts.get(j).merge(row.cell(j), 1, Integer::sum);
                }
            }
        }
        numericColumns = IntStream.range(0, counts.size())
                .filter(this::isNumeric)
                .boxed()
                .toList();
    }

    /** The rows of a source that make its head. */
    static List<Row> take(Iterator<Row> source) {
        List<Row> rows = new ArrayList<>();
        int cells = 0;
        while (rows.size() < MOST_ROWS && cells < MOST_CELLS && source.hasNext()) {
            Row row = source.next();
            if (!row.isBlank()) {
                rows.add(row);
                cells += row.width();
            }
        }
        return rows;
    }

    List<Row> rows() {
        return rows;
    }

    boolean hasNumbers() {
        return !numericColumns.isEmpty();
    }

    /**
     * Of the rows that have words where the others have numbers, the one with the most different cells, and the first of
     * equals. So it is no title, no row of group labels, and no row of units. A comment serves only if no other row can.
     */
    Row header(Origin origin, FileSettings settings) {
        int fullest = rows.stream()
                .filter(row -> !row.isComment())
                .mapToInt(Row::filled)
                .max()
                .orElse(0);
        List<Row> wide = rows.stream().filter(row -> 2 * row.filled() > fullest).toList();
        List<Row> naming = wide.stream().filter(this::couldName).toList();
        Optional<Row> widest = naming.stream()
                .filter(row -> !row.isComment())
                .reduce((best, next) -> breadth(next) > breadth(best) ? next : best);
        Row header = widest.or(() -> naming.stream().takeWhile(Row::isComment).reduce((first, last) -> last))
                .or(() -> wide.stream().filter(row -> !row.isComment()).findFirst())
                .orElseThrow(() -> origin.error("the file has no patients"));
        String remedy = "name the header's row with " + settings.spell(FileKey.HEADER_ROW, "N");
        if (header.cells().stream().allMatch(cell -> missing.contains(cell) || Spelling.isNumber(cell))) {
            throw origin.error(header.line(), "the first row must name the columns; add a header, or " + remedy);
        }
        List<Row> dataAbove = wide.stream()
                .filter(row -> row.line() < header.line() && !row.isComment() && isLikeData(row))
                .toList();
        if (!dataAbove.isEmpty()) {
            throw origin.error(
                    header.line(),
                    "this looks like the header, but row " + dataAbove.get(0).line()
                            + " above it looks like data; keep one table, or " + remedy);
        }
        return header;
    }

    /** A header that is written as a comment, without its #. */
    static Row uncommented(Row header) {
        List<String> names = new ArrayList<>(header.cells());
        names.set(0, COMMENT_SIGN.matcher(names.get(0)).replaceFirst(""));
        return new Row(header.line(), names);
    }

    /** Whether a row under the header holds more labels or units: words but no numbers in the numeric columns. */
    boolean continuesHeader(Row row) {
        return numbers(row) == 0 && words(row) > 0 && !sharesLabel(row, 2 + repeatsOfHeader());
    }

    /** In a long head, a label of patients recurs more often than a name that several header rows share. */
    private int repeatsOfHeader() {
        return rows.size() > 10 ? 1 : 0;
    }

    private boolean couldName(Row row) {
        if (hasNumbers()) {
            return words(row) > numbers(row);
        }
        return !sharesLabel(row, 2 + repeatsOfHeader());
    }

    private boolean isLikeData(Row row) {
        return numbers(row) > 1
                && numbers(row)
                        == row.cells().stream().filter(Spelling::isNumber).count()
                && words(row) == 0;
    }

    /** Row names have an empty cell above them, which counts. */
    private static long breadth(Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).distinct().count() + (row.start() == 1 ? 1 : 0);
    }

    private boolean sharesLabel(Row row, int times) {
        return !row.isComment()
                && IntStream.range(0, row.width()).anyMatch(j -> counts.get(j).getOrDefault(row.cell(j), 0) >= times);
    }

    /** The row's numbers in the numeric columns. */
    long numbers(Row row) {
        return numericColumns.stream()
                .filter(j -> Spelling.isNumber(row.cell(j)))
                .count();
    }

    private long words(Row row) {
        return numericColumns.stream()
                .filter(j -> !missing.contains(row.cell(j)) && !Spelling.isNumber(row.cell(j)))
                .count();
    }

    private boolean isNumeric(int column) {
        return counts.get(column).entrySet().stream()
                                .mapToInt(text -> Spelling.isNumber(text.getKey()) ? text.getValue() : -text.getValue())
                                .sum()
                        >= 0
                && !counts.get(column).isEmpty();
    }
}

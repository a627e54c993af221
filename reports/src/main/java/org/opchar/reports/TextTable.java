package org.opchar.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Question;
import org.opchar.core.text.Numbers;
import tech.tablesaw.api.Table;

/** Lays a table of text out for a terminal. Tablesaw's printer centres the headers and cannot align to the left. */
final class TextTable {
    private TextTable() {}

    /** The first column is aligned to the left, and the others to the right. */
    static String render(List<String> headers, Table table) {
        List<List<String>> columns = new ArrayList<>();
        for (int j = 0; j < table.columnCount(); j++) {
            List<String> cells = Stream.concat(Stream.of(headers.get(j)), table.stringColumn(j).asList().stream())
                    .map(TextTable::printable)
                    .toList();
            int width = cells.stream().mapToInt(String::length).max().orElseThrow();
            boolean left = j == 0;
            columns.add(cells.stream()
                    .map(cell -> left
                            ? cell + " ".repeat(width - cell.length())
                            : " ".repeat(width + 2 - cell.length()) + cell)
                    .toList());
        }
        StringBuilder text = new StringBuilder();
        for (int row = 0; row <= table.rowCount(); row++) {
            StringBuilder line = new StringBuilder();
            for (List<String> column : columns) {
                line.append(column.get(row));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    /** A builder whose column names cannot clash, whatever the headers are. */
    static TableBuilder builder(List<String> headers) {
        return new TableBuilder(
                IntStream.range(0, headers.size()).mapToObj(j -> "column" + j).toList());
    }

    /** Control characters in users' text would break lines or steer the terminal. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /** As in "one-sided alpha 0.025; lower outcomes are better". */
    static String describe(Question question) {
        return (question.sides() == 1 ? "one" : "two") + "-sided alpha " + Numbers.format(question.alpha())
                + (question.margin() > 0 ? ", margin " + Numbers.format(question.margin()) : "")
                + (question.direction() == Direction.LESS ? ", lower outcomes are better" : "");
    }

    /** Decimals that show two or three digits of a value of this size, and at least {@code fewest}. */
    static int decimals(double size, int fewest) {
        return size > 0 ? Math.max(fewest, Math.min(12, 1 - (int) Math.floor(StrictMath.log10(size)))) : fewest;
    }
}

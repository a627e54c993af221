package org.opchar.scenarios.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.opchar.core.text.Keywords;

/** What stands between the cells of a text file, in the order in which equally good guesses are preferred. */
enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    BAR('|'),
    COMMA(','),
    SPACE(' ');

    final char sign;

    Separator(char sign) {
        this.sign = sign;
    }

    /** By name or by sign. */
    static Separator parse(String text) {
        return withSign(text.equals("\\t") ? "\t" : text).orElseGet(() -> Keywords.parse(Separator.class, text));
    }

    static Optional<Separator> withSign(String text) {
        return Arrays.stream(values())
                .filter(separator -> text.equals(String.valueOf(separator.sign)))
                .findFirst();
    }

    /**
     * The one that cuts the most rows into the same number of cells. Spaces occur in titles and labels too, so they count
     * only where nothing else cuts two rows alike.
     */
    static Separator guess(Function<Separator, List<Row>> heads) {
        Separator best = COMMA;
        long most = 0;
        for (Separator separator : values()) {
            if (separator == SPACE && most > 1) {
                break;
            }
            List<Row> rows = heads.apply(separator);
            long alike = rowsAlike(rows);
            if (alike > most && (separator != SPACE || isTable(rows, alike))) {
                best = separator;
                most = alike;
            }
        }
        return best;
    }

    /** And not one column of phrases. Row names leave the header one cell short. */
    private static boolean isTable(List<Row> rows, long alike) {
        return alike + 1 >= Math.max(3, rows.size())
                && rows.stream().skip(1).allMatch(row -> row.cells().stream().anyMatch(Spelling::isNumber));
    }

    private static long rowsAlike(List<Row> rows) {
        return rows.stream()
                .filter(row -> row.width() > 1)
                .collect(Collectors.groupingBy(Row::width, Collectors.counting()))
                .values()
                .stream()
                .max(Long::compare)
                .orElse(0L);
    }
}

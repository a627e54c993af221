package org.opchar.scenarios.table;

import java.util.List;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Place;
import org.opchar.scenarios.source.SourceFile;

/**
 * Where a table's rows come from.
 *
 * @param name the file, with the sheet if it has several
 * @param format as in "UTF-8 text with commas"
 * @param remarks choices that the user should know of
 */
record Origin(SourceFile source, String name, String format, NumberStyle.Habit habit, List<String> remarks) {
    InputException error(String message) {
        return new InputException(message).at(name);
    }

    InputException error(long line, String message) {
        return new InputException(message).at(new Place(name, line, ""));
    }

    /** Refuses a table of this size if it is past a limit. */
    void requireRoom(long rows, long columns) {
        if (rows > Limits.TABLE_ROWS) {
            throw error(Limits.passed("the table", Limits.TABLE_ROWS, "row"));
        }
        if (columns > Limits.TABLE_COLUMNS) {
            throw error(Limits.passed("the table", Limits.TABLE_COLUMNS, "column"));
        }
        if (rows * columns > Limits.TABLE_CELLS) {
            throw error(Limits.passed("the table", Limits.TABLE_CELLS, "cell"));
        }
    }
}

package org.opchar.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.opchar.core.text.Names;
import org.opchar.engine.UseCase;
import org.opchar.reports.format.Csv;
import org.opchar.reports.format.Table;
import org.opchar.reports.stored.StoredRow;

/** The answer of a search: the rows of the table that its folder would hold, at the same 12 significant digits. */
public final class ResultTable {
    private final String csv;
    private final List<String> columns;
    private final List<Row> rows = new ArrayList<>();
    private final List<String> notes;
    private final List<String> warnings;

    /** One row. Columns may be added in later releases, so they are read by name. */
    public static final class Row {
        private final StoredRow cells;
        private final List<String> columns;

        private Row(StoredRow cells, List<String> columns) {
            this.cells = cells;
            this.columns = columns;
        }

        /**
         * A cell as it is written.
         *
         * @throws IllegalArgumentException if there is no such column
         */
        public String text(String column) {
            return cells.text(Names.require("column", column, columns));
        }

        /**
         * NaN for an empty cell.
         *
         * @throws IllegalArgumentException if there is no such column, or it holds text
         */
        public double number(String column) {
            return cells.number(Names.require("column", column, columns));
        }
    }

    private ResultTable(Table table, LibraryClient client) throws IOException {
        StringBuilder text = new StringBuilder();
        Csv.write(table, text);
        csv = text.toString();
        columns = List.copyOf(table.columnNames());
        StoredRow.forEach(Path.of("table"), table, row -> rows.add(new Row(row, columns)));
        notes = List.copyOf(client.notes);
        warnings = List.copyOf(client.warnings);
    }

    static ResultTable of(UseCase<Table> search) throws IOException, InterruptedException {
        LibraryClient client = new LibraryClient();
        return new ResultTable(client.run(search), client);
    }

    static ResultTable inMemory(UseCase<Table> search) throws InterruptedException {
        try {
            return of(search);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<String> columns() {
        return columns;
    }

    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** The same bytes as the file. */
    public String csv() {
        return csv;
    }

    /** How the data were read, who was left out, and what the methods assume. The wording may change. */
    public List<String> notes() {
        return notes;
    }

    /** Signs that the study does not say what its author meant. The wording may change. */
    public List<String> warnings() {
        return warnings;
    }
}

package org.opchar.scenarios.table;

import java.util.List;
import java.util.stream.IntStream;

/** Collects the rows of a table into columns. */
final class TableCells {
    private final Origin origin;
    private final FileSettings settings;

    private final Row header;
    private final List<ColumnCells> columns;
    private final IntStream.Builder lines = IntStream.builder();
    private int rows;

    /** {@code expectedRows} lets a table that is too large be refused before it is read. */
    TableCells(Origin origin, FileSettings settings, Row header, long expectedRows) {
        origin.requireRoom(expectedRows, header.width());
        this.origin = origin;
        this.settings = settings;
        this.header = header;
        MissingValues missing = new MissingValues(settings);
        columns = header.cells().stream().map(name -> new ColumnCells(missing)).toList();
    }

    void add(Row row) {
        origin.requireRoom(++rows, columns.size());
        for (int j = 0; j < columns.size(); j++) {
            columns.get(j).add(row.cell(j));
        }
        lines.add((int) row.line());
    }

    /** Whether an earlier row has this text in this column. */
    boolean holds(int column, String text) {
        return column < columns.size() && columns.get(column).holds(text);
    }

    int distinct(int column) {
        return columns.get(column).distinct();
    }

    /** {@code skipped} describes the rows that were not added. */
    RawTable finish(List<String> skipped) {
        if (rows == 0) {
            throw origin.error("the file has no patients");
        }
        return new RawTable(
                origin,
                settings,
                header,
                columns.stream().map(ColumnCells::take).toList(),
                lines.build().toArray(),
                skipped);
    }
}

package org.opchar.reports.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.opchar.core.analysis.RowName;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Fills a table row by row. The first row decides which columns hold text and which numbers. */
public final class TableBuilder {
    private final List<String> names;
    private final List<Column<?>> columns = new ArrayList<>();

    public TableBuilder(List<String> names) {
        this.names = names;
    }

    /** Each cell is a string or a number; NaN is a missing number. A {@link RowName} fills its design's column too, if it has one. */
    public void add(List<?> first, Object... rest) {
        List<Object> cells = new ArrayList<>(first);
        cells.addAll(Arrays.asList(rest));
        for (int j = 0; j < cells.size(); j++) {
            if (cells.get(j) instanceof RowName row) {
                cells.remove(j);
                cells.addAll(j, row.cells());
            }
        }
        if (cells.size() != names.size()) {
            throw new IllegalArgumentException("the row " + cells + " does not fit the columns " + names);
        }
        for (int j = 0; j < cells.size(); j++) {
            if (columns.size() == j) {
                columns.add(
                        cells.get(j) instanceof Number
                                ? DoubleColumn.create(names.get(j))
                                : StringColumn.create(names.get(j)));
            }
            if (cells.get(j) instanceof Number number) {
                ((DoubleColumn) columns.get(j)).append(number.doubleValue());
            } else {
                ((StringColumn) columns.get(j)).append((String) cells.get(j));
            }
        }
    }

    public Table build() {
        Table table = Table.create();
        for (int j = 0; j < names.size(); j++) {
            table.addColumns(columns.isEmpty() ? StringColumn.create(names.get(j)) : columns.get(j));
        }
        return table;
    }
}

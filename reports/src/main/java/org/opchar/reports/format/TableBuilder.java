package org.opchar.reports.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.opchar.core.analysis.RowName;

/** Fills a table row by row. */
public final class TableBuilder {
    private final List<String> names;
    private final List<List<Object>> rows = new ArrayList<>();

    public TableBuilder(List<String> names) {
        if (Set.copyOf(names).size() < names.size()) {
            throw new IllegalArgumentException("the columns " + names + " repeat a name");
        }
        this.names = List.copyOf(names);
    }

    /** Each cell is a string or a number; NaN is a missing number. A {@link RowName} fills its design's column too, if it has one. */
    public void add(List<?> first, Object... rest) {
        List<Object> cells = new ArrayList<>(names.size());
        for (List<?> part : List.of(first, Arrays.asList(rest))) {
            for (Object cell : part) {
                if (cell instanceof RowName row) {
                    cells.addAll(row.cells());
                } else {
                    cells.add(cell instanceof Number number ? (Object) number.doubleValue() : (String) cell);
                }
            }
        }
        if (cells.size() != names.size()) {
            throw new IllegalArgumentException("the row " + cells + " does not fit the columns " + names);
        }
        rows.add(List.copyOf(cells));
    }

    public Table build() {
        return new Table(names, List.copyOf(rows));
    }
}

package org.opchar.scenarios.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;

/** The cells of one column, as they are read. A text that repeats is held once, and checked once for a missing value. */
final class ColumnCells {
    /** Beyond this many different texts the column holds measurements or identifiers, which seldom repeat. */
    private static final int MOST_REMEMBERED = 16_384;

    private final MissingValues missing;
    private final Map<String, String> remembered = new HashMap<>();
    private final ArrayList<String> cells = new ArrayList<>();

    ColumnCells(MissingValues missing) {
        this.missing = missing;
    }

    void add(String cell) {
        String text = remembered.get(cell);
        if (text == null) {
            text = missing.contains(cell) ? "" : cell;
            if (remembered.size() < MOST_REMEMBERED) {
                remembered.put(cell, text);
            }
        }
        cells.add(text);
    }

    boolean holds(String text) {
        return text.equals(remembered.get(text)) || (remembered.size() == MOST_REMEMBERED && cells.contains(text));
    }

    int distinct() {
        return new HashSet<>(cells).size();
    }

    /** Empty where a value is missing. It gives them up, so that a large table is not held twice. */
    String[] take() {
        String[] texts = cells.toArray(String[]::new);
        cells.clear();
        cells.trimToSize();
        return texts;
    }
}

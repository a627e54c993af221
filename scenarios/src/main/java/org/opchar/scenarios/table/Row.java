package org.opchar.scenarios.table;

import java.util.List;
import java.util.stream.Collectors;

/**
 * One row of a file, as text.
 *
 * @param line its line in a text file, its row in a sheet, or its observation in a SAS file
 */
record Row(long line, List<String> cells) {
    private static final int MOST_SHOWN = 60;

    /** Empty beyond the last cell. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    int width() {
        return cells.size();
    }

    /** The first column that holds anything, or the width. */
    int start() {
        int column = 0;
        while (column < width() && cells.get(column).isEmpty()) {
            column++;
        }
        return column;
    }

    /** The width without trailing empty cells. */
    int extent() {
        int extent = width();
        while (extent > 0 && cells.get(extent - 1).isEmpty()) {
            extent--;
        }
        return extent;
    }

    int filled() {
        int filled = 0;
        for (String cell : cells) {
            filled += cell.isEmpty() ? 0 : 1;
        }
        return filled;
    }

    boolean isBlank() {
        return start() == width();
    }

    /** A lone # before other cells is a column's name, and #N/A is a value. */
    boolean isComment() {
        String first = cell(0);
        return first.startsWith("#") && !first.equals("#N/A") && !(first.equals("#") && filled() > 1);
    }

    /** The start of its text, for messages. */
    String excerpt() {
        String text =
                cells.stream().filter(cell -> !cell.isEmpty()).limit(MOST_SHOWN).collect(Collectors.joining(", "));
        return text.length() > MOST_SHOWN ? text.substring(0, MOST_SHOWN) + "..." : text;
    }
}

package org.opchar.core.analysis;

import java.io.Serializable;
import java.util.List;

/**
 * One method under one design.
 *
 * @param design empty in a study without designs; it holds no colon
 */
public record RowName(String design, String method) implements Serializable {
    private static final String BETWEEN = ": ";

    /** The name with this {@link #label}, in a study that has designs or in one that has none. */
    public static RowName parse(String label, boolean hasDesigns) {
        int end = hasDesigns ? label.indexOf(BETWEEN) : -1;
        return end < 0
                ? new RowName("", label)
                : new RowName(label.substring(0, end), label.substring(end + BETWEEN.length()));
    }

    /** As in "sequential: zprop". */
    public String label() {
        return design.isEmpty() ? method : design + BETWEEN + method;
    }

    /** For a benchmark: the row that another is compared with among the methods of its own design. */
    public RowName amongMethodsOf(RowName row) {
        return new RowName(row.design, method);
    }

    /** For a benchmark: the row that another is compared with among the designs of its own method. */
    public RowName amongDesignsOf(RowName row) {
        return new RowName(design, row.method);
    }

    /** What it is in a table. */
    public List<String> cells() {
        return design.isEmpty() ? List.of(method) : List.of(design, method);
    }
}

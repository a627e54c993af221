package org.opchar.scenarios.expression;

import java.util.Arrays;
import java.util.List;

/** A covariate's values in the rows of a file. Categories are numbers from 1. It is equal only to itself. */
public final class FileColumn {
    private final double[] values;
    private final List<String> levels;

    /** {@code levels} is empty for a numeric covariate. */
    public FileColumn(double[] values, List<String> levels) {
        this.values = values.clone();
        this.levels = List.copyOf(levels);
    }

    public List<String> levels() {
        return levels;
    }

    public boolean isBinary() {
        return levels.isEmpty() && Arrays.stream(values).allMatch(value -> value == 0 || value == 1);
    }

    public long distinctValues() {
        return Arrays.stream(values).distinct().count();
    }

    /** The rows are numbered from 1. */
    double[] at(double[] rows) {
        double[] found = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            found[i] = values[(int) rows[i] - 1];
        }
        return found;
    }
}

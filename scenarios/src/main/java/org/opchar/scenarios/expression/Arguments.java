package org.opchar.scenarios.expression;

import java.util.List;

/** The evaluated arguments of a distribution, read a row at a time. */
public final class Arguments {
    private final double[][] columns;
    private final double[] row;

    private Arguments(double[][] columns) {
        this.columns = columns;
        row = new double[columns.length];
    }

    static Arguments of(List<Expression> expressions, Frame frame) {
        double[][] columns = new double[expressions.size()][];
        for (int j = 0; j < columns.length; j++) {
            columns[j] = expressions.get(j).evaluate(frame);
        }
        return new Arguments(columns);
    }

    /** The arguments of one row, in an array that the next call overwrites. */
    public double[] at(int index) {
        for (int j = 0; j < row.length; j++) {
            row[j] = columns[j][columns[j].length == 1 ? 0 : index];
        }
        return row;
    }

    /** One value per row, or a single one for all. */
    double[] column(int argument) {
        return columns[argument];
    }
}

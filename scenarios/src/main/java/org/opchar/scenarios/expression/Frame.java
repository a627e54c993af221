package org.opchar.scenarios.expression;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The rows, usually patients, over which expressions are evaluated: their named columns and a source of draws. */
public final class Frame {
    private final int rows;
    private final Draws draws;
    private final Map<String, double[]> columns;

    /** Gives the values of a draw, the same ones each time it is asked; NaN where the arguments are invalid. */
    @FunctionalInterface
    public interface Draws {
        double[] draw(Expression.Draw draw, Arguments arguments, int rows);
    }

    private Frame(int rows, Draws draws, Map<String, double[]> columns) {
        this.rows = rows;
        this.draws = draws;
        this.columns = columns;
    }

    /** A single row, for values that hold for a whole study. */
    public static Frame single(Draws draws) {
        return new Frame(1, draws, new HashMap<>());
    }

    public static Frame withoutDraws() {
        return withoutDraws(1);
    }

    public static Frame withoutDraws(int rows) {
        Draws none = (draw, arguments, count) -> {
            throw new IllegalStateException("a draw where none is allowed: " + draw);
        };
        return new Frame(rows, none, new HashMap<>());
    }

    /** A frame in which this single row's values hold for every row. */
    public Frame expanded(int newRows, Draws newDraws) {
        return new Frame(newRows, newDraws, new HashMap<>(columns));
    }

    public void put(String name, double[] column) {
        columns.put(name, column);
    }

    /** The column with one value per row. */
    public double[] widen(double[] column) {
        if (column.length == rows) {
            return column;
        }
        double[] wide = new double[rows];
        Arrays.fill(wide, column[0]);
        return wide;
    }

    public int rows() {
        return rows;
    }

    public double[] get(String name) {
        return requireNonNull(columns.get(name), name);
    }

    double[] draw(Expression.Draw draw, Arguments arguments) {
        return draws.draw(draw, arguments, rows);
    }
}

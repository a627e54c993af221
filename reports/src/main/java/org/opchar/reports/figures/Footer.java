package org.opchar.reports.figures;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.DoubleFunction;

/** Rows of numbers that stand under the ticks of a horizontal axis, such as a second scale or the numbers at risk. */
record Footer(String title, List<Row> rows) {
    static final Footer NONE = new Footer("", List.of());

    private static final int LINE = 14;
    private static final int NAME_ROOM = 84;

    /** {@code at} gives the text for a tick's value. */
    record Row(String name, DoubleFunction<String> at) {}

    int height() {
        return rows.isEmpty() ? 0 : LINE * (rows.size() + 1) + 4;
    }

    /** The room that the rows' names need to the left of the plot. */
    double margin() {
        return rows.stream()
                .mapToDouble(row -> Theme.width(name(row), Theme.SMALL) + 14)
                .max()
                .orElse(0);
    }

    void draw(Graphics2D g, Scale x, Rectangle2D area, double top) {
        if (rows.isEmpty()) {
            return;
        }
        Theme.write(
                g,
                Theme.fit(title, Theme.TEXT, area.getWidth() + 12),
                Theme.TEXT,
                Theme.DARK,
                area.getCenterX(),
                top + 10,
                0.5);
        List<Double> ticks = x.tickValues(area.getWidth());
        double widest = rows.stream()
                .flatMap(row -> ticks.stream().map(row.at()::apply))
                .mapToDouble(text -> Theme.width(text, Theme.SMALL))
                .max()
                .orElse(0);
        double free = Double.NEGATIVE_INFINITY;
        for (double tick : ticks) {
            double place = x.place(tick, area.getX(), area.getWidth());
            if (place >= free) {
                free = place + widest + 6;
                for (int i = 0; i < rows.size(); i++) {
                    String text = rows.get(i).at().apply(tick);
                    if (!text.isEmpty()) {
                        Theme.write(g, text, Theme.SMALL, Theme.MUTED, place, baseline(top, i), 0.5);
                    }
                }
            }
        }
        for (int i = 0; i < rows.size(); i++) {
            if (!rows.get(i).name().isEmpty()) {
                Theme.write(g, name(rows.get(i)), Theme.SMALL, Theme.DARK, 4, baseline(top, i), 0);
            }
        }
    }

    private static double baseline(double top, int row) {
        return top + 11 + LINE * (row + 1);
    }

    private static String name(Row row) {
        return Theme.fit(row.name(), Theme.SMALL, NAME_ROOM);
    }
}

package org.opchar.reports.figures;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;

/** A panel with a named row for each item, in which marks stand on one horizontal scale. */
final class RowPanel {
    private static final int WIDTH = 360;
    private static final int ROW = 20;
    private static final int NAME_ROOM = 130;

    private RowPanel() {}

    /** A marker, a bar or both; what is NaN is not drawn. */
    record Mark(SeriesStyle look, Interval interval) {}

    /** {@code remark} stands to the right. */
    record Row(String name, List<Mark> marks, String remark) {}

    static Panel of(String heading, String axis, List<Row> rows, double reference) {
        Scale scale = Scale.of(
                axis, rows.stream().flatMap(row -> row.marks().stream()).map(Mark::interval), reference);
        double left = 12
                + Math.min(
                        NAME_ROOM,
                        rows.stream()
                                .mapToDouble(row -> Theme.width(row.name(), Theme.TEXT))
                                .max()
                                .orElseThrow());
        double right = 10
                + Math.max(
                        scale.widestLabel(150) / 2,
                        rows.stream()
                                .mapToDouble(row -> Theme.width(row.remark(), Theme.SMALL))
                                .max()
                                .orElseThrow());
        Rectangle2D area = new Rectangle2D.Double(left, Plots.HEADING, WIDTH - left - right, ROW * rows.size());
        return new Panel(WIDTH, (int) area.getMaxY() + Plots.AXIS + 6, heading, g -> {
            Plots.heading(g, heading, 4, WIDTH);
            NumberAxis hidden = new NumberAxis();
            hidden.setVisible(false);
            XYPlot plot = Plots.points(List.of(), look -> List.of(), false, scale.axis(area.getWidth(), true), hidden);
            plot.setRangeGridlinesVisible(false);
            scale.marker().ifPresent(marker -> plot.addDomainMarker(marker, Layer.BACKGROUND));
            Plots.draw(g, plot, area);
            for (int i = 0; i < rows.size(); i++) {
                Row row = rows.get(i);
                double y = area.getY() + ROW * (i + 0.5);
                Theme.write(
                        g, Theme.fit(row.name(), Theme.TEXT, NAME_ROOM), Theme.TEXT, Theme.DARK, left - 8, y + 4, 1);
                if (!row.remark().isEmpty()) {
                    Theme.write(g, row.remark(), Theme.SMALL, Theme.MUTED, WIDTH - 4, y + 4, 1);
                }
                row.marks()
                        .forEach(mark -> draw(g, mark, value -> scale.place(value, area.getX(), area.getWidth()), y));
            }
        });
    }

    private static void draw(Graphics2D g, Mark mark, DoubleUnaryOperator x, double y) {
        Interval interval = mark.interval();
        g.setColor(mark.look().colour());
        if (interval.upper() > interval.lower()) {
            g.setStroke(Theme.BAR);
            g.draw(new Line2D.Double(x.applyAsDouble(interval.lower()), y, x.applyAsDouble(interval.upper()), y));
        }
        if (interval.isKnown()) {
            g.fill(AffineTransform.getTranslateInstance(x.applyAsDouble(interval.value()), y)
                    .createTransformedShape(mark.look().marker(1)));
        }
    }
}

package org.opchar.reports.figures;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;

/** Plots in the house style, whose data fill exactly the rectangle that they are given. */
final class Plots {
    /** The room for a horizontal axis. */
    static final int AXIS = 38;

    /** The room for a panel's heading. */
    static final int HEADING = 24;

    private Plots() {}

    /** One marker with its Monte Carlo intervals. */
    record Point(Interval x, Interval y) {}

    /** Each method's points, with bars for their intervals, and joined by a line if asked. */
    static XYPlot points(
            List<SeriesStyle> looks,
            Function<SeriesStyle, List<Point>> points,
            boolean joined,
            ValueAxis x,
            ValueAxis y) {
        XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
        XYErrorRenderer renderer = new XYErrorRenderer();
        renderer.setCapLength(0);
        renderer.setErrorStroke(new BasicStroke(1.1f));
        renderer.setDrawOutlines(false);
        renderer.setDefaultLinesVisible(joined);
        for (SeriesStyle look : looks) {
            XYIntervalSeries series = new XYIntervalSeries(look.label());
            for (Point point : points.apply(look)) {
                if (point.x.isKnown() && point.y.isKnown()) {
                    series.add(
                            point.x.value(),
                            point.x.lower(),
                            point.x.upper(),
                            point.y.value(),
                            point.y.lower(),
                            point.y.upper());
                }
            }
            int index = data.getSeriesCount();
            renderer.setSeriesPaint(index, look.colour());
            renderer.setSeriesStroke(index, look.line());
            renderer.setSeriesShape(
                    index, look.marker(series.getItemCount() > 40 ? 0.4 : series.getItemCount() > 12 ? 0.65 : 0.9));
            data.addSeries(series);
        }
        return styled(data, x, y, renderer);
    }

    static XYPlot styled(XYDataset data, ValueAxis x, ValueAxis y, XYItemRenderer renderer) {
        XYPlot plot = new XYPlot(data, x, y, renderer);
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setInsets(RectangleInsets.ZERO_INSETS);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setDomainGridlinePaint(Theme.GRID);
        plot.setRangeGridlinePaint(Theme.GRID);
        plot.setDomainGridlineStroke(Theme.THIN);
        plot.setRangeGridlineStroke(Theme.THIN);
        plot.setFixedDomainAxisSpace(new AxisSpace());
        plot.setFixedRangeAxisSpace(new AxisSpace());
        return plot;
    }

    /** A panel of one plot, which is made from its two axes, and gets the vertical one's reference line. */
    static Panel panel(String heading, Scale x, Scale y, BiFunction<ValueAxis, ValueAxis, XYPlot> plotter) {
        return panel(heading, x, y, Footer.NONE, plotter);
    }

    static Panel panel(
            String heading, Scale x, Scale y, Footer footer, BiFunction<ValueAxis, ValueAxis, XYPlot> plotter) {
        int width = 360;
        int height = 200;
        double left = Math.max(y.breadth(height), footer.margin());
        Rectangle2D area = new Rectangle2D.Double(
                left, HEADING, width - left - Math.max(18, x.widestLabel(width) / 2 + 3), height);
        return new Panel(width, HEADING + height + AXIS + 6 + footer.height(), heading, g -> {
            heading(g, heading, 4, width);
            XYPlot plot = plotter.apply(x.axis(area.getWidth(), true), y.axis(height, false));
            y.marker().ifPresent(marker -> plot.addRangeMarker(marker, Layer.BACKGROUND));
            draw(g, plot, area);
            footer.draw(g, x, area, area.getMaxY() + AXIS + 4);
        });
    }

    /** The axes go outside the area. */
    static void draw(Graphics2D g, XYPlot plot, Rectangle2D area) {
        plot.draw(g, area, null, null, null);
    }

    static void heading(Graphics2D g, String text, double left, double width) {
        Theme.write(g, Theme.fit(text, Theme.HEADING, width - left - 4), Theme.HEADING, Theme.DARK, left, 16, 0);
    }
}

package org.opchar.reports.figures;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;

/** A panel per setting, with a row per method and a column per metric. */
final class DotPanels {
    private static final int NAME_ROOM = 100;
    private static final int LINE = 14;
    private static final int USUAL_WIDTH = 360;

    private final List<SeriesStyle> looks;
    private final List<Metric> metrics;
    private final List<Scale> scales;
    private final int rowHeight;
    private final double nameWidth;
    private final double plotWidth;
    private final double gap;
    private final int width;

    DotPanels(StoredRun run, List<Metric> metrics, List<Setting> settings) {
        looks = SeriesStyle.of(run.methods());
        this.metrics = metrics;
        scales = metrics.stream().map(metric -> Scale.of(run, metric, settings)).toList();
        nameWidth = looks.stream()
                .flatMap(look -> name(look).stream())
                .mapToDouble(line -> Theme.width(line, Theme.TEXT))
                .max()
                .orElseThrow();
        rowHeight = looks.stream().anyMatch(look -> name(look).size() > 1) ? 2 * LINE + 3 : LINE + 1;
        // Tick labels hang over the ends of an axis by up to half their width.
        gap = 6
                + scales.stream()
                        .mapToDouble(scale -> scale.widestLabel(110))
                        .max()
                        .orElseThrow();
        double room = Math.max(90, (USUAL_WIDTH - nameWidth - 12) / metrics.size() - gap);
        plotWidth = DoubleStream.iterate(room, length -> length + 10)
                .filter(length -> scales.stream().allMatch(scale -> scale.hasTwoTicks(length)))
                .findFirst()
                .orElseThrow();
        width = (int) (nameWidth + 12 + metrics.size() * (plotWidth + gap));
    }

    Panel panel(String heading, Setting setting) {
        int rows = rowHeight * looks.size() + 4;
        String description =
                heading + ": " + Words.and(metrics.stream().map(Metric::title).toList()) + " by method";
        return new Panel(width, Plots.HEADING + rows + Plots.AXIS + 6, description, g -> {
            Plots.heading(g, heading, 4, width);
            for (int row = 0; row < looks.size(); row++) {
                List<String> lines = name(looks.get(row));
                for (int i = 0; i < lines.size(); i++) {
                    Theme.write(
                            g,
                            lines.get(i),
                            Theme.TEXT,
                            Theme.DARK,
                            4 + nameWidth,
                            middle(row) + 4 + LINE * (i - (lines.size() - 1) / 2.0),
                            1);
                }
            }
            for (int j = 0; j < metrics.size(); j++) {
                column(
                        g,
                        setting,
                        j,
                        new Rectangle2D.Double(nameWidth + 16 + j * (plotWidth + gap), Plots.HEADING, plotWidth, rows));
            }
        });
    }

    private void column(Graphics2D g, Setting setting, int j, Rectangle2D area) {
        g.setColor(Theme.GRID);
        g.setStroke(Theme.THIN);
        for (int row = 0; row < looks.size(); row++) {
            g.draw(new Line2D.Double(area.getMinX(), middle(row), area.getMaxX(), middle(row)));
        }
        NumberAxis rows = new NumberAxis();
        rows.setRange(area.getMinY(), area.getMaxY());
        rows.setInverted(true);
        rows.setVisible(false);
        Metric metric = metrics.get(j);
        XYPlot plot = Plots.points(
                looks,
                look -> List.of(new Plots.Point(
                        Interval.of(metric, setting.get(metric, look.label())),
                        Interval.around(middle(looks.indexOf(look)), 0))),
                false,
                scales.get(j).axis(plotWidth, true),
                rows);
        plot.setRangeGridlinesVisible(false);
        scales.get(j).marker().ifPresent(marker -> plot.addDomainMarker(marker, Layer.BACKGROUND));
        Plots.draw(g, plot, area);
    }

    /** On one or two lines. */
    private List<String> name(SeriesStyle look) {
        List<String> lines = Theme.wrap(
                metrics.stream().anyMatch(Metric::isRate) ? look.shown() : look.label(), Theme.TEXT, NAME_ROOM);
        return lines.size() <= 2
                ? lines
                : List.of(
                        lines.get(0),
                        Theme.fit(String.join(" ", lines.subList(1, lines.size())), Theme.TEXT, NAME_ROOM));
    }

    private double middle(int row) {
        return Plots.HEADING + rowHeight * (row + 0.5);
    }
}

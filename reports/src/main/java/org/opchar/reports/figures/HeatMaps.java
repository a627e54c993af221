package org.opchar.reports.figures;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.opchar.core.text.Numbers;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;

/** A panel per method, of one metric over two swept parameters. Where several settings share a square, it shows the worst. */
final class HeatMaps {
    private static final int WIDTH = 340;
    private static final int HEIGHT = 190;
    private static final int SHADES = 8;
    private static final Color BLUE = new Color(0x0072b2);
    private static final Color VERMILION = new Color(0xd55e00);

    private final Metric metric;
    private final String across;
    private final String up;
    private final List<Double> columns;
    private final List<Double> rows;
    private final List<Setting> settings;
    private final Scale scale;
    private final double centre;

    HeatMaps(StoredRun run, Metric metric, String across, String up, List<Setting> settings) {
        this.metric = metric;
        this.across = across;
        this.up = up;
        this.settings = settings;
        columns = values(across);
        rows = values(up);
        Scale padded = Scale.of(
                metric.title(),
                settings.stream()
                        .flatMap(setting -> run.methods().stream()
                                .map(method -> Interval.around(
                                        setting.get(metric, method.label()).value(), 0))),
                run.reference(metric));
        scale = metric.isSigned()
                ? padded
                : new Scale(
                        padded.title(),
                        Math.max(0, padded.lowest()),
                        metric.isRate() ? Math.min(1, padded.highest()) : padded.highest(),
                        padded.reference());
        centre = Double.isNaN(scale.reference()) ? scale.lowest() : scale.reference();
    }

    Panel panel(Manifest.MethodFacts method) {
        double left = 30
                + rows.stream()
                        .mapToDouble(value -> Theme.width(tick(value), Theme.SMALL))
                        .max()
                        .orElseThrow();
        Rectangle2D area = new Rectangle2D.Double(left, Plots.HEADING, WIDTH - left - 18, HEIGHT);
        String description = method.shown() + ": " + metric.title() + " over " + across + " and " + up;
        return new Panel(WIDTH, Plots.HEADING + HEIGHT + Plots.AXIS + 6, description, g -> {
            Plots.heading(g, method.shown(), 4, WIDTH);
            squares(g, method.label(), area);
            labels(g, area);
        });
    }

    /** The colour key. */
    Panel key() {
        Rectangle2D bar = new Rectangle2D.Double(20, 4, 300, 12);
        return new Panel(WIDTH, 18 + Plots.AXIS, "Colour key for " + metric.title(), g -> {
            for (int x = 0; x < bar.getWidth(); x += 2) {
                g.setColor(colour(scale.lowest() + (scale.highest() - scale.lowest()) * (x + 1) / bar.getWidth()));
                g.fill(new Rectangle2D.Double(bar.getX() + x, bar.getY(), 2.5, bar.getHeight()));
            }
            var hidden = scale.axis(100, false);
            hidden.setVisible(false);
            var plot = Plots.points(List.of(), look -> List.of(), false, scale.axis(bar.getWidth(), true), hidden);
            plot.setDomainGridlinesVisible(false);
            plot.setRangeGridlinesVisible(false);
            scale.marker().ifPresent(plot::addDomainMarker);
            Plots.draw(g, plot, bar);
        });
    }

    /** Neighbours of one shade are drawn as one rectangle, which keeps a large grid's SVG small. */
    private void squares(Graphics2D g, String method, Rectangle2D area) {
        Comparator<Setting> order = Comparator.comparing((Setting setting) -> !Double.isNaN(value(setting, method)))
                .thenComparing(setting -> setting.counts(metric, method))
                .thenComparingDouble(setting -> metric.badness(value(setting, method)));
        Setting[][] worst = new Setting[rows.size()][columns.size()];
        for (Setting setting : settings) {
            int i = Collections.binarySearch(rows, setting.point().get(up));
            int j = Collections.binarySearch(columns, setting.point().get(across));
            if (worst[i][j] == null || order.compare(setting, worst[i][j]) > 0) {
                worst[i][j] = setting;
            }
        }
        double width = area.getWidth() / columns.size();
        double height = area.getHeight() / rows.size();
        for (int i = 0; i < rows.size(); i++) {
            double top = area.getMaxY() - (i + 1) * height;
            Color last = null;
            for (int j = 0; j < columns.size(); j++) {
                Color colour = worst[i][j] == null ? Color.WHITE : colour(value(worst[i][j], method));
                if (!colour.equals(last)) {
                    // To the row's end, and a little into the row below, so that no seam shows.
                    g.setColor(colour);
                    g.fill(new Rectangle2D.Double(
                            area.getX() + j * width, top, area.getWidth() - j * width, height + (i == 0 ? 0 : 0.5)));
                }
                last = colour;
            }
            g.setColor(Theme.DARK);
            double dot = Math.min(3, Math.min(width, height) / 3);
            for (int j = 0; j < columns.size(); j++) {
                if (worst[i][j] != null && worst[i][j].isMarked(metric, method)) {
                    g.fill(new Rectangle2D.Double(
                            area.getX() + (j + 0.5) * width - dot / 2, top + height / 2 - dot / 2, dot, dot));
                }
            }
        }
    }

    /** The squares are evenly spaced whatever their values, so the ticks name squares. */
    private void labels(Graphics2D g, Rectangle2D area) {
        g.setColor(Theme.MUTED);
        g.setStroke(Theme.THIN);
        g.draw(area);
        double width = area.getWidth() / columns.size();
        double widest = columns.stream()
                .mapToDouble(value -> Theme.width(tick(value), Theme.SMALL))
                .max()
                .orElseThrow();
        for (int j = 0; j < columns.size(); j += stride((widest + 10) / width)) {
            double x = area.getX() + (j + 0.5) * width;
            Theme.write(g, tick(columns.get(j)), Theme.SMALL, Theme.MUTED, x, area.getMaxY() + 15, 0.5);
            g.draw(new Line2D.Double(x, area.getMaxY(), x, area.getMaxY() + 3));
        }
        double height = area.getHeight() / rows.size();
        for (int i = 0; i < rows.size(); i += stride(18 / height)) {
            double y = area.getMaxY() - (i + 0.5) * height;
            Theme.write(g, tick(rows.get(i)), Theme.SMALL, Theme.MUTED, area.getX() - 6, y + 3.5, 1);
            g.draw(new Line2D.Double(area.getX() - 3, y, area.getX(), y));
        }
        Theme.write(
                g,
                Theme.fit(across, Theme.TEXT, area.getWidth()),
                Theme.TEXT,
                Theme.DARK,
                area.getCenterX(),
                area.getMaxY() + 31,
                0.5);
        g.rotate(-Math.PI / 2);
        Theme.write(g, Theme.fit(up, Theme.TEXT, HEIGHT), Theme.TEXT, Theme.DARK, -area.getCenterY(), 15, 0.5);
        g.rotate(Math.PI / 2);
    }

    /** White at the reference, deepening in steps to vermilion on its bad side and to blue on the other. */
    private Color colour(double value) {
        if (Double.isNaN(value)) {
            return Color.LIGHT_GRAY;
        }
        boolean above = value > centre;
        double reach = Math.max(scale.highest() - centre, centre - scale.lowest());
        double depth = Math.rint(SHADES * Math.abs(value - centre) / reach) / SHADES;
        Color end = above != metric.equals(Metric.POWER) ? VERMILION : BLUE;
        return new Color(mix(end.getRed(), depth), mix(end.getGreen(), depth), mix(end.getBlue(), depth));
    }

    /** A round number of squares between ticks, so that evenly swept values give round labels. */
    private static int stride(double atLeast) {
        return atLeast <= 1 ? 1 : atLeast <= 2 ? 2 : atLeast <= 5 ? 5 : 10 * stride(atLeast / 10);
    }

    private static int mix(int channel, double depth) {
        return (int) (250 + depth * (channel - 250));
    }

    private double value(Setting setting, String method) {
        return setting.get(metric, method).value();
    }

    private List<Double> values(String parameter) {
        return settings.stream()
                .map(setting -> setting.point().get(parameter))
                .distinct()
                .sorted()
                .toList();
    }

    private static String tick(double value) {
        return Numbers.significant(value, 4);
    }
}

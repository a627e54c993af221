package org.opchar.reports.figures;

import static java.util.Objects.requireNonNull;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;

/** Panels with a curve per method, of one metric against one swept parameter. */
final class CurvePanels {
    private static final int WIDTH = 360;

    private final List<SeriesStyle> looks;
    private final Metric metric;
    private final String parameter;

    private final Scale y;

    CurvePanels(StoredRun run, Metric metric, String parameter, List<Setting> settings) {
        looks = SeriesStyle.of(run.methods());
        this.metric = metric;
        this.parameter = parameter;

        y = Scale.of(run, metric, settings);
    }

    Panel panel(String heading, List<Setting> settings) {
        return panel(heading, settings, UnaryOperator.identity());
    }

    Panel panel(String heading, List<Setting> settings, UnaryOperator<Scale> across) {
        // Scenarios may sweep over different ranges.
        Scale x = across.apply(Scale.of(parameter, settings.stream().map(this::position), Double.NaN));
        int height = looks.size() > 8 ? 260 : 200;
        double left = y.breadth(height);
        Rectangle2D area = new Rectangle2D.Double(
                left, Plots.HEADING, WIDTH - left - Math.max(18, x.widestLabel(WIDTH) / 2 + 3), height);
        return new Panel(
                WIDTH,
                Plots.HEADING + height + Plots.AXIS + 6,
                heading + ": " + metric.title() + " against " + parameter,
                g -> {
                    Plots.heading(g, heading, 4, WIDTH);
                    XYPlot plot = Plots.points(
                            looks,
                            look -> settings.stream()
                                    .map(setting -> new Plots.Point(
                                            position(setting), Interval.of(metric, setting.get(metric, look.label()))))
                                    .toList(),
                            true,
                            x.axis(area.getWidth(), true),
                            y.axis(height, false));
                    y.marker().ifPresent(marker -> plot.addRangeMarker(marker, Layer.BACKGROUND));
                    Plots.draw(g, plot, area);
                });
    }

    private Interval position(Setting setting) {
        return Interval.around(requireNonNull(setting.point().get(parameter)), 0);
    }
}

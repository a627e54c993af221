package org.opchar.reports.figures;

import static java.util.Objects.requireNonNull;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;

/** Mean power against worst type I error, with one named point per method. */
final class TradeOff {
    private static final int WIDTH = 380;
    private static final int HEIGHT = 340;

    private final Map<SeriesStyle, Plots.Point> points = new LinkedHashMap<>();
    private final List<Rectangle2D> names = new ArrayList<>();
    private final List<Line2D> leaders = new ArrayList<>();
    private final Scale x;
    private final Scale y;
    private final Rectangle2D area;

    private TradeOff(StoredRun run) {
        List<String> tested = run.methods().stream()
                .map(Manifest.MethodFacts::label)
                .filter(label -> run.worst(Metric.TYPE1_ERROR, label).isPresent())
                .toList();
        for (SeriesStyle look : SeriesStyle.of(run.methods())) {
            if (tested.contains(look.label())) {
                List<MonteCarloEstimate> powers = run.counting(Metric.POWER).stream()
                        .map(setting -> setting.get(Metric.POWER, look.label()))
                        .toList();
                // Cells may share random numbers, and the mean of their errors bounds the error of their mean even
                // then.
                points.put(
                        look,
                        new Plots.Point(
                                Interval.of(
                                        Metric.TYPE1_ERROR,
                                        run.worst(Metric.TYPE1_ERROR, look.label())
                                                .orElseThrow()
                                                .get(Metric.TYPE1_ERROR, look.label())),
                                Interval.around(
                                        mean(powers, MonteCarloEstimate::value),
                                        mean(powers, MonteCarloEstimate::mcse))));
            }
        }
        boolean several = run.settings().size() > 1;
        x = Scale.of(
                several ? "Worst type I error" : "Type I error",
                points.values().stream().map(Plots.Point::x),
                run.question().alpha());
        y = Scale.of(several ? "Mean power" : "Power", points.values().stream().map(Plots.Point::y), run.targetPower());
        area = new Rectangle2D.Double(y.breadth(HEIGHT), 10, WIDTH - y.breadth(HEIGHT) - 18, HEIGHT);
    }

    static Panel panel(StoredRun run) {
        return new Panel(
                WIDTH,
                HEIGHT + Plots.AXIS + 14,
                "Power against worst type I error, by method",
                new TradeOff(run)::paint);
    }

    private static double mean(List<MonteCarloEstimate> values, ToDoubleFunction<MonteCarloEstimate> part) {
        return values.stream().mapToDouble(part).average().orElseThrow();
    }

    private void paint(Graphics2D g) {
        XYPlot plot = Plots.points(
                List.copyOf(points.keySet()),
                look -> List.of(requireNonNull(points.get(look))),
                false,
                x.axis(area.getWidth(), true),
                y.axis(HEIGHT, false));
        x.marker().ifPresent(marker -> plot.addDomainMarker(marker, Layer.BACKGROUND));
        y.marker().ifPresent(marker -> plot.addRangeMarker(marker, Layer.BACKGROUND));
        Plots.draw(g, plot, area);
        List<Rectangle2D> taken = new ArrayList<>();
        for (Plots.Point point : points.values()) {
            taken.add(box(
                    across(point.x().value()),
                    down(point.y().value()),
                    Math.max(10, across(point.x().upper()) - across(point.x().lower())),
                    9));
            taken.add(box(
                    across(point.x().value()),
                    down(point.y().value()),
                    3,
                    down(point.y().lower()) - down(point.y().upper())));
        }
        taken.add(box(across(x.reference()), area.getCenterY(), 2, HEIGHT));
        taken.add(box(area.getCenterX(), down(y.reference()), WIDTH, 2));
        points.forEach((look, point) -> {
            // Only the other names are kept clear if the bars leave no room at all.
            if (!name(g, look, across(point.x().value()), down(point.y().value()), taken, true)) {
                name(g, look, across(point.x().value()), down(point.y().value()), List.of(), false);
            }
        });
    }

    /** Puts the name in the nearest free place, with a line to its point, and says whether there was one. */
    private boolean name(
            Graphics2D g, SeriesStyle look, double px, double py, List<Rectangle2D> taken, boolean clearLeaders) {
        String name = Theme.fit(look.shown(), Theme.TEXT, 150);
        double width = Theme.width(name, Theme.TEXT) + 4;
        for (int distance = 12; distance < WIDTH; distance += 6) {
            for (int step = 0; step < 48; step++) {
                int turns = step % 2 == 0 ? step / 2 : -(step + 1) / 2;
                Line2D leader = new Line2D.Double(
                        px,
                        py,
                        px + distance * StrictMath.cos(Math.PI / 24 * turns),
                        py - distance * StrictMath.sin(Math.PI / 24 * turns));
                Rectangle2D place =
                        box(leader.getX2() + (leader.getX2() >= px ? width : -width) / 2, leader.getY2(), width, 14);
                boolean crossed = names.stream().anyMatch(leader::intersects)
                        || leaders.stream().anyMatch(place::intersectsLine);
                if (area.contains(place)
                        && Stream.concat(taken.stream(), names.stream()).noneMatch(place::intersects)
                        && !(clearLeaders && crossed)) {
                    names.add(place);
                    leaders.add(leader);
                    g.setColor(look.colour());
                    g.setStroke(Theme.DOTTED);
                    g.draw(leader);
                    Theme.write(g, name, Theme.TEXT, Theme.DARK, place.getCenterX(), leader.getY2() + 4, 0.5);
                    return true;
                }
            }
        }
        return false;
    }

    private double across(double value) {
        return x.place(value, area.getX(), area.getWidth());
    }

    private double down(double value) {
        return y.place(value, area.getMaxY(), -HEIGHT);
    }

    private static Rectangle2D box(double centreX, double centreY, double width, double height) {
        return new Rectangle2D.Double(centreX - width / 2, centreY - height / 2, width, height);
    }
}

package org.opchar.reports.figures;

import java.awt.Color;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.opchar.core.text.Numbers;
import org.opchar.reports.findings.DriftLine;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;

/** Type I error and power against the drift, shaded where borrowing helps on both. */
public final class DriftFigure {
    public static final String NAME = "drift";

    private static final int MOST_SCENARIOS = 4;
    private static final Color SHADE = new Color(0xdcefe4);

    /** Of the axis, so that a stretch of one value shows. */
    private static final double OVERHANG = 0.008;

    private DriftFigure() {}

    /** Empty without a line, or without a test. The shading is that of one method. */
    public static Optional<Figure> of(List<DriftLine> all, Optional<Manifest.MethodFacts> shaded) {
        if (all.isEmpty()) {
            return Optional.empty();
        }
        StoredRun run = all.get(0).run();
        List<DriftLine> lines = all.subList(0, Math.min(MOST_SCENARIOS, all.size()));
        List<Metric> metrics =
                Stream.of(Metric.TYPE1_ERROR, Metric.POWER).filter(run::has).toList();
        List<Setting> settings =
                lines.stream().flatMap(line -> line.settings().stream()).toList();
        List<SeriesStyle> looks = SeriesStyle.of(run.methods()).stream()
                .filter(look -> settings.stream()
                        .anyMatch(setting -> metrics.stream()
                                .anyMatch(metric -> !Double.isNaN(
                                        setting.get(metric, look.label()).value()))))
                .toList();
        if (looks.isEmpty()) {
            return Optional.empty();
        }
        Captions captions = new Captions(run);
        double limit = lines.get(0).limit();
        boolean ownCeiling = limit != run.question().alpha();
        return Optional.of(new Figure(
                NAME,
                Captions.titles(metrics) + ", against "
                        + Words.and(lines.stream()
                                .map(DriftLine::parameter)
                                .distinct()
                                .toList()),
                (shading(lines, shaded)
                                + captions.bars(metrics)
                                + (ownCeiling
                                        ? " The solid grey line marks the ceiling (" + Numbers.format(limit) + ")."
                                        : "")
                                + (lines.size() < all.size() ? " The other scenarios are among the curves." : "")
                                + captions.provisos(settings))
                        .strip(),
                looks.stream().map(SeriesStyle::legendEntry).toList(),
                lines.stream()
                        .flatMap(line -> metrics.stream().map(metric -> panel(line, metric, looks, settings, shaded)))
                        .toList(),
                2));
    }

    private static String shading(List<DriftLine> lines, Optional<Manifest.MethodFacts> shaded) {
        if (!lines.get(0).compares()) {
            return "";
        }
        String helps = " keeps the type I error within "
                + Numbers.format(lines.get(0).limit()) + " and has more power than without borrowing"
                + (lines.get(0).run().isExact() ? "." : ", both judged against Monte Carlo error.");
        return shaded.filter(method -> lines.stream()
                                .anyMatch(line -> !line.helpful(method).isEmpty()))
                        .map(method -> "Where it is shaded, " + method.label())
                        .orElse("Nothing is shaded, as nowhere is there a "
                                + (shaded.isPresent()
                                        ? "drift at which " + shaded.get().label()
                                        : "method that"))
                + helps;
    }

    private static Panel panel(
            DriftLine line,
            Metric metric,
            List<SeriesStyle> looks,
            List<Setting> all,
            Optional<Manifest.MethodFacts> shaded) {
        StoredRun run = line.run();
        Function<Setting, Interval> position = setting -> Interval.around(line.drift(setting), 0);
        Scale x = Scale.of(line.parameter(), line.settings().stream().map(position), Double.NaN);
        Scale data = Scale.of(run, metric, all);
        boolean hasCeiling = metric.equals(Metric.TYPE1_ERROR) && line.limit() != data.reference();
        Scale y = hasCeiling
                ? new Scale(
                        data.title(), data.lowest(), Math.max(data.highest(), 1.06 * line.limit()), data.reference())
                : data;
        Footer footer = line.scale()
                .map(scale -> new Footer(
                        "The " + scale.title(),
                        List.of(new Footer.Row(
                                "",
                                drift -> scale.at(drift).stream()
                                        .mapToObj(scale::rounded)
                                        .findFirst()
                                        .orElse("")))))
                .orElse(Footer.NONE);
        List<DriftLine.Stretch> helpful = shaded.map(line::helpful).orElse(List.of());
        return Plots.panel(metric.title() + ": " + line.describe(), x, y, footer, (across, up) -> {
            XYPlot plot = Plots.points(
                    looks,
                    look -> line.settings().stream()
                            .map(setting -> new Plots.Point(
                                    position.apply(setting), Interval.of(metric, setting.get(metric, look.label()))))
                            .toList(),
                    true,
                    across,
                    up);
            double overhang = OVERHANG * (x.highest() - x.lowest());
            helpful.forEach(stretch -> plot.addDomainMarker(
                    new IntervalMarker(
                            stretch.from() - overhang, stretch.to() + overhang, SHADE, Theme.THIN, null, null, 1),
                    Layer.BACKGROUND));
            if (hasCeiling) {
                plot.addRangeMarker(new ValueMarker(line.limit(), Theme.MUTED, Theme.THIN), Layer.BACKGROUND);
            }
            return plot;
        });
    }
}

package org.opchar.reports.figures;

import java.awt.Color;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.opchar.core.analysis.Explanation;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Chart;
import org.opchar.core.method.Question;
import org.opchar.core.models.outcome.SurvivalAnalyses;
import org.opchar.core.models.survival.KaplanMeier;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Numbers;

/** Draws {@link Chart}s: lines with bands, a panel for each. */
public final class ChartFigures {
    /** Of the looks, in the order in which labels take them. */
    private static final int[] SLOTS = {5, 3, 6, 7, 2, 4, 0, 1};

    private ChartFigures() {}

    /** A figure for each kind of chart. Methods whose charts are equal share a panel. Survival times always get their curves. */
    static List<Figure> of(Dataset data, List<Explanation> results) {
        Map<Chart.Kind, Map<Chart, List<String>>> kinds = new EnumMap<>(Chart.Kind.class);
        if (data.outcomeKind().hasEvents()) {
            kinds.put(
                    Chart.Kind.SURVIVAL,
                    new LinkedHashMap<>(
                            Map.of(SurvivalAnalyses.byGroup(data, KaplanMeier::series), new ArrayList<>())));
        }
        results.forEach(result -> result.details()
                .charts()
                .forEach(chart -> kinds.computeIfAbsent(chart.kind(), kind -> new LinkedHashMap<>())
                        .computeIfAbsent(chart, key -> new ArrayList<>())
                        .add(result.analysis().label())));
        List<Figure> figures = new ArrayList<>();
        kinds.forEach((kind, charts) -> {
            List<Chart> named = charts.entrySet().stream()
                    .map(entry -> entry.getValue().isEmpty()
                            ? entry.getKey()
                            : entry.getKey()
                                    .headed(entry.getValue().get(0)
                                            + (entry.getValue().size() > 1 ? " etc.: " : ": ")
                                            + entry.getKey().heading()))
                    .toList();
            String name = Keywords.of(kind).replace('_', '-');
            figures.add(
                    switch (kind) {
                        case SURVIVAL ->
                            of(
                                    name,
                                    "Kaplan–Meier curves",
                                    "Bands are pointwise 95% intervals."
                                            + (named.size() > 1
                                                    ? " If a method draws a control twice, they count two patients."
                                                    : ""),
                                    named);
                        case HAZARD_RATIO ->
                            of(
                                    name,
                                    "The hazard ratio over time",
                                    "The posterior median, with its pointwise 95% interval. The dashed line marks no effect.",
                                    named);
                        case FIT ->
                            of(
                                    name,
                                    "The fit of the outcome model",
                                    "A grey line for each of 100 draws. They follow the diagonal if the model fits.",
                                    named);
                        case TRACES ->
                            of(
                                    name,
                                    "Traces of the sampler",
                                    "z is Geweke's score, of the first tenth against the last half, and * marks one beyond 2. A share is that of the treated in a cluster, by size.",
                                    named);
                        case WEIGHTS ->
                            of(name, "The controls' importance weights", "The dashed line marks equal weights.", named);
                        case PRIOR ->
                            of(
                                    name,
                                    "Prior, likelihood and posterior",
                                    "The likelihood is that of the trial's controls, scaled to an area of 1.",
                                    named);
                        case BORROWING ->
                            of(
                                    name,
                                    "The conclusion against the weight of the external data",
                                    "A weight of 0 leaves only the initial or the vague prior. Above the dashed line, the trial shows a benefit.",
                                    named);
                        case TIPPING ->
                            of(
                                    name,
                                    "The p-value against the amount borrowed",
                                    "The dashed line marks alpha. The decision changes where a curve crosses it.",
                                    named);
                        case OTHER -> of(name, "The methods' own plots", "A panel for each.", named);
                    });
        });
        return figures;
    }

    /** With a legend if a chart has several labelled series. */
    public static Figure of(String name, String title, String caption, List<Chart> charts) {
        boolean keyed = charts.stream().anyMatch(chart -> labels(chart).count() > 1);
        List<String> labels =
                charts.stream().flatMap(ChartFigures::labels).distinct().toList();
        Function<String, SeriesStyle> looks = label -> {
            int index = keyed ? labels.indexOf(label) : 0;
            return new SeriesStyle(label, label, SLOTS[index % SLOTS.length], index);
        };
        return new Figure(
                name,
                title,
                caption,
                keyed
                        ? labels.stream()
                                .map(label -> looks.apply(label).legendEntry())
                                .toList()
                        : List.of(),
                charts.stream().map(chart -> panel(chart, looks)).toList(),
                charts.size() <= 2 || charts.size() == 4 ? 2 : 3);
    }

    private static Footer atRisk(Chart chart) {
        return new Footer(
                "Number at risk",
                chart.series().stream()
                        .filter(series -> !series.atRisk().isEmpty())
                        .map(series -> new Footer.Row(
                                series.label(),
                                time -> time < 0
                                        ? ""
                                        : Numbers.format(series.atRisk().stream()
                                                .filter(count -> count.x() >= time * (1 - Question.ROUNDING))
                                                .mapToDouble(Chart.Point::y)
                                                .findFirst()
                                                .orElse(0))))
                        .toList());
    }

    private static Stream<String> labels(Chart chart) {
        return chart.series().stream().map(Chart.Series::label).filter(label -> !label.isEmpty());
    }

    private static Panel panel(Chart chart, Function<String, SeriesStyle> looks) {
        List<Chart.Point> points = chart.series().stream()
                .flatMap(series -> series.points().stream())
                .toList();
        Scale x = Scale.of(chart.xTitle(), points.stream().map(point -> Interval.around(point.x(), 0)), Double.NaN);
        Scale y = Scale.of(
                chart.yTitle(),
                points.stream().map(point -> new Interval(point.y(), point.lower(), point.upper())),
                chart.reference());
        return Plots.panel(chart.heading(), x, y, atRisk(chart), (across, up) -> {
            YIntervalSeriesCollection data = new YIntervalSeriesCollection();
            DeviationRenderer renderer = new DeviationRenderer(true, false);
            renderer.setAlpha(0.15f);
            for (Chart.Series series : chart.series()) {
                int index = data.getSeriesCount();
                YIntervalSeries line = new YIntervalSeries(index, false, true);
                series.points().forEach(point -> line.add(point.x(), point.y(), point.lower(), point.upper()));
                Color colour = series.label().isEmpty()
                        ? Theme.FAINT
                        : looks.apply(series.label()).colour();
                renderer.setSeriesPaint(index, colour);
                renderer.setSeriesFillPaint(index, colour);
                renderer.setSeriesStroke(
                        index,
                        series.label().isEmpty() || chart.kind() == Chart.Kind.TRACES
                                ? Theme.THIN
                                : looks.apply(series.label()).line());
                data.addSeries(line);
            }
            XYPlot plot = Plots.styled(data, across, up, renderer);
            plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
            return plot;
        });
    }
}

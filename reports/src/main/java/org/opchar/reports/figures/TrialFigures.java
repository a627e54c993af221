package org.opchar.reports.figures;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.Explanation;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Estimand;
import org.opchar.core.method.Fit;
import org.opchar.core.method.KnownQuantities;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Manifest;

/** The figures of one real trial: all methods' intervals, the balance of any matching, and p-values against the bias bound. */
public record TrialFigures(Dataset data, RandomStream random, List<Explanation> results) {
    private static final int STEPS = 60;
    static final SeriesStyle AS_GIVEN = new SeriesStyle("before", "before", 1, 0);
    static final SeriesStyle AS_CHOSEN = new SeriesStyle("after", "after", 5, 0);

    public List<Figure> all() {
        return Stream.concat(
                        Stream.of(forest(), balance(), areas(), bounds()).flatMap(Optional::stream),
                        ChartFigures.of(data, results).stream())
                .toList();
    }

    private SeriesStyle look(Explanation result) {
        return SeriesStyle.of(results.stream()
                        .map(each -> Manifest.MethodFacts.of(each.analysis()))
                        .toList())
                .get(results.indexOf(result));
    }

    private Optional<Figure> forest() {
        Map<Estimand, List<RowPanel.Row>> rows = new EnumMap<>(Estimand.class);
        for (Explanation result : results) {
            Map<String, Double> values = result.quantities();
            if (!result.analysis().traits().tests() && !values.containsKey("estimate")) {
                continue;
            }
            Interval interval = new Interval(
                    values.getOrDefault("estimate", Double.NaN),
                    values.getOrDefault("lower", Double.NaN),
                    values.getOrDefault("upper", Double.NaN));
            Double p = values.get("p_value");
            rows.computeIfAbsent(
                            requireNonNull(
                                    result.analysis().traits().estimands().get(data.outcomeKind())),
                            key -> new ArrayList<>())
                    .add(new RowPanel.Row(
                            look(result).shown(),
                            List.of(new RowPanel.Mark(look(result), interval)),
                            values.containsKey("failed") ? "failed" : p == null ? "" : "p " + Rounding.pValue(p)));
        }
        List<Panel> panels = new ArrayList<>();
        rows.forEach((estimand, own) ->
                panels.add(RowPanel.of("The " + Words.of(estimand), "Experimental against control", own, 0)));
        return figure(
                "forest",
                "Estimates and intervals",
                "Bars are "
                        + Numbers.format(
                                100 * results.get(0).analysis().question().confidence())
                        + "% intervals. A method without a marker gives no estimate, and one without a bar only a test.",
                List.of(),
                panels);
    }

    private Optional<Figure> balance() {

        Map<List<RowPanel.Row>, List<String>> methods = new LinkedHashMap<>();
        for (Explanation result : results) {
            Map<String, Double> values = result.own();
            List<RowPanel.Row> rows = balanced(result).stream()
                    .map(name -> new RowPanel.Row(
                            name,
                            List.of(
                                    mark(AS_GIVEN, values.get(KnownQuantities.BALANCE_BEFORE + name)),
                                    mark(AS_CHOSEN, values.get(KnownQuantities.BALANCE_AFTER + name))),
                            Double.isInfinite(values.getOrDefault(KnownQuantities.BALANCE_BEFORE + name, 0.0))
                                    ? "no overlap"
                                    : ""))
                    .toList();
            if (!rows.isEmpty()) {
                methods.computeIfAbsent(rows, key -> new ArrayList<>())
                        .add(result.analysis().label());
            }
        }
        List<Panel> panels = new ArrayList<>();
        methods.forEach(
                (rows, labels) -> panels.add(RowPanel.of(Names.list(labels), "Standardized difference", rows, 0)));
        return figure(
                "balance",
                "Balance of the covariates",
                "The trial's mean minus the external patients', before and after matching, weighting or selection, in SDs from before. A method that matches or draws controls for the treated patients compares those alone.",
                List.of(AS_GIVEN.legendEntry(), AS_CHOSEN.legendEntry()),
                panels);
    }

    private Optional<Figure> areas() {
        List<RowPanel.Row> rows = results.stream()
                .filter(result -> result.own().containsKey(KnownQuantities.AREA_AFTER))
                .map(result -> new RowPanel.Row(
                        result.analysis().label(),
                        List.of(
                                mark(AS_GIVEN, result.own().get(KnownQuantities.AREA_BEFORE)),
                                mark(AS_CHOSEN, result.own().get(KnownQuantities.AREA_AFTER))),
                        ""))
                .toList();
        return figure(
                "equivalence",
                "How well the covariates tell the treated from the controls",
                "The held-out AUC of BART, before and after weighting. A half is chance, and below the dashed line counts as equivalent.",
                List.of(AS_GIVEN.legendEntry(), AS_CHOSEN.legendEntry()),
                rows.isEmpty()
                        ? List.of()
                        : List.of(RowPanel.of(
                                "Equivalence check",
                                "Area under the ROC curve",
                                rows,
                                KnownQuantities.EQUIVALENT_AREA)));
    }

    /** The columns whose balance a result reports. */
    public static List<String> balanced(Explanation result) {
        return result.own().keySet().stream()
                .filter(name -> name.startsWith(KnownQuantities.BALANCE_BEFORE))
                .map(name -> name.substring(KnownQuantities.BALANCE_BEFORE.length()))
                .toList();
    }

    static RowPanel.Mark mark(SeriesStyle look, @Nullable Double value) {
        return new RowPanel.Mark(
                look, Interval.around(value != null && Double.isFinite(value) ? value : Double.NaN, 0));
    }

    private Optional<Figure> bounds() {
        List<Explanation> bounded = results.stream()
                .filter(result -> result.own().containsKey(KnownQuantities.TIPPING_POINT))
                .toList();
        double end = 1.3
                * bounded.stream()
                        .flatMap(result -> result.own().entrySet().stream())
                        .filter(entry -> entry.getKey().equals(KnownQuantities.TIPPING_POINT)
                                ? entry.getValue() > 0
                                : entry.getKey().startsWith(KnownQuantities.GAP))
                        .mapToDouble(entry -> Math.abs(entry.getValue()))
                        .filter(Double::isFinite)
                        .reduce(Math.sqrt(data.trial().outcomes(false).variance()) / 4, Math::max);
        return figure(
                "bias-bound",
                "The p-value against the bound on the bias",
                "The dashed line marks alpha, and the solid one the tipping point, which is the largest bound that still rejects.",
                List.of(),
                bounded.stream().map(result -> curve(result, end)).toList());
    }

    private Panel curve(Explanation result, double end) {
        Analysis analysis = result.analysis();
        double alpha = analysis.question().alpha();
        double tipping = requireNonNull(result.own().get(KnownQuantities.TIPPING_POINT));
        XYSeries series = new XYSeries("p");
        for (int step = 0; step <= STEPS; step++) {
            double bound = end * step / STEPS;
            Fit fit = analysis.choice()
                    .with(KnownQuantities.BOUND, Numbers.exact(bound))
                    .prepare()
                    .run(data, random);
            series.add(bound, requireNonNull(((Fit.Success) fit).test()).pValue());
        }
        // Near alpha is where it matters, so a curve that rises far beyond leaves the panel.
        double top = Math.min(series.getMaxY(), Math.max(8 * alpha, 2 * series.getMinY()));
        Scale x =
                Scale.of("Bound on the bias, " + KnownQuantities.BOUND, Stream.of(new Interval(0, 0, end)), Double.NaN);
        Scale y = Scale.of("p-value", Stream.of(new Interval(0, 0, top)), alpha);
        return Plots.panel(analysis.label() + ": " + describe(tipping), x, y, (across, up) -> {
            XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
            renderer.setSeriesPaint(0, look(result).colour());
            renderer.setSeriesStroke(0, Theme.BAR);
            XYPlot plot = Plots.styled(new XYSeriesCollection(series), across, up, renderer);
            if (tipping >= 0 && tipping <= end) {
                plot.addDomainMarker(new ValueMarker(tipping, Theme.DARK, Theme.THIN));
            }
            return plot;
        });
    }

    /** What a tipping point says. */
    private static String describe(double tippingPoint) {
        if (tippingPoint < 0) {
            return "rejects at no bound";
        }
        return Double.isInfinite(tippingPoint)
                ? "rejects at every bound"
                : "rejects up to a bound of " + Numbers.significant(tippingPoint, 4);
    }

    private static Optional<Figure> figure(
            String name, String title, String caption, List<Panel> legend, List<Panel> panels) {
        return panels.isEmpty() ? Optional.empty() : Optional.of(new Figure(name, title, caption, legend, panels, 2));
    }
}

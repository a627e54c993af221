package org.opchar.reports.figures;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.text.Names;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;

/** Chooses a run's figures from its shape: how many parameters each scenario sweeps, and over how many values. */
public final class FigureChoice {
    public static final String TRADE_OFF = "trade-off";

    private static final int PANELS_PER_FIGURE = 24;
    private static final int MOST_PANELS = 4 * PANELS_PER_FIGURE;
    private static final int MOST_MULTIPLES = 6;

    /** Of variants in the trade-off, where each has its name. */
    private static final int MOST_POINTS = 40;

    private final StoredRun run;
    private final List<Figure> figures = new ArrayList<>();

    private final Captions captions;

    private FigureChoice(StoredRun run) {
        this.run = run;
        captions = new Captions(run);
    }

    public static List<Figure> of(StoredRun run) {
        FigureChoice choice = new FigureChoice(run);
        Map<List<String>, List<Setting>> byShape = new LinkedHashMap<>();
        group(run.settings(), Setting::scenario)
                .values()
                .forEach(own -> byShape.computeIfAbsent(varying(run, own), key -> new ArrayList<>())
                        .addAll(own));
        byShape.forEach((varying, settings) -> choice.add(run.mainMetrics(), varying, settings));
        run.costMetrics().stream()
                .collect(Collectors.groupingBy(Metric::measure, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(metrics -> byShape.forEach((varying, settings) -> choice.add(metrics, varying, settings)));
        choice.figures.addAll(LookFigures.of(run));
        StoredRun apart = run.byVariant();
        if (apart.hasBothRates()
                && apart.isComplete()
                && apart.methods().size() <= Math.max(MOST_POINTS, run.methods().size())) {
            choice.add(
                    TRADE_OFF,
                    "Power against worst type I error",
                    new Captions(apart).tradeOff(),
                    run.settings(),
                    // Among many points a name may stand far from its own, so the markers get a key too.
                    SeriesStyle.of(apart.methods()).stream()
                            .filter(look -> apart.methods().size() > 8)
                            .map(SeriesStyle::legendEntry)
                            .toList(),
                    List.of(TradeOff.panel(apart)),
                    1);
        }
        return choice.figures;
    }

    /** One figure of these metrics in these settings: curves if they sweep a parameter, and else a panel for each. */
    public static Figure of(StoredRun run, List<Metric> metrics, List<Setting> settings) {
        FigureChoice choice = new FigureChoice(run);
        List<String> varying = varying(run, settings);
        if (varying.isEmpty()) {
            choice.dots(metrics, settings);
        } else {
            choice.curves(metrics, varying, settings);
        }
        return choice.figures.get(0);
    }

    /** Curves of power and of type I error against one parameter, whatever else is swept. */
    public static List<Figure> curves(StoredRun run, String parameter) {
        FigureChoice choice = new FigureChoice(run);
        List<Setting> settings = group(run.settings(), Setting::scenario).values().stream()
                .filter(own -> count(own, parameter) > 1)
                .flatMap(List::stream)
                .toList();
        List<String> varying = Stream.concat(Stream.of(parameter), varying(run, settings).stream())
                .distinct()
                .toList();
        Stream.of(Metric.POWER, Metric.TYPE1_ERROR)
                .filter(metric -> run.has(metric) && !settings.isEmpty())
                .forEach(metric -> choice.curves(List.of(metric), varying, settings));
        return choice.figures;
    }

    /** The parameters that take several values, the one with most first. */
    private static List<String> varying(StoredRun run, List<Setting> settings) {
        List<String> names = new ArrayList<>(
                run.swept().stream().filter(name -> count(settings, name) > 1).toList());
        Collections.reverse(names);
        names.sort(Comparator.comparingLong(name -> -count(settings, name)));
        return names;
    }

    private void add(List<Metric> metrics, List<String> varying, List<Setting> settings) {
        int panels =
                varying.isEmpty() ? 0 : curveGroups(varying.get(0), settings).size();
        if (varying.isEmpty()) {
            metrics.stream()
                    .collect(Collectors.groupingBy(Metric::isRate, LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .forEach(pair -> dots(pair, settings));
        } else if (varying.size() > 1
                && (count(settings, varying.get(1)) > MOST_MULTIPLES || panels > MOST_PANELS / 2)) {
            Collection<List<Setting>> scenarios =
                    group(settings, Setting::scenario).values();
            for (List<Setting> own : scenarios.size() <= 3 ? scenarios : List.of(settings)) {
                metrics.forEach(metric -> heatMaps(metric, varying, own));
            }
        } else if (panels == 1) {
            curves(metrics, varying, settings);
        } else {
            metrics.forEach(metric -> curves(List.of(metric), varying, settings));
        }
    }

    private void dots(List<Metric> metrics, List<Setting> settings) {
        DotPanels dots = new DotPanels(run, metrics, settings);
        add(
                key(metrics),
                Captions.titles(metrics) + ", by method",
                "A panel per scenario." + captions.bars(metrics),
                settings,
                List.of(),
                settings.stream()
                        .map(setting -> dots.panel(setting.describe(), setting))
                        .toList(),
                settings.size() == 4 ? 2 : 3);
    }

    private void curves(List<Metric> metrics, List<String> varying, List<Setting> settings) {
        String parameter = varying.get(0);
        List<Panel> panels = new ArrayList<>();
        Map<String, List<Setting>> groups = curveGroups(parameter, settings);
        for (Metric metric : metrics) {
            CurvePanels curves = new CurvePanels(run, metric, parameter, settings);
            groups.forEach((heading, own) -> panels.add(curves.panel(heading, own)));
        }
        long multiples = varying.size() > 1 ? count(settings, varying.get(1)) : 0;
        add(
                key(metrics) + "-curves",
                Captions.titles(metrics) + ", against " + parameter,
                "A curve per method." + captions.bars(metrics),
                settings,
                SeriesStyle.of(run.methods()).stream()
                        .filter(look -> settings.stream()
                                .anyMatch(setting -> metrics.stream()
                                        .anyMatch(metric -> !Double.isNaN(setting.get(metric, look.label())
                                                .value()))))
                        .map(SeriesStyle::legendEntry)
                        .toList(),
                panels,
                columns(multiples, panels.size(), metrics.size() > 1 ? groups.size() : 0));
    }

    /** A row holds the values of a second parameter, or one metric's panels, where those are two or four. */
    private static int columns(long multiples, int panels, int panelsPerMetric) {
        if (multiples == 2 || multiples == 4) {
            return (int) multiples;
        }
        return panels == 4 || panelsPerMetric == 2 ? 2 : 3;
    }

    /** An option that is on neither axis gets a panel for each value, as a square's worst case must not range over it. */
    private void heatMaps(Metric metric, List<String> varying, List<Setting> all) {
        List<String> scenarios = List.copyOf(group(all, Setting::scenario).keySet());
        List<String> hidden = new ArrayList<>(varying.subList(2, varying.size()));
        StoredRun apart = run.byVariant(hidden);
        hidden.retainAll(apart.swept());
        List<Setting> settings = apart.swept().equals(run.swept())
                ? all
                : apart.settings().stream()
                        .filter(setting -> scenarios.contains(setting.scenario()))
                        .toList();
        HeatMaps maps = new HeatMaps(apart, metric, varying.get(0), varying.get(1), settings);
        if (scenarios.size() > 1) {
            hidden.add(Names.count(scenarios.size(), "scenario"));
        }

        add(
                metric.key() + "-map",
                metric.title() + " over " + varying.get(0) + " and " + varying.get(1)
                        + (scenarios.size() == 1 ? ", in " + scenarios.get(0) : ""),
                captions.heatMap(metric, hidden, settings),
                settings,
                List.of(maps.key()),
                apart.methodsWith(metric).stream().map(maps::panel).toList(),
                3);
    }

    /** Many panels go on several figures, and very many are cut short, with a word of it. */
    private void add(
            String name,
            String title,
            String caption,
            List<Setting> settings,
            List<Panel> legend,
            List<Panel> panels,
            int columns) {
        int shown = Math.min(panels.size(), MOST_PANELS);
        for (int first = 0; first < shown; first += PANELS_PER_FIGURE) {
            int end = Math.min(shown, first + PANELS_PER_FIGURE);
            long earlier = figures.stream()
                    .filter(figure -> figure.name.matches(name + "(-\\d+)?"))
                    .count();
            figures.add(new Figure(
                    earlier == 0 ? name : name + "-" + (earlier + 1),
                    title
                            + (panels.size() > PANELS_PER_FIGURE
                                    ? " (panels " + (first + 1) + " to " + end + " of " + panels.size() + ")"
                                    : ""),
                    caption
                            + (end == shown && shown < panels.size() ? " The rest are not drawn; see summary.csv." : "")
                            + captions.provisos(settings),
                    legend,
                    panels.subList(first, end),
                    columns));
        }
    }

    /** A heading leaves out the parameters that only other scenarios sweep. */
    private Map<String, List<Setting>> curveGroups(String parameter, List<Setting> settings) {
        List<String> elsewhere = run.swept().stream()
                .filter(name -> count(settings, name) == 1 && count(run.settings(), name) > 1)
                .toList();
        return group(
                settings,
                setting ->
                        setting.without(elsewhere).without(List.of(parameter)).describe());
    }

    private static Map<String, List<Setting>> group(List<Setting> settings, Function<Setting, String> key) {
        return settings.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    private static long count(List<Setting> settings, String parameter) {
        return settings.stream()
                .map(setting -> setting.point().get(parameter))
                .distinct()
                .count();
    }

    private static String key(List<Metric> metrics) {
        return metrics.stream().map(Metric::key).distinct().collect(Collectors.joining("-"));
    }
}

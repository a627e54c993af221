package org.opchar.reports.figures;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.method.Chart;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.protocol.DesignWords;
import org.opchar.reports.protocol.Formulas;
import org.opchar.reports.stored.Illustrations;
import org.opchar.reports.stored.Looks;
import org.opchar.reports.stored.Manifest.MethodFacts;
import org.opchar.reports.stored.MethodRow;
import org.opchar.reports.stored.StoredRun;

/** The figures of a run's example trials: their paths between the bounds, their survival curves, and their covariates' balance. */
public record ExampleFigures(StoredRun run) {
    public static final String PATHS = "paths";
    public static final String PREFIX = "example-";

    private static final SeriesStyle BOUND = new SeriesStyle("bound", "efficacy bound", 3, 0);
    private static final SeriesStyle FUTILITY = new SeriesStyle("futility", "futility bound", 5, 1);
    private static final SeriesStyle PATH = new SeriesStyle("path", "a simulated trial", 1, 0);

    public List<Figure> all() {
        return Stream.of(paths(), curves(), balance()).flatMap(Optional::stream).toList();
    }

    private Optional<Figure> paths() {
        List<Illustrations.Paths> all = run.manifest().illustrations().paths().stream()
                .filter(paths ->
                        run.central().row(paths.hypothesis(), paths.row()).isPresent())
                .sorted(Comparator.comparing(paths ->
                        run.methods().stream().map(MethodFacts::label).toList().indexOf(paths.row())))
                .toList();
        return Optional.of(all)
                .filter(some -> !some.isEmpty())
                .map(some -> new Figure(
                        PATHS,
                        "Bounds, chances of stopping, and simulated trials",
                        "In " + run.central().describe() + ". The grey lines are the first "
                                + some.get(0).replicates().size()
                                + " replicates, each up to the look at which it ended. The chances are from all of them, and a bound is a mean where the count at its look is random. A futility rule is drawn only if it is a bound on this z."
                                + new Captions(run).provisos(List.of(run.central())),
                        Stream.of(BOUND, FUTILITY, PATH)
                                .filter(look -> !look.equals(FUTILITY)
                                        || some.stream()
                                                .anyMatch(paths ->
                                                        futility(paths.row(), 1).isPresent()))
                                .map(SeriesStyle::legendEntry)
                                .toList(),
                        some.stream().map(this::panel).toList(),
                        2));
    }

    private Panel panel(Illustrations.Paths paths) {
        MethodRow row = run.central().row(paths.hypothesis(), paths.row()).orElseThrow();
        Map<SeriesStyle, List<Plots.Point>> lines = new LinkedHashMap<>();
        lines.put(
                BOUND,
                IntStream.rangeClosed(1, Looks.of(row))
                        .mapToObj(look -> point(
                                look, Looks.get(row, DesignMeasure.BOUND, look).value()))
                        .toList());
        lines.put(
                FUTILITY,
                IntStream.range(1, Looks.of(row))
                        .mapToObj(
                                look -> point(look, futility(paths.row(), look).orElse(Double.NaN)))
                        .toList());
        paths.replicates()
                .forEach(path -> lines.put(
                        new SeriesStyle("path " + lines.size(), "", PATH.slot(), 0),
                        new TreeMap<>(path)
                                .entrySet().stream()
                                        .map(look -> point(look.getKey(), look.getValue()))
                                        .toList()));
        Scale x = new Scale("Look", 0.6, Looks.of(row) + 0.4, Double.NaN).counting();
        Scale y = Scale.of("z", lines.values().stream().flatMap(List::stream).map(Plots.Point::y), Double.NaN);
        Footer chances = new Footer(
                "The chance of stopping there",
                List.of(
                        chances("efficacy", row, DesignMeasure.STOP_EFFICACY),
                        chances("futility", row, DesignMeasure.STOP_FUTILITY)));
        return Plots.panel(
                paths.row() + ", " + paths.hypothesis(),
                x,
                y,
                chances,
                (across, up) -> Plots.points(
                        List.copyOf(lines.keySet()), look -> requireNonNull(lines.get(look)), true, across, up));
    }

    private OptionalDouble futility(String row, int look) {
        return DesignWords.of(run, run.row(row).design())
                .at(new Formulas(run, run.central().point()))
                .futilityBound(look);
    }

    private static Footer.Row chances(String name, MethodRow row, DesignMeasure measure) {
        return new Footer.Row(name, look -> Rounding.value(Looks.get(row, measure, (int) look)));
    }

    private static Plots.Point point(int look, double z) {
        return new Plots.Point(Interval.around(look, 0), Interval.around(Double.isFinite(z) ? z : Double.NaN, 0));
    }

    private Optional<Figure> curves() {
        return Optional.of(run.manifest().illustrations().curves())
                .filter(curves -> !curves.isEmpty())
                .map(curves -> ChartFigures.of(
                        PREFIX + "survival",
                        "Kaplan–Meier curves of the first example",
                        "The curves are read off at even times, and the bands are pointwise 95% intervals."
                                + new Captions(run).provisos(run.settings().subList(0, 1)),
                        List.of(new Chart(
                                Chart.Kind.SURVIVAL,
                                "One simulated trial",
                                "Time",
                                "Share without an event",
                                Double.NaN,
                                curves))));
    }

    private Optional<Figure> balance() {
        List<Panel> panels = run.manifest().illustrations().balances().stream()
                .map(balance -> RowPanel.of(
                        balance.method(),
                        "Standardized difference",
                        balance.before().keySet().stream()
                                .map(name -> new RowPanel.Row(
                                        name,
                                        List.of(
                                                TrialFigures.mark(
                                                        TrialFigures.AS_GIVEN,
                                                        balance.before().get(name)),
                                                TrialFigures.mark(
                                                        TrialFigures.AS_CHOSEN,
                                                        balance.after().get(name))),
                                        ""))
                                .toList(),
                        0))
                .toList();
        return Optional.of(panels)
                .filter(some -> !some.isEmpty())
                .map(some -> new Figure(
                        PREFIX + "balance",
                        "Balance of the covariates in the first example",
                        "The trial's mean minus the external patients', before and after matching or weighting, in SDs from before."
                                + new Captions(run).provisos(run.settings().subList(0, 1)),
                        List.of(TrialFigures.AS_GIVEN.legendEntry(), TrialFigures.AS_CHOSEN.legendEntry()),
                        some,
                        2));
    }
}

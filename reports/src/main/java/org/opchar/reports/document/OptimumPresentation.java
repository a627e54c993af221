package org.opchar.reports.document;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.explore.Explorer;
import org.opchar.reports.figures.DriftFigure;
import org.opchar.reports.figures.ExampleFigures;
import org.opchar.reports.figures.Figure;
import org.opchar.reports.figures.FigureChoice;
import org.opchar.reports.figures.FrontierFigure;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.findings.DriftLine;
import org.opchar.reports.findings.OptimumHeadline;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.format.Words;
import org.opchar.reports.planning.OptimumTables;
import org.opchar.reports.protocol.Justification;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.StoredGoal;
import org.opchar.reports.stored.StoredOptimum;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.optimize.Optimum;

/** The results of {@code optimize}. The stored run is that of the recommended choice, over the unknowns. */
final class OptimumPresentation implements Presentation {
    private final StoredRun run;
    private final StoredGoal goal;
    private final List<StoredOptimum> optima;
    private final List<StoredOptimum> frontier;
    private final OptimumHeadline headline;

    OptimumPresentation(StoredRun run, Path folder) {
        this.run = run;
        goal = StoredGoal.of(run.manifest().request());
        optima = StoredOptimum.read(
                folder.resolve(OptimumTables.OPTIMUM), goal, run.manifest().hasDesigns());
        frontier = StoredOptimum.read(
                folder.resolve(OptimumTables.FRONTIER), goal, run.manifest().hasDesigns());
        headline = new OptimumHeadline(run, goal, optima);
    }

    @Override
    public String text() {
        List<String> lines = new ArrayList<>(List.of(run.title(), Conditions.ofSearch(run)));
        lines.addAll(Conditions.provisos(run));
        for (Page.Grid grid : List.of(answers(), frontier())) {
            lines.addAll(List.of("", grid.caption()));
            grid.table().render().lines().forEach(lines::add);
        }
        lines.add("");
        lines.addAll(key());
        lines.addAll(notes());
        return Words.lines(lines) + headline.get().brief();
    }

    @Override
    public List<Figure> figures() {
        List<DriftLine> lines = DriftLine.of(run, goal.maxType1());
        Optional<Manifest.MethodFacts> shaded = headline.choice()
                .flatMap(best -> run.methods().stream()
                        .filter(method -> method.borrows()
                                && method.label().equals(best.name().label()))
                        .findFirst())
                .or(() -> DriftLine.mostHelpful(lines));
        return Stream.of(
                        DriftFigure.of(lines, shaded).stream()
                                .map(figure -> figure.renamed(
                                        figure.name(),
                                        figure.title(),
                                        "Every method is shown at the "
                                                + (headline.choice().isPresent() ? "recommended" : "nearest")
                                                + " choice.")),
                        FrontierFigure.of(run, goal, frontier).stream(),
                        goal.against().keySet().stream()
                                .filter(run.swept()::contains)
                                .limit(1)
                                .flatMap(name -> FigureChoice.curves(run, name).stream()),
                        new ExampleFigures(run).all().stream())
                .flatMap(figures -> figures)
                .toList();
    }

    @Override
    public Page page(Gallery gallery) {
        return new SimulationReport(run, gallery)
                .page(new SimulationReport.Own(
                        headline.get(),
                        Conditions.ofSearch(run),
                        headline.choice().map(best -> new Justification(run).ofOptimum(goal, best, optima)),
                        "Which choice of "
                                + Words.and(goal.choose().entrySet().stream()
                                        .map(each -> each.getKey() + " ("
                                                + Names.count(each.getValue().size(), "value") + ", "
                                                + Words.range(
                                                        Numbers.format(Collections.min(each.getValue())),
                                                        Numbers.format(Collections.max(each.getValue())))
                                                + ")")
                                        .toList())
                                + " has the " + cheapest() + " with " + goal.limits() + over() + ", in every scenario?",
                        run.isExact()
                                ? "Every rate is a sum over all outcomes, so it has no Monte Carlo error."
                                : "The search tried the choices on common random numbers, and took "
                                        + Names.count(
                                                optima.stream()
                                                        .mapToLong(each ->
                                                                each.remarks().searched())
                                                        .sum(),
                                                "simulated trial")
                                        + " in all. Each answer was then tested on fresh ones. The curves come from "
                                        + Names.count(run.manifest().replicates(), "replicate") + " in each setting.",
                        SimulationReport.join(
                                List.of(answers(), new Page.Bullets(key()), new Page.Bullets(notes()), frontier()),
                                SimulationReport.pictures(gallery)),
                        List.of(
                                "The limits are kept over the stated ranges and scenarios, and nowhere else.",
                                "Only the listed choices were tried, and the power is at the parameters' own values."),
                        Explorer.of(run)));
    }

    private String cheapest() {
        return (goal.minimize().endsWith("duration") ? "shortest " : "fewest ") + goal.costName();
    }

    private String over() {
        return goal.against().isEmpty() ? "" : ", over " + goal.unknowns();
    }

    /** Columns that are empty throughout are left out. */
    private Page.Grid answers() {
        List<Map.Entry<String, Function<StoredOptimum, String>>> columns = new ArrayList<>(List.of(
                Map.entry("design", each -> each.name().design()),
                Map.entry("method", each -> each.name().method()),
                Map.entry("status", each -> Keywords.of(each.status()))));
        goal.choose()
                .keySet()
                .forEach(name ->
                        columns.add(Map.entry(name, each -> number(each.choice().getOrDefault(name, Double.NaN)))));
        columns.addAll(List.of(
                Map.entry("patients", each -> number(each.patients())),
                Map.entry(goal.costName(), each -> goal.minimize().equals("trial_patients") ? "" : cost(each)),
                Map.entry("power", each -> Rounding.withError(each.power(), "")),
                Map.entry("lowest power", each -> Rounding.withError(each.minPower(), "")),
                Map.entry("worst type I error", each -> Rounding.withError(each.type1(), "")),
                Map.entry(
                        "in scenario",
                        each -> run.manifest().externalData().size() > 1
                                ? each.worst().scenario()
                                : "")));
        optima.stream()
                .flatMap(each -> each.worst().point().keySet().stream())
                .distinct()
                .forEach(name -> columns.add(Map.entry(
                        "at " + name,
                        each -> Optional.ofNullable(each.worst().point().get(name))
                                .map(value -> Numbers.significant(value, 3))
                                .orElse(""))));
        columns.add(Map.entry(
                goal.minimize().equals("trial_patients") ? "patients saved" : "planned patients saved",
                each -> number(each.patientsSaved())));
        columns.removeIf(column -> optima.stream().map(column.getValue()).allMatch(String::isEmpty));
        return new Page.Grid(
                "The " + cheapest() + " with " + goal.limits() + over(),
                new TextTable(
                        columns.stream().map(Map.Entry::getKey).toList(),
                        optima.stream()
                                .map(each -> columns.stream()
                                        .map(column -> column.getValue().apply(each))
                                        .toList())
                                .toList()),
                run.manifest().hasDesigns() ? "llln" : "lln");
    }

    private Page.Grid frontier() {
        Map<String, List<StoredOptimum>> byRow = frontier.stream()
                .collect(Collectors.groupingBy(each -> each.name().label(), LinkedHashMap::new, Collectors.toList()));
        return new Page.Grid(
                "What a higher ceiling of the type I error buys: the " + goal.costName() + " at each",
                new TextTable(
                        Stream.concat(
                                        Stream.of("method"),
                                        frontier.stream()
                                                .map(each -> Numbers.format(each.ceiling()))
                                                .distinct())
                                .toList(),
                        byRow.entrySet().stream()
                                .map(own -> Stream.concat(
                                                Stream.of(own.getKey()),
                                                own.getValue().stream()
                                                        .map(each -> each.isFeasible() ? cost(each) : "none"))
                                        .toList())
                                .toList()),
                "ln");
    }

    private List<String> key() {
        List<String> lines = new ArrayList<>();
        if (run.isExact()) {
            lines.add("The rates are exact, and no cheaper choice on the grid keeps the limits.");
        } else {
            lines.add(
                    "Rates are from fresh replicates, with their Monte Carlo SE in brackets. The chance that a row is called reached, but breaks a limit, is at most "
                            + Words.percent(Optimum.RISK) + ".");
            lines.add("Only the ceiling " + Numbers.format(goal.maxType1())
                    + " is confirmed; the others go by the search's own estimates.");
        }
        if (run.manifest().hasDesigns()) {
            lines.add(
                    "Type I errors are with any futility rule overruled. Power and the means are under H1, with it obeyed.");
        }
        if (optima.stream().allMatch(each -> each.remarks().benchmark().isEmpty())) {
            lines.add("No savings are shown, as no method that borrows nothing has an answer.");
        }
        return lines;
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        for (StoredOptimum each : optima) {
            if (!each.remarks().note().isEmpty()) {
                notes.add(each.name().label() + ": " + each.remarks().note());
            }
            if (each.remarks().failed() >= 0.001) {
                notes.add(each.name().label() + ": "
                        + Words.percent(each.remarks().failed()) + " of its fits failed, and count as non-rejections");
            }
        }
        return notes;
    }

    private static String cost(StoredOptimum optimum) {
        double cost = optimum.cost().value();
        return Double.isNaN(cost) ? "" : Numbers.fixed(cost, cost == Math.rint(cost) ? 0 : 1);
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "" : Numbers.format(value);
    }
}

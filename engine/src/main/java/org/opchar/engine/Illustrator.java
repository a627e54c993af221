package org.opchar.engine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.AutoValues;
import org.opchar.core.analysis.Methods;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.method.Chart;
import org.opchar.core.method.KnownQuantities;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Traits;
import org.opchar.core.models.outcome.SurvivalAnalyses;
import org.opchar.core.models.survival.KaplanMeier;
import org.opchar.core.random.RandomStream;
import org.opchar.core.script.ScriptException;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;
import org.opchar.engine.folder.ExampleTrial;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Illustrations;
import org.opchar.runner.ReplicateStreams;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.CellDesign;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.AuthorText;
import org.opchar.scenarios.study.Hypothesis;

/** Works out a finished plan's {@link Illustrations}. They stay a small part of its work, so a short run gets fewer. */
record Illustrator(Plan plan, Client client) {
    private static final int REPLICATES_FOR_MORE = 100;
    private static final int PATHS = 12;
    private static final int MOST_DESIGNS = 3;
    private static final int MOST_BALANCES = 2;
    private static final int FEWEST_CURVE_STEPS = 20;

    Illustrations all() {
        ExampleTrial first = ExampleTrial.first(plan);
        List<Cell> central = plan.centralCells(first.cell().scenario());
        boolean isLong = plan.isExact() || plan.replicates() >= REPLICATES_FOR_MORE;
        OutcomeScales scales = new OutcomeScales(plan);
        return new Illustrations(
                AuthorText.read(plan.study().document()),
                autoValues(),
                replay(first),
                isLong ? central.stream().map(this::trial).toList() : List.of(),
                sizes(central.get(central.size() - 1)),
                isLong ? scales.outcomes(central) : List.of(),
                isLong ? scales.drifts() : List.of(),
                isLong ? central.stream().flatMap(cell -> paths(cell).stream()).toList() : List.of(),
                curves(first.drawn().data()),
                isLong ? balances(first) : List.of());
    }

    /** Where scenarios or sweeps make an option come to several values, each is named. */
    private Map<String, Map<String, String>> autoValues() {
        Map<String, Map<String, Set<String>>> found = new LinkedHashMap<>();
        Set<List<Object>> seen = new HashSet<>();
        for (Cell cell : plan.cells()) {
            Layout layout = cell.model().shape().layout();
            for (Analysis row : cell.analyses()) {
                if (!row.isSkipped() && seen.add(List.of(row.row().method(), row.signature(), layout))) {
                    AutoValues.of(row.choice(), layout)
                            .forEach((option, value) -> found.computeIfAbsent(
                                            row.row().method(), label -> new LinkedHashMap<>())
                                    .computeIfAbsent(option, name -> new LinkedHashSet<>())
                                    .add(value));
                }
            }
        }
        Map<String, Map<String, String>> values = new LinkedHashMap<>();
        found.forEach((label, options) ->
                options.forEach((option, all) -> values.computeIfAbsent(label, key -> new LinkedHashMap<>())
                        .put(option, String.join("; or ", Words.atMost(3, List.copyOf(all), "")))));
        return values;
    }

    private Illustrations.Trial trial(Cell cell) {
        ExampleTrial trial = ExampleTrial.of(plan, cell, cell.hypothesis() == Hypothesis.H0 ? 2 : 3);
        return new Illustrations.Trial(trial.summary(), replay(trial));
    }

    private String replay(ExampleTrial trial) {
        List<Call.Argument> arguments = new ArrayList<>();
        arguments.add(new Call.Argument(Term.SEED, Long.toString(plan.seed())));
        arguments.add(new Call.Argument(Term.SCENARIO, trial.cell().scenario()));
        trial.design().ifPresent(design -> arguments.add(new Call.Argument(Term.DESIGN, design.name())));
        Map<String, Double> values = new LinkedHashMap<>(plan.overrides().settings());
        values.putAll(trial.cell().point());
        values.forEach((name, value) -> arguments.add(new Call.Argument(Term.SET, name, Numbers.exact(value))));
        arguments.addAll(Call.pluginsOf(plan));
        arguments.add(
                new Call.Argument(Term.HYPOTHESIS, trial.cell().hypothesis().name()));
        arguments.add(new Call.Argument(Term.REPLICATE, Long.toString(trial.replicate())));
        return client.spell(new Call(Call.GENERATE, Call.subjectOf(plan), arguments));
    }

    private List<Illustrations.Size> sizes(Cell cell) {
        if (plan.hasDesigns()) {
            return plan.designs().stream()
                    .map(design -> cell.designs().get(design.name()))
                    .filter(Objects::nonNull)
                    .map(design -> new Illustrations.Size(
                            design.name(),
                            design.protocol().size(),
                            design.protocol().share()))
                    .toList();
        }
        // An arm that is drawn by a coin has no planned size, so its share is stated only if a few trials agree on it.
        List<Cohort> trials = LongStream.rangeClosed(1, 8)
                .mapToObj(number -> cell.draw(RandomStream.of(number)).data().trial())
                .toList();
        Cohort trial = trials.get(0);
        boolean fixed = trials.stream()
                .allMatch(other ->
                        other.experimental().patients() == trial.experimental().patients());
        return trials.stream().allMatch(other -> other.size() == trial.size()) && trial.size() > 0
                ? List.of(new Illustrations.Size(
                        "", trial.size(), fixed ? (double) trial.experimental().patients() / trial.size() : 0))
                : List.of();
    }

    /** Of each design with interim looks, for its first method that borrows, or else its first. */
    private List<Illustrations.Paths> paths(Cell cell) {
        ReplicateStreams streams = new ReplicateStreams(plan.seed(), cell.scenario());
        Map<String, Analysis> rows = new LinkedHashMap<>();
        cell.analyses().stream()
                .filter(row -> row.traits().tests()
                        && Methods.isBuiltIn(row.method())
                        && cell.designOf(row)
                                .filter(design -> design.protocol().hasInterimLooks())
                                .isPresent())
                .forEach(row -> rows.merge(
                        row.row().design(),
                        row,
                        (kept, next) -> !kept.traits().has(Traits.Trait.BORROWS)
                                        && next.traits().has(Traits.Trait.BORROWS)
                                ? next
                                : kept));
        return rows.values().stream()
                .limit(MOST_DESIGNS)
                .flatMap(row -> {
                    CellDesign design = cell.designOf(row).orElseThrow();
                    try {
                        return Stream.of(new Illustrations.Paths(
                                row.label(),
                                cell.hypothesis(),
                                LongStream.rangeClosed(1, PATHS)
                                        .mapToObj(number -> design.protocol()
                                                .path(
                                                        row,
                                                        cell.draw(
                                                                        design,
                                                                        streams.data(number),
                                                                        streams.analysisSeed(number))
                                                                .trial()))
                                        .toList()));
                    } catch (ScriptException ruleCannotRunAgain) {
                        return Stream.empty();
                    }
                })
                .toList();
    }

    /** The step is a power of ten, so that the ticks of any axis fall on it. */
    private static List<Chart.Series> curves(Dataset data) {
        double end = data.outcomeKind().hasEvents()
                ? KaplanMeier.of(Cohort.join("", data.studies())).end()
                : 0;
        if (!(end > 0 && Double.isFinite(end))) {
            return List.of();
        }
        double step = StrictMath.pow(10, Math.floor(StrictMath.log10(end / FEWEST_CURVE_STEPS)));
        return SurvivalAnalyses.byGroup(data, (curve, label) -> curve.series(label, step))
                .series();
    }

    private static List<Illustrations.Balance> balances(ExampleTrial trial) {
        List<Illustrations.Balance> balances = new ArrayList<>();
        trial.analyses().stream()
                .filter(analysis -> analysis.method().profile().family() == MethodProfile.Family.PROPENSITY)
                .limit(MOST_BALANCES)
                .forEach(analysis -> {
                    Map<String, Double> own = analysis.explain(trial.drawn().data(), trial.random())
                            .own();
                    Map<String, Double> before = startingWith(KnownQuantities.BALANCE_BEFORE, own);
                    if (!before.isEmpty()) {
                        balances.add(new Illustrations.Balance(
                                analysis.label(), before, startingWith(KnownQuantities.BALANCE_AFTER, own)));
                    }
                });
        return balances;
    }

    private static Map<String, Double> startingWith(String prefix, Map<String, Double> quantities) {
        Map<String, Double> found = new LinkedHashMap<>();
        quantities.forEach((name, value) -> {
            if (name.startsWith(prefix) && Double.isFinite(value)) {
                found.put(name.substring(prefix.length()), value);
            }
        });
        return found;
    }
}

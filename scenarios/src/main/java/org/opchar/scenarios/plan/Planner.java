package org.opchar.scenarios.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Term;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.model.Truths;
import org.opchar.scenarios.patients.MissingCovariates;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Value;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.Scenario;
import org.opchar.scenarios.study.Study;

/** Builds one {@link Plan}. */
final class Planner {
    private final Study study;
    private final StudyOverrides overrides;
    private final Map<String, Double> parameters;
    private final TrueEffects effects;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final OptionWarnings scales = new OptionWarnings(notes::add, warnings::add);

    Planner(Study study, StudyOverrides overrides) {
        this.study = study;
        this.overrides = overrides;
        parameters = new LinkedHashMap<>(study.parameters());
        overrides.settings().forEach((name, value) -> {
            if (parameters.replace(name, value) == null) {
                throw new InputException(Names.unknown("parameter", name, parameters.keySet())).at(Term.SET);
            }
        });
        effects = new TrueEffects(study, parameters);
    }

    List<Analysis> analyses(Methods available) {
        List<Value> entries = study.document().optional("methods").items();
        List<String> labels = study.methods().stream().map(MethodChoice::label).toList();
        List<Analysis> analyses = new ArrayList<>();
        List<String> valid = Stream.concat(labels.stream(), available.ids().stream())
                .distinct()
                .toList();
        List<String> asked = overrides.methods().stream()
                .map(name -> Names.match(name, valid).orElse(name))
                .distinct()
                .toList();
        for (String name : asked.isEmpty() ? labels : asked) {
            int index = labels.indexOf(name);
            if (index >= 0) {
                analyses.add(entries.get(index).read(study.methods().get(index)::prepare));
                continue;
            }
            try {
                analyses.add(MethodChoice.of(available.get(Names.require("method", name, valid)), study.question())
                        .prepare());
            } catch (InputException e) {
                throw e.at(Term.METHODS);
            }
            notes.add("the study has no method labelled " + name + ", so it runs with its default options");
        }
        if (analyses.isEmpty()) {
            throw study.document()
                    .optional("methods")
                    .error("the study lists no methods; choose from " + Names.list(available.ids()));
        }
        return List.copyOf(analyses);
    }

    List<Analysis> rows(List<Analysis> methods) {
        return RowSelection.rows(study, overrides, methods);
    }

    Plan plan(List<Analysis> chosen) {

        RowSelection selection = RowSelection.of(study, overrides, scenarios(), chosen);
        List<Analysis> analyses = selection.rows();
        List<Scenario> scenarios = selection.scenarios();
        selection.leftOut().ifPresent(notes::add);
        requireFreeNames(analyses);
        double count = scenarios.stream()
                .mapToDouble(scenario -> sweep(scenario).values().stream()
                        .mapToDouble(List::size)
                        .reduce(1, (a, b) -> a * b))
                .sum();
        if (count * study.hypotheses().size() > Limits.CELLS) {
            throw study.document().optional("sweep").error(Limits.passed("the study", Limits.CELLS, "cell"));
        }
        List<Cell> cells = new ArrayList<>();
        CellMaker maker = new CellMaker(study, parameters, analyses, new Truths(warnings::add));
        for (Scenario scenario : scenarios) {
            notes.addAll(scenario.notes());
            cells.addAll(cells(scenario, maker, selection.designs()));
        }
        Map<Layout, Set<Analysis>> byLayout = new LinkedHashMap<>();
        cells.forEach(cell -> cell.analyses()
                .forEach(row -> byLayout.computeIfAbsent(
                                cell.modelOf(row).shape().layout(), key -> new LinkedHashSet<>())
                        .add(row)));
        notes.addAll(Analysis.remarks(byLayout, Analysis::notes));
        effects.aboutHarm(cells, notes::add, warnings::add);
        warnings.addAll(Analysis.remarks(byLayout, Analysis::warnings));
        warnings.addAll(OptionWarnings.idle(byLayout));
        warnings.addAll(PlanWarnings.aboutParameters(study, overrides.settings().keySet()));
        notes.addAll(selection.ofBenchmarks());
        return new Plan(
                study,
                overrides,
                parameters,
                scenarios,
                List.copyOf(cells),
                chosen.stream()
                        .filter(method -> analyses.stream()
                                .anyMatch(row -> row.row().method().equals(method.label())))
                        .toList(),
                analyses,
                selection.benchmark(),
                effects,
                List.copyOf(notes),
                List.copyOf(warnings));
    }

    private List<Scenario> scenarios() {
        Map<String, Scenario> chosen = new LinkedHashMap<>();
        try {
            for (String name : overrides.scenarios()) {
                Scenario.select(study.scenarios(), name).forEach(scenario -> chosen.put(scenario.name(), scenario));
            }
        } catch (InputException e) {
            throw e.at(study.source().name());
        }
        return chosen.isEmpty() ? study.scenarios() : List.copyOf(chosen.values());
    }

    /** Every scenario has a value for every swept parameter, so that all rows have the same columns. */
    private Map<String, List<Double>> sweep(Scenario scenario) {
        Map<String, List<Double>> sweep = new LinkedHashMap<>();
        for (String name : study.swept()) {
            List<Double> single = List.of(requireNonNull(parameters.get(name)));
            sweep.put(
                    name,
                    overrides.settings().containsKey(name)
                            ? single
                            : scenario.sweep().getOrDefault(name, single));
        }
        return sweep;
    }

    private List<Cell> cells(Scenario scenario, CellMaker maker, Set<String> designs) {
        List<Map<String, Double>> points = List.of(Map.of());
        for (Map.Entry<String, List<Double>> axis : sweep(scenario).entrySet()) {
            points = points.stream()
                    .flatMap(point -> axis.getValue().stream().map(value -> with(point, Map.of(axis.getKey(), value))))
                    .toList();
        }

        Set<List<Object>> checked = new HashSet<>();
        List<Cell> cells = new ArrayList<>();
        for (Hypothesis hypothesis : study.hypotheses().keySet()) {
            for (Map<String, Double> point : points) {
                Cell cell = maker.make(scenario, hypothesis, point, designs);
                // A plan without methods still has its patients checked.
                Map<TrialModel.Shape, List<Analysis>> byShape =
                        new LinkedHashMap<>(Map.of(cell.model().shape(), new ArrayList<>()));
                cell.analyses().stream()
                        .filter(row -> !row.isSkipped())
                        .forEach(
                                row -> byShape.computeIfAbsent(cell.modelOf(row).shape(), key -> new ArrayList<>())
                                        .add(row));
                byShape.forEach((shape, rows) -> {
                    if (checked.add(List.of(shape, rows))) {
                        requireFit(scenario, shape, rows);
                    }
                });
                cells.add(cell);
            }
        }
        warnings.addAll(effects.warnings(cells));
        List<String> units = scenario.definition().has("resample") ? List.of() : PlanWarnings.aboutUnits(cells.get(0));
        warnings.addAll(units.isEmpty() ? PlanWarnings.aboutOverlap(cells.get(0)) : units);
        warnings.addAll(scenario.definition().has("resample") ? List.of() : DistantExternals.warnings(cells));
        scales.examine(cells);
        new DesignWarnings(scenario, notes::add, warnings::add).examine(cells);
        return cells;
    }

    /** The measures of designs share their table with the methods' own quantities. */
    private void requireFreeNames(List<Analysis> rows) {
        for (Analysis row : study.designs().isEmpty() ? List.<Analysis>of() : rows) {
            for (String quantity : row.quantities()) {
                if (DesignMeasure.named(quantity).isPresent()) {
                    throw study.document()
                            .optional("methods")
                            .error(row.id() + " has a quantity called '" + quantity
                                    + "', and a study with designs needs that name");
                }
            }
        }
    }

    private void requireFit(Scenario scenario, TrialModel.Shape shape, List<Analysis> analyses) {
        Layout layout = shape.layout();
        for (Analysis analysis : analyses) {
            Optional<String> refusal = analysis.refusal(layout);
            if (refusal.isPresent()) {
                boolean byForm = layout.kind() == OutcomeKind.CONTINUOUS
                        && !analysis.traits().estimands().containsKey(layout.kind())
                        && scenario.definition().has("outcome");
                throw byForm
                        ? scenario.definition()
                                .get("outcome")
                                .error(refusal.get()
                                        + "; a binary one is bernoulli(...), a comparison, or an if(...) between those")
                        : scenario.definition()
                                .error(refusal.get()
                                        + (analysis.row().design().isEmpty()
                                                ? ""
                                                : " (design " + analysis.row().design() + ")"));
            }
        }
        scenario.definition()
                .read(() -> MissingCovariates.check(shape.given(), layout.covariates(), layout.kind(), analyses))
                .forEach(who -> notes.add("left out " + who));
    }

    private static Map<String, Double> with(Map<String, Double> base, Map<String, Double> more) {
        Map<String, Double> both = new LinkedHashMap<>(base);
        both.putAll(more);
        return both;
    }
}

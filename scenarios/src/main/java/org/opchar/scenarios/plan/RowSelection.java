package org.opchar.scenarios.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.RowName;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Term;
import org.opchar.scenarios.study.Design;
import org.opchar.scenarios.study.Scenario;
import org.opchar.scenarios.study.Study;

/**
 * The rows and scenarios that a selection leaves. A row that no selected scenario runs is dropped, as is a scenario that runs no row.
 *
 * @param designs the names of those that the cells have
 * @param leftOut a note on the scenarios that were dropped
 * @param ofBenchmarks notes on benchmarks that are not selected
 */
record RowSelection(
        List<Analysis> rows,
        List<Scenario> scenarios,
        Set<String> designs,
        RowName benchmark,
        Optional<String> leftOut,
        List<String> ofBenchmarks) {
    /** Each method under each selected design that runs it, design by design. */
    static List<Analysis> rows(Study study, StudyOverrides overrides, List<Analysis> methods) {
        List<Design> designs = designs(study, overrides);
        return designs.isEmpty()
                ? methods
                : designs.stream()
                        .flatMap(design -> methods.stream()
                                .filter(method -> design.runs(method.label()))
                                .map(method -> method.under(design.name())))
                        .toList();
    }

    /** Without methods, it keeps all the selected scenarios and designs. */
    static RowSelection of(Study study, StudyOverrides overrides, List<Scenario> selected, List<Analysis> methods) {
        if (methods.isEmpty()) {
            return new RowSelection(
                    List.of(),
                    selected,
                    Set.copyOf(Design.names(designs(study, overrides))),
                    study.benchmark(),
                    Optional.empty(),
                    List.of());
        }
        List<Analysis> rows = rows(study, overrides, methods).stream()
                .filter(row -> selected.stream().anyMatch(scenario -> scenario.runs(row.row())))
                .toList();
        List<String> labels =
                rows.stream().map(row -> row.row().method()).distinct().toList();
        List<String> designs =
                rows.stream().map(row -> row.row().design()).distinct().toList();
        List<String> idle = methods.stream()
                .map(Analysis::label)
                .filter(label -> !labels.contains(label))
                .toList();
        List<String> unused = Design.names(designs(study, overrides)).stream()
                .filter(name -> !designs.contains(name))
                .toList();
        if (!unused.isEmpty() && !overrides.designs().isEmpty()) {
            throw new InputException("no selected scenario runs a selected method under " + Names.list(unused))
                    .at(Term.DESIGNS);
        }
        if (!idle.isEmpty() && (rows.isEmpty() || !overrides.methods().isEmpty())) {
            throw new InputException("no selected scenario " + (study.designs().isEmpty() ? "" : "and design ")
                            + "runs " + Names.list(idle))
                    .at(Term.METHODS);
        }
        List<Scenario> scenarios = selected.stream()
                .filter(scenario -> rows.stream().anyMatch(row -> scenario.runs(row.row())))
                .toList();
        Optional<String> leftOut = Optional.of(selected.stream()
                        .filter(scenario -> !scenarios.contains(scenario))
                        .map(Scenario::name)
                        .toList())
                .filter(names -> !names.isEmpty())
                .map(names -> "left out, as they run none of the selected "
                        + (study.designs().isEmpty() ? "methods: " : "designs and methods: ") + Names.list(names));
        List<String> notes = new ArrayList<>();
        RowName benchmark = new RowName(
                benchmark("benchmark design ", study.benchmark().design(), designs, notes::add),
                benchmark("benchmark ", study.benchmark().method(), labels, notes::add));
        return new RowSelection(rows, scenarios, Set.copyOf(designs), benchmark, leftOut, notes);
    }

    private static String benchmark(String kind, String stated, List<String> selected, Consumer<String> notes) {
        if (selected.contains(stated)) {
            return stated;
        }
        if (selected.size() > 1 && !stated.isEmpty()) {
            notes.accept("the " + kind + stated + " is not selected, so differences are from " + selected.get(0));
        }
        return selected.get(0);
    }

    private static List<Design> designs(Study study, StudyOverrides overrides) {
        if (overrides.designs().isEmpty()) {
            return study.designs();
        }
        if (study.designs().isEmpty()) {
            throw new InputException("the study has no designs").at(Term.DESIGNS);
        }
        List<String> names = Design.names(study.designs());
        return overrides.designs().stream()
                .map(typed -> InputException.at(Term.DESIGNS, () -> Names.require("design", typed, names)))
                .distinct()
                .map(name -> study.designs().get(names.indexOf(name)))
                .toList();
    }
}

package org.opchar.scenarios.study;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.measures.Measure;
import org.opchar.core.script.ScriptMethod;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.source.Value;

/** Reads a study's checks, and refuses those that select nothing or bound nothing. */
record CheckReader(
        List<Scenario> scenarios, Set<Hypothesis> hypotheses, List<MethodChoice<?>> methods, List<Design> designs) {
    private static final double USUAL_FAILURES = 0.01;

    Check read(Value check) {
        check.allow(
                "design",
                "method",
                "scenario",
                "hypothesis",
                "at",
                "measure",
                "at_most",
                "at_least",
                "equals",
                "within",
                "detect",
                "prove",
                "allow_failures");
        for (String selector : List.of("method", "scenario", "hypothesis")) {
            if (check.has(selector) && check.get(selector).items().isEmpty()) {
                throw check.get(selector).error("this selects nothing; leave the key out to select all");
            }
        }
        List<MethodChoice<?>> selected = check.optional("method").items().stream()
                .<MethodChoice<?>>map(this::method)
                .toList();
        String measure = measure(check.get("measure"), selected.isEmpty() ? methods : selected);
        selected.forEach(method -> measure(check.get("measure"), List.of(method)));
        boolean prove = check.find("prove").map(Value::flag).orElse(false);
        return new Check(
                check.place(),
                check.has("design") ? Design.names(Design.selected(check, "design", designs)) : List.of(),
                selected.stream().map(MethodChoice::label).toList(),
                check.optional("scenario").items().stream()
                        .flatMap(this::scenarioNames)
                        .toList(),
                check.optional("hypothesis").items().stream()
                        .map(this::hypothesis)
                        .toList(),
                points(check.optional("at")),
                measure,
                new BoundReader(check, DesignMeasure.isRate(measure, !designs.isEmpty())).read(prove),
                prove,
                check.find("allow_failures").map(CheckReader::share).orElse(USUAL_FAILURES));
    }

    private static double share(Value value) {
        double share = Numbers.typed(value.text()).orElse(Double.NaN);
        if (!(share >= 0 && share <= 1)) {
            throw value.error(
                    "expected the share of fits that may fail, from 0 to 1, but found " + Excerpt.quoted(value.text()));
        }
        return share;
    }

    private MethodChoice<?> method(Value label) {
        List<String> labels = methods.stream().map(MethodChoice::label).toList();
        return methods.get(labels.indexOf(label.among("method", labels)));
    }

    private Stream<String> scenarioNames(Value name) {
        String text = name.text();
        return name.read(() -> Scenario.select(scenarios, text)).stream().map(Scenario::name);
    }

    private Hypothesis hypothesis(Value name) {
        String text = name.text();
        Hypothesis hypothesis = name.read(() -> Hypothesis.parse(text));
        if (!hypotheses.contains(hypothesis)) {
            throw name.error("the study does not define " + hypothesis);
        }
        return hypothesis;
    }

    private Map<String, List<Double>> points(Value at) {
        Map<String, Set<Double>> swept = new LinkedHashMap<>();
        scenarios.forEach(scenario -> scenario.sweep()
                .forEach((name, values) ->
                        swept.computeIfAbsent(name, key -> new HashSet<>()).addAll(values)));
        at.entries().forEach((name, values) -> {
            if (!swept.containsKey(name)) {
                throw values.error(Names.unknown("swept parameter", name, swept.keySet()));
            }
        });
        Map<String, List<Double>> points = Sweeps.read(at, swept.keySet());
        points.forEach((name, values) -> {
            if (!requireNonNull(swept.get(name)).containsAll(values)) {
                throw at.get(name).error("the sweep does not reach this value");
            }
        });
        return points;
    }

    private String measure(Value name, List<MethodChoice<?>> selected) {
        Set<String> valid = new LinkedHashSet<>();
        for (MethodChoice<?> method : selected) {
            Arrays.stream(Measure.values())
                    .filter(measure -> measure.appliesTo(method.traits()))
                    .forEach(measure -> valid.add(Keywords.of(measure)));
            valid.addAll(method.quantities());
        }
        if (!designs.isEmpty()) {
            Stream.of(DesignMeasure.values())
                    .forEach(measure -> valid.add(measure.key() + (measure.isByLook() ? "_1" : "")));
            DesignMeasure.named(name.text()).ifPresent(measure -> valid.add(name.text()));
        }
        // The study is read again once such a method has shown its quantities.
        if (!valid.contains(name.text())
                && selected.stream().map(MethodChoice::method).noneMatch(ScriptMethod::isUnsettled)) {
            throw name.error(Names.unknown("measure", name.text(), valid));
        }
        return name.text();
    }
}

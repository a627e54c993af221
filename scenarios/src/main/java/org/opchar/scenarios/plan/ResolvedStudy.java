package org.opchar.scenarios.plan;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.RowName;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.model.ResampledScenario;
import org.opchar.scenarios.source.Value;
import org.opchar.scenarios.study.Design;
import org.opchar.scenarios.study.Scenario;
import org.opchar.scenarios.study.Study;

/**
 * A plan written as a study, with inheritance, defaults and the user's selection applied. Saved as JSON beside the
 * original, it is a study file that gives the same results.
 */
public final class ResolvedStudy {
    private ResolvedStudy() {}

    public static Map<String, @Nullable Object> of(Plan plan) {
        Study study = plan.study();
        Map<String, @Nullable Object> resolved = new LinkedHashMap<>();
        resolved.put("title", study.title());
        resolved.put("description", study.description());
        resolved.put("seed", plan.seed());
        // An exact run has none, which a study file cannot say.
        resolved.put("replicates", plan.isExact() ? plan.study().replicates() : plan.replicates());
        resolved.put("alpha", Numbers.decimal(study.question().alpha()));
        resolved.put("sides", study.question().sides());
        resolved.put("direction", Keywords.of(study.question().direction()));
        resolved.put("margin", Numbers.decimal(study.question().margin()));
        resolved.put("confidence", Numbers.decimal(study.question().confidence()));
        resolved.put("target_power", Numbers.decimal(study.targetPower()));
        Map<String, Object> parameters = new LinkedHashMap<>();
        plan.parameters().forEach((name, value) -> parameters.put(name, Numbers.decimal(value)));
        resolved.put("parameters", parameters);
        resolved.put(
                "hypotheses",
                study.document().find("hypotheses").map(Value::plain).orElse(Map.of("H1", Map.of())));
        resolved.put("scenarios", scenarios(plan));
        resolved.put(
                "methods", methods(plan).stream().map(ResolvedStudy::method).toList());
        resolved.put("benchmark", plan.benchmark().method());
        if (plan.hasDesigns()) {
            resolved.put("designs", designs(plan));
            resolved.put("benchmark_design", plan.benchmark().design());
        }
        return resolved;
    }

    /** Those that have rows, then those that only a design's rule names. */
    private static List<Analysis> methods(Plan plan) {
        Map<String, Analysis> all = new LinkedHashMap<>();
        plan.methods().forEach(method -> all.put(method.label(), method));
        named(plan).forEach(method -> all.computeIfAbsent(method.label(), label -> method.prepare()));
        return List.copyOf(all.values());
    }

    private static Stream<MethodChoice<?>> named(Plan plan) {
        return plan.designs().stream().flatMap(design -> design.namedMethods().stream());
    }

    private static Map<String, Object> designs(Plan plan) {
        Map<String, Object> designs = new LinkedHashMap<>();
        for (Design design : plan.designs()) {
            Map<String, @Nullable Object> keys = plain(design.definition());
            keys.put(
                    "methods",
                    plan.analyses().stream()
                            .map(Analysis::row)
                            .filter(row -> row.design().equals(design.name()))
                            .map(RowName::method)
                            .toList());
            designs.put(design.name(), keys);
        }
        return designs;
    }

    private static Map<String, Object> scenarios(Plan plan) {
        Map<String, List<Cell>> cells = plan.cells().stream().collect(Collectors.groupingBy(Cell::scenario));
        Map<String, Object> scenarios = new LinkedHashMap<>();
        for (Scenario scenario : plan.scenarios()) {
            Map<String, @Nullable Object> keys = plain(scenario.definition());
            if (scenario.model() instanceof ResampledScenario resampled
                    && !scenario.name().equals(scenario.family())) {
                Map<String, @Nullable Object> trial =
                        plain(scenario.definition().get("trial"));
                trial.put("from", resampled.source().name());
                keys.put("trial", trial);
            }
            List<Analysis> running = plan.methods().stream()
                    .filter(analysis -> scenario.methods().runs(analysis.label()))
                    .toList();
            keys.computeIfPresent(
                    "methods",
                    (key, all) -> running.stream().map(Analysis::label).toList());
            Map<String, @Nullable Object> options = plain(scenario.definition().optional("options"));
            options.keySet()
                    .removeIf(name -> Stream.concat(running.stream().map(Analysis::choice), named(plan))
                            .noneMatch(method -> method.label().equals(name)
                                    || method.method().id().equals(name)));
            keys.computeIfPresent(
                    "designs",
                    (key, all) -> Design.names(plan.designs()).stream()
                            .filter(name -> scenario.design(name).isPresent())
                            .toList());
            keys.computeIfPresent("options", (key, all) -> options);
            Map<String, Object> sweep = new LinkedHashMap<>();
            for (String name : plan.study().swept()) {
                sweep.put(
                        name,
                        requireNonNull(cells.get(scenario.name())).stream()
                                .map(cell -> Numbers.decimal(
                                        requireNonNull(cell.point().get(name))))
                                .distinct()
                                .toList());
            }
            keys.put("sweep", sweep);
            scenarios.put(scenario.name(), keys);
        }
        return scenarios;
    }

    private static Map<String, Object> method(Analysis analysis) {
        Map<String, Object> method = new LinkedHashMap<>();
        method.put("id", analysis.id());
        method.put("label", analysis.label());
        method.put("alpha", Numbers.decimal(analysis.question().alpha()));
        method.put("sides", analysis.question().sides());
        analysis.choice()
                .statedOptions()
                .forEach(option -> method.put(
                        option.name(),
                        Numbers.parse(option.value()).isPresent() ? new BigDecimal(option.value()) : option.value()));
        return method;
    }

    private static Map<String, @Nullable Object> plain(Value mapping) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        mapping.entries().forEach((key, value) -> map.put(key, value.plain()));
        return map;
    }
}

package org.opchar.scenarios.plan;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.model.ResampledScenario;
import org.opchar.scenarios.source.Value;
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
                "methods", plan.analyses().stream().map(ResolvedStudy::method).toList());
        resolved.put("benchmark", plan.analyses().get(plan.benchmark()).label());
        return resolved;
    }

    private static Map<String, Object> scenarios(Plan plan) {
        Map<String, List<Cell>> cells = plan.cells().stream().collect(Collectors.groupingBy(Cell::scenario));
        Map<String, Object> scenarios = new LinkedHashMap<>();
        for (Scenario scenario : plan.scenarios()) {
            Map<String, @Nullable Object> keys = plain(scenario.definition());
            if (scenario.design() instanceof ResampledScenario resampled
                    && !scenario.name().equals(scenario.family())) {
                Map<String, @Nullable Object> trial =
                        plain(scenario.definition().get("trial"));
                trial.put("from", resampled.source().name());
                keys.put("trial", trial);
            }
            List<Analysis> running = plan.analyses().stream()
                    .filter(analysis -> scenario.methods().runs(analysis.label()))
                    .toList();
            keys.computeIfPresent(
                    "methods",
                    (key, all) -> running.stream().map(Analysis::label).toList());
            Map<String, @Nullable Object> options = plain(scenario.definition().optional("options"));
            options.keySet()
                    .removeIf(name -> running.stream()
                            .noneMatch(analysis -> analysis.label().equals(name)
                                    || analysis.id().equals(name)));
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

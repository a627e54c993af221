package org.opchar.scenarios.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.opchar.core.text.Excerpt;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.model.Allocation;
import org.opchar.scenarios.model.ScenarioModel;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.model.Truths;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Value;

/**
 * A simulated scenario in which a covariate may be a block of like ones, {@code z: {copies: d, each: normal(0, 1)}}. That
 * stands for z1, z2 and so on, and for their hidden sum z_sum. The scenario is read once for each number of copies.
 */
final class CovariateBlocks implements ScenarioModel {
    private final Value scenario;
    private final Function<Value, ScenarioModel> reader;
    private final Map<String, Formula> copies = new LinkedHashMap<>();
    private final Map<Map<String, Integer>, ScenarioModel> models = new HashMap<>();

    private CovariateBlocks(Value scenario, Function<Value, ScenarioModel> reader) {
        this.scenario = scenario;
        this.reader = reader;
    }

    /** {@code reader} reads a scenario that has no blocks. */
    static ScenarioModel read(
            Value scenario, Scope scope, Map<String, Double> parameters, Function<Value, ScenarioModel> reader) {
        CovariateBlocks blocks = new CovariateBlocks(scenario, reader);
        scenario.optional("covariates").entries().forEach((name, value) -> {
            if (value.isMapping()) {
                value.allow("copies", "each");
                blocks.copies.put(name, scope.ofParameters(value.get("copies")));
            }
        });
        if (blocks.copies.isEmpty()) {
            requireFew(
                    scenario.optional("covariates"),
                    scenario.optional("covariates").entries().size());
            return reader.apply(scenario);
        }
        // With at least one copy, so that every formula is checked now.
        blocks.model(parameters, 1);
        return blocks;
    }

    @Override
    public TrialModel bind(Map<String, Double> parameters, Allocation.Arms arms, Truths truths) {
        return model(parameters, 0).bind(parameters, arms, truths);
    }

    /** It is the same for any number of copies. */
    @Override
    public synchronized Allocation allocation() {
        return models.values().iterator().next().allocation();
    }

    private synchronized ScenarioModel model(Map<String, Double> parameters, int fewest) {
        Map<String, Integer> counts = new HashMap<>();
        copies.forEach((name, count) ->
                counts.put(name, Math.max(fewest, count.count(parameters, 0, Limits.COVARIATES))));
        Value covariates = scenario.get("covariates");
        requireFew(
                covariates,
                covariates.entries().size()
                        - counts.size()
                        + counts.values().stream().mapToInt(count -> count).sum());
        return models.computeIfAbsent(counts, key -> reader.apply(expanded(key)));
    }

    private static void requireFew(Value covariates, int count) {
        if (count > Limits.COVARIATES) {
            throw covariates.error(Limits.passed("the scenario", Limits.COVARIATES, "covariate"));
        }
    }

    private Value expanded(Map<String, Integer> counts) {
        Value given = scenario.get("covariates");
        Map<String, Value> covariates = new LinkedHashMap<>();
        List<Value> hidden = new ArrayList<>(scenario.optional("hidden").items());
        BiConsumer<String, Value> add = (name, value) -> {
            if (covariates.put(name, value) != null) {
                throw value.error("a block of covariates makes a second one called " + Excerpt.quoted(name));
            }
        };
        given.entries().forEach((name, value) -> {
            Integer count = counts.get(name);
            if (count == null) {
                add.accept(name, value);
                return;
            }
            List<String> members =
                    IntStream.rangeClosed(1, count).mapToObj(k -> name + k).toList();
            members.forEach(member -> add.accept(member, value.get("each")));
            add.accept(name + "_sum", value.withText(members.isEmpty() ? "0" : String.join(" + ", members)));
            hidden.add(value.withText(name + "_sum"));
            if (hidden.removeIf(item -> item.text().equals(name))) {
                members.forEach(member -> hidden.add(value.withText(member)));
            }
        });
        Map<String, Value> keys = new LinkedHashMap<>(scenario.entries());
        keys.put("covariates", given.withEntries(covariates));
        keys.put("hidden", scenario.withItems(hidden));
        return scenario.withEntries(keys);
    }
}

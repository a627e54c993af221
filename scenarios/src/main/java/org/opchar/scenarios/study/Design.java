package org.opchar.scenarios.study;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.design.Protocol;
import org.opchar.scenarios.model.Allocation;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Value;

/** A design as a study states it: when to look, and what to do then. It is still open in the parameters and the scenario. */
public final class Design {
    private final String name;
    private final Value definition;
    private final List<String> methods;
    private final DesignScope scope;
    private final DesignScope.Open<Protocol> protocol;

    /**
     * The same with numbers, in one scenario.
     *
     * @param arms at the largest size that it can reach
     * @param demands each throws an {@link InputException} for a row that it cannot serve
     */
    public record Bound(
            Protocol protocol, Allocation.Arms arms, List<Analysis> ruleMethods, List<Consumer<Analysis>> demands) {}

    /** {@code methods} are the labels that it runs; none means all. */
    Design(
            String name,
            Value definition,
            List<String> methods,
            DesignScope scope,
            DesignScope.Open<Protocol> protocol) {
        this.name = name;
        this.definition = definition;
        this.methods = methods;
        this.scope = scope;
        this.protocol = protocol;
    }

    /** Those that a key of the mapping names, in the study's order; without the key, all. */
    static List<Design> selected(Value mapping, String key, List<Design> all) {
        if (!mapping.has(key)) {
            return all;
        }
        if (all.isEmpty() || mapping.get(key).items().isEmpty()) {
            throw mapping.get(key)
                    .error(
                            all.isEmpty()
                                    ? "the study has no designs"
                                    : "this selects nothing; leave the key out to select all");
        }
        List<String> names = mapping.get(key).items().stream()
                .map(item -> item.among("design", names(all)))
                .toList();
        return all.stream().filter(design -> names.contains(design.name)).toList();
    }

    public static List<String> names(List<Design> designs) {
        return designs.stream().map(Design::name).toList();
    }

    public String name() {
        return name;
    }

    public Value definition() {
        return definition;
    }

    public boolean runs(String label) {
        return methods.isEmpty() || methods.contains(label);
    }

    /** The study's methods that its rules name. */
    public List<MethodChoice<?>> namedMethods() {
        return scope.namedMethods();
    }

    /** All the methods of its rules. */
    public List<MethodChoice<?>> ruleMethods() {
        return Stream.concat(scope.namedMethods().stream(), scope.ownMethods().stream())
                .toList();
    }

    /** Those that it uses in a scenario with these rules for the methods' options. */
    public Set<String> parameters(MethodRules rules) {
        Set<String> used = new HashSet<>(scope.usedParameters());
        scope.namedMethods().forEach(method -> used.addAll(rules.parameters(method)));
        return used;
    }

    /** {@code shape} is that of the scenario's own trial. Invalid values are an {@link InputException}. */
    public Bound bind(Scenario scenario, Map<String, Double> values, TrialModel.Shape shape) {
        DesignSetting setting = DesignSetting.of(values, scenario, shape);
        Protocol bound = protocol.bind(setting);
        if (bound.largestSize() > Limits.PATIENTS_PER_STUDY) {
            throw definition
                    .get("adapt")
                    .error(Limits.passed("the largest trial", Limits.PATIENTS_PER_STUDY, "patient"));
        }
        return new Bound(
                bound,
                new Allocation.Arms(
                        (int) bound.largestSize(),
                        bound.share(),
                        setting.arms().randomization(),
                        setting.arms().block()),
                List.copyOf(setting.ruleMethods()),
                List.copyOf(setting.demands()));
    }
}

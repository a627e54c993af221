package org.opchar.scenarios.study;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.method.Traits;
import org.opchar.core.text.Names;
import org.opchar.scenarios.source.Value;

/** Which methods a scenario runs, and the options that they have there, which may follow the parameters. */
public final class MethodRules {
    private final Map<String, List<OptionValue>> own;
    private final Set<String> leftOut = new HashSet<>();
    private final Map<String, List<OptionValue>> local = new LinkedHashMap<>();
    private final Scope scope;

    /** {@code own} are the options in the study's list of methods that are formulas, by label. */
    MethodRules(
            Value scenario,
            List<MethodChoice<?>> methods,
            Map<String, List<OptionValue>> own,
            Map<String, Double> parameters) {
        this.own = own;
        scope = new Scope(parameters.keySet());
        List<String> labels = methods.stream().map(MethodChoice::label).toList();
        scenario.find("methods").ifPresent(list -> {
            if (list.items().isEmpty()) {
                throw list.error("this selects nothing; leave the key out to run all methods");
            }
            leftOut.addAll(labels);
            for (Value label : list.items()) {
                leftOut.remove(label.among("method", labels));
            }
        });
        scenario.optional("options").entries().forEach((typed, options) -> {
            String name = Names.match(typed, labels)
                    .or(() -> Names.match(
                            typed,
                            methods.stream().map(each -> each.method().id()).toList()))
                    .orElse(typed);
            MethodChoice<?> method = methods.stream()
                    .filter(each ->
                            each.label().equals(name) || each.method().id().equals(name))
                    .findFirst()
                    .orElseThrow(() -> options.error(Names.unknown("method", name, labels)));
            local.put(
                    name,
                    options.entries().entrySet().stream()
                            .map(option ->
                                    OptionValue.read(method, option.getKey(), option.getValue(), parameters.keySet()))
                            .toList());
        });
        methods.stream()
                .filter(method -> runs(method.label()))
                .forEach(method -> options(method).forEach(option -> option.register(scope)));
    }

    public boolean runs(String label) {
        return !leftOut.contains(label);
    }

    /** Those that the options use. */
    public Set<String> parameters() {
        return scope.usedParameters();
    }

    /** The method as it is at these values of the parameters: the very same object, if nothing changes it. */
    public MethodChoice<?> apply(MethodChoice<?> method, Map<String, Double> values) {
        MethodChoice<?> changed = method;
        for (OptionValue option : options(method)) {
            changed = option.set(changed, values);
            if (!isAlike(changed, method)) {
                throw option.value()
                        .error("this changes the level, sides, borrowing or quantities of " + method.label()
                                + ", which are the same throughout a study; list a second method with its own label");
            }
        }
        return changed;
    }

    /** The scenario's options for a label win over those for an id, which win over the study's. */
    private List<OptionValue> options(MethodChoice<?> method) {
        Map<String, OptionValue> byName = new LinkedHashMap<>();
        Stream.of(own.get(method.label()), local.get(method.method().id()), local.get(method.label()))
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .forEach(option -> byName.put(option.name(), option));
        return List.copyOf(byName.values());
    }

    private static boolean isAlike(MethodChoice<?> a, MethodChoice<?> b) {
        return a.question().equals(b.question())
                && a.quantities().equals(b.quantities())
                && Stream.of(
                                Traits.Trait.TESTS_ONE_SIDED,
                                Traits.Trait.TESTS_TWO_SIDED,
                                Traits.Trait.ESTIMATES,
                                Traits.Trait.BORROWS)
                        .allMatch(trait -> a.traits().has(trait) == b.traits().has(trait));
    }

    /** Those that one method's options use. */
    public Set<String> parameters(MethodChoice<?> method) {
        return options(method).stream()
                .flatMap(option -> option.formulas().stream())
                .flatMap(formula -> formula.expression().names().stream())
                .collect(Collectors.toSet());
    }
}

package org.opchar.scenarios.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.source.Value;

/**
 * A method's option as a study file gives it.
 *
 * @param items one, or those of a list
 * @param formulas one for each item; none if the items are plain values
 */
record OptionValue(String name, Value value, List<String> items, List<Formula> formulas) {
    static OptionValue read(MethodChoice<?> method, String name, Value value, Set<String> parameters) {
        if (value.isMapping() || (value.items().isEmpty() && !value.isList())) {
            throw value.error("expected a value or a list of values");
        }
        List<String> items = value.items().stream()
                .flatMap(item -> split(item.text()).stream())
                .toList();
        try {
            method.with(name, String.join("|", items));
            return new OptionValue(name, value, items, List.of());
        } catch (InputException notPlain) {
            if (!method.takesNumbers(name)
                    || parameters.isEmpty()
                    || items.stream().allMatch(item -> item.matches("[-+\\d.eE| ]*"))) {
                throw notPlain.at(value.place());
            }
        }
        if (items.stream().anyMatch(item -> item.matches("[^(]*\\|.*"))) {
            throw value.error("write a list of formulas as [a, b]");
        }
        Scope scope = new Scope(parameters);
        return new OptionValue(
                name,
                value,
                items,
                items.stream()
                        .map(item -> scope.withoutDraws(item, value, Set.of()))
                        .toList());
    }

    /** At the commas outside brackets. */
    private static List<String> split(String text) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            char next = i < text.length() ? text.charAt(i) : ',';
            depth += next == '(' ? 1 : next == ')' ? -1 : 0;
            if (next == ',' && (depth == 0 || i == text.length())) {
                items.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        return items;
    }

    void register(Scope scope) {
        formulas.forEach(formula -> scope.check(formula, Set.of()));
    }

    MethodChoice<?> set(MethodChoice<?> method, Map<String, Double> parameters) {
        List<String> texts = formulas.isEmpty()
                ? items
                : formulas.stream()
                        .map(formula -> Numbers.exact(formula.value(parameters)))
                        .toList();
        return value.read(() -> method.with(name, String.join("|", texts)));
    }
}

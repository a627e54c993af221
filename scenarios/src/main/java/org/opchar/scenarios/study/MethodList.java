package org.opchar.scenarios.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.method.Question;
import org.opchar.core.text.Excerpt;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Value;

/**
 * A study's methods.
 *
 * @param choices at the study's own values of the parameters
 * @param formulas by label, the options that follow the parameters
 * @param available the ids that it could have listed
 */
record MethodList(List<MethodChoice<?>> choices, Map<String, List<OptionValue>> formulas, List<String> available) {
    static MethodList read(Value section, Methods available, Question question, Map<String, Double> parameters) {
        List<MethodChoice<?>> choices = new ArrayList<>();
        Map<String, List<OptionValue>> formulas = new HashMap<>();
        if (section.items().size() > Limits.METHODS) {
            throw section.error(Limits.passed("the study", Limits.METHODS, "method"));
        }
        for (Value entry : section.items()) {
            Value id = entry.isMapping() ? entry.get("id") : entry;
            String name = id.text();
            MethodChoice<?> method = MethodChoice.of(id.read(() -> available.get(name)), question);
            List<OptionValue> following = new ArrayList<>();
            for (Map.Entry<String, Value> key :
                    entry.isMapping() ? entry.entries().entrySet() : Set.<Map.Entry<String, Value>>of()) {
                if (key.getKey().equals("label")) {
                    method = method.labelled(key.getValue().text());
                } else if (!key.getKey().equals("id")) {
                    OptionValue option = OptionValue.read(method, key.getKey(), key.getValue(), parameters.keySet());
                    method = option.set(method, parameters);
                    if (!option.formulas().isEmpty()) {
                        method = method.showing(option.name(), String.join(", ", option.items()));
                        following.add(option);
                    }
                }
            }
            String label = method.label();
            if (label.isBlank() || label.contains(",")) {
                throw entry.error("a label must not be empty or hold a comma");
            }
            if (choices.stream().anyMatch(earlier -> earlier.label().equalsIgnoreCase(label))) {
                throw entry.error("two methods are labelled " + Excerpt.quoted(label) + "; give one its own label");
            }
            choices.add(method);
            formulas.put(label, following);
        }
        return new MethodList(List.copyOf(choices), formulas, available.ids());
    }
}

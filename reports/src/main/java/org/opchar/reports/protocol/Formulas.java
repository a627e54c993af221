package org.opchar.reports.protocol;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.StoredRun;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.source.Place;

/** A stored study's formulas at one choice of its parameters. */
public final class Formulas {
    private static final int SHORT_NUMBER = 6;
    private static final Set<String> NOT_NUMBERS = Set.of("method", "rule", "spending", "description", "methods");

    private final Map<String, Double> values;

    /** The parameters that are not given keep their own values. */
    public Formulas(StoredRun run, Map<String, Double> given) {
        values = new LinkedHashMap<>(run.parameters());
        values.putAll(given);
    }

    /** The formula's value, if that is a number of a few digits; and else the formula. */
    String evaluated(String text) {
        try {
            return Formula.parse(text, "", new Place("", 0, "")).expression().bind(values)
                                    instanceof Expression.Constant number
                            && Numbers.format(number.value()).length() <= SHORT_NUMBER
                    ? Numbers.format(number.value())
                    : text;
        } catch (InputException notAFormula) {
            return text;
        }
    }

    JsonElement evaluated(JsonElement part) {
        if (part instanceof JsonObject object) {
            JsonObject copy = new JsonObject();
            object.entrySet()
                    .forEach(each -> copy.add(
                            each.getKey(),
                            NOT_NUMBERS.contains(each.getKey()) ? each.getValue() : evaluated(each.getValue())));
            return copy;
        }
        if (part instanceof JsonArray array) {
            JsonArray copy = new JsonArray();
            array.forEach(each -> copy.add(evaluated(each)));
            return copy;
        }
        return part.isJsonPrimitive() ? new JsonPrimitive(evaluated(part.getAsString())) : part;
    }

    /** As in "n = 60, w = 0.2", for the parameters that these formulas name. */
    String named(String formulas) {
        Map<String, Double> named = new LinkedHashMap<>(values);
        named.keySet()
                .removeIf(name -> !Pattern.compile("(?<![\\w.])" + Pattern.quote(name) + "(?!\\w|\\.\\w)")
                        .matcher(formulas)
                        .find());
        return Words.values(named);
    }

    /** The formulas in a part of the study, without its keys. */
    static String in(JsonElement part) {
        if (part instanceof JsonObject object) {
            return object.entrySet().stream()
                    .filter(each -> !NOT_NUMBERS.contains(each.getKey()))
                    .map(each -> in(each.getValue()))
                    .collect(Collectors.joining(" "));
        }
        return part instanceof JsonArray array
                ? array.asList().stream().map(Formulas::in).collect(Collectors.joining(" "))
                : part.isJsonNull() ? "" : part.getAsString();
    }
}

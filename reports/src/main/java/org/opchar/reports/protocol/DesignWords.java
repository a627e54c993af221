package org.opchar.reports.protocol;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.StoredRun;

/** A design's keys as sentences. Its numbers may be formulas. */
public record DesignWords(JsonObject keys) {

    public static DesignWords of(StoredRun run, String design) {
        return new DesignWords(run.manifest().study().getAsJsonObject("designs").getAsJsonObject(design));
    }

    public DesignWords at(Formulas formulas) {
        return new DesignWords(formulas.evaluated(keys).getAsJsonObject());
    }

    /** Empty unless the rule stops at that look if the row's own z is below a number. */
    public OptionalDouble futilityBound(int look) {
        return keys.get("futility") instanceof JsonObject rule && rule.has("z") && !rule.has("method")
                ? Numbers.parse(
                        rule.get("z") instanceof JsonArray entries
                                ? text(entries.get(Math.min(look, entries.size()) - 1))
                                : value(rule, "z"))
                : OptionalDouble.empty();
    }

    public String text() {
        if (keys.get("simon") instanceof JsonObject simon) {
            return "It has Simon's two stages. It stops if at most " + value(simon, "r1") + " of the first "
                    + value(simon, "n1") + " patients respond, and rejects if more than " + value(simon, "r")
                    + " of all " + value(simon, "n") + " do.";
        }
        return Stream.of(looks(), efficacy(), futility(), adaptation())
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private String looks() {
        List<String> looks = keys.get("looks") instanceof JsonArray all
                ? all.asList().stream().map(DesignWords::look).toList()
                : List.of("at the end");
        return looks.size() == 1
                ? "It has one analysis, " + looks.get(0) + "."
                : "It has " + looks.size() + " analyses: " + Words.and(looks) + ".";
    }

    private static String look(JsonElement look) {
        return look instanceof JsonObject when
                ? when.keySet().stream()
                        .map(key -> switch (key) {
                            case "patients" -> "when " + value(when, key) + " patients have entered";
                            case "time" -> "at time " + value(when, key);
                            default -> "after " + value(when, key) + " " + key;
                        })
                        .collect(Collectors.joining(" and "))
                : "at the end";
    }

    private String efficacy() {
        if (!(keys.get("efficacy") instanceof JsonObject rule)) {
            return keys.get("looks") instanceof JsonArray looks && looks.size() > 1
                    ? "It never stops early for efficacy."
                    : "";
        }
        if (rule.has("spending")) {
            return "It stops for efficacy at bounds from "
                    + switch (value(rule, "spending")) {
                        case "obrien-fleming" -> "an O'Brien–Fleming type of alpha-spending function";
                        case "pocock" -> "a Pocock type of alpha-spending function";
                        default -> "the Hwang–Shih–DeCani alpha-spending function with gamma = " + value(rule, "gamma");
                    }
                    + (value(rule, "skip").isEmpty() ? "." : ", except at look " + value(rule, "skip") + ".");
        }
        return "It stops for efficacy if "
                + (rule.has("z")
                        ? "z is at least " + byLook(rule, "z")
                        : rule.has("p")
                                ? "the p-value is at most " + byLook(rule, "p")
                                : "the posterior chance of benefit is at least " + byLook(rule, "posterior"))
                + ".";
    }

    private String futility() {
        if (!(keys.get("futility") instanceof JsonObject rule)) {
            return "";
        }
        String key = Stream.of("z", "posterior", "conditional_power")
                .filter(rule::has)
                .findFirst()
                .orElse("predictive_probability");
        return "It stops for futility if "
                + switch (key) {
                    case "z" -> "z";
                    case "posterior" -> "the posterior chance of benefit";
                    case "conditional_power" ->
                        "the conditional power at "
                                + (rule.has("effect") ? "an effect of " + value(rule, "effect") : "the current trend");
                    default -> "the predictive probability of success";
                }
                + by(rule) + " is below " + byLook(rule, key) + "; this rule is non-binding.";
    }

    private String adaptation() {
        if (!(keys.get("adapt") instanceof JsonObject rule)) {
            return "";
        }
        return switch (value(rule, "rule")) {
            case "hybrid" ->
                "At each look, the external patients are used only if a test" + by(rule)
                        + " finds them like the trial's controls"
                        + (rule.has("screen") ? " (p at least " + value(rule, "screen") + ")" : "")
                        + (rule.has("allocation")
                                ? ". If they are alike at the last interim look, later patients are assigned at "
                                        + value(rule, "allocation") + "."
                                : ".");
            case "ess" ->
                "At the last interim look, it enrols as many more controls as bring their effective sample size"
                        + by(rule) + " to " + value(rule, "target")
                        + (rule.has("at_least") ? ", but at least " + value(rule, "at_least") + "." : ".");
            case "conditional-power" ->
                "At the last interim look, the trial grows until its conditional power is "
                        + (rule.has("power") ? value(rule, "power") : "the target")
                        + (rule.has("min_power")
                                ? ", if that is at least " + value(rule, "min_power") + " already"
                                : "")
                        + (rule.has("at_most") ? ", to a count of at most " + value(rule, "at_most") : "")
                        + ". The final test keeps the planned weights of the two stages.";
            default -> "At the last interim look, it adapts by the rule " + value(rule, "rule") + ".";
        };
    }

    private static String by(JsonObject rule) {
        return !rule.has("method")
                ? ""
                : ", by "
                        + (rule.get("method") instanceof JsonObject method
                                ? value(method, "id")
                                : value(rule, "method"))
                        + ",";
    }

    private static String byLook(JsonObject rule, String key) {
        return rule.get(key) instanceof JsonArray entries && entries.size() > 1
                ? Words.and(entries.asList().stream()
                                .map(DesignWords::text)
                                .map(entry -> switch (entry) {
                                    case "none" -> "(no bound)";
                                    case "auto" -> "what the remaining alpha allows";
                                    default -> entry;
                                })
                                .toList())
                        + ", look by look"
                : value(rule, key);
    }

    private static String value(JsonObject object, String key) {
        return object.has(key) ? text(object.get(key)) : "";
    }

    private static String text(JsonElement value) {
        return value instanceof JsonArray items
                ? Words.and(items.asList().stream().map(DesignWords::text).toList())
                : value.isJsonPrimitive() ? value.getAsString() : value.isJsonNull() ? "" : value.toString();
    }
}

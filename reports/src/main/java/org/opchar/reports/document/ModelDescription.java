package org.opchar.reports.document;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.stored.Illustrations;
import org.opchar.reports.stored.StoredRun;

/** The data-generating models of a stored study, in its own formulas. */
record ModelDescription(StoredRun run) {
    private static final int MOST_SCENARIOS = 100;
    private static final int MOST_VALUES = 12;

    List<Page.Part> parts() {
        JsonObject study = run.manifest().study();
        List<Page.Part> parts = new ArrayList<>();
        Map<String, String> shared = new LinkedHashMap<>();
        if (!study.getAsJsonObject("parameters").isEmpty()) {
            shared.put("Parameters", text(study.get("parameters")));
        }
        study.getAsJsonObject("hypotheses")
                .entrySet()
                .forEach(hypothesis -> shared.put(
                        "Under " + hypothesis.getKey(),
                        text(hypothesis.getValue()).isEmpty()
                                ? "the parameters as they stand"
                                : text(hypothesis.getValue())));
        parts.add(new Page.Paragraph(
                "The formulas are those that ran. Distributions take R's arguments, and arm is 1 for a treated"
                        + " patient. A sweep replaces a parameter's value, and a hypothesis replaces both. "
                        + String.join(". ", Conditions.provisos(run)) + "."));
        parts.add(new Page.Facts(shared));
        if (!run.manifest().notes().isEmpty()) {
            parts.add(new Page.Bullets(run.manifest().notes()));
        }
        JsonObject scenarios = study.getAsJsonObject("scenarios").deepCopy();
        run.manifest().idleParameters().forEach((name, idle) -> {
            if (scenarios.get(name) instanceof JsonObject scenario
                    && scenario.get("sweep") instanceof JsonObject sweep) {
                idle.forEach(sweep::remove);
            }
        });
        String firstName = scenarios.keySet().iterator().next();
        Map<String, String> first = facts(scenarios.getAsJsonObject(firstName));
        scenarios.keySet().stream().limit(MOST_SCENARIOS).forEach(name -> {
            JsonObject scenario = scenarios.getAsJsonObject(name);
            Map<String, String> own = facts(scenario);
            boolean brief = !name.equals(firstName) && own.keySet().containsAll(first.keySet());
            if (brief) {
                own = facts(changes(scenario, scenarios.getAsJsonObject(firstName)));
            }
            String about = ((scenario.has("description")
                                    ? text(scenario.get("description")).replaceFirst("(?<=[^.!?])$", ".")
                                    : "")
                            + (!brief
                                    ? ""
                                    : own.isEmpty()
                                            ? " The same as " + firstName + "."
                                            : " As " + firstName + ", except:"))
                    .strip();
            parts.add(new Page.Heading(name));
            if (!about.isEmpty()) {
                parts.add(new Page.Paragraph(about));
            }
            parts.add(new Page.Facts(own));
        });
        if (scenarios.size() > MOST_SCENARIOS) {
            parts.add(new Page.Paragraph("The other scenarios are in the study file, at the end of this report."));
        }
        return parts;
    }

    /** What the formulas come to in the outcome's own terms, and what the drifts mean there. */
    List<Page.Part> outcomes() {
        Illustrations illustrations = run.manifest().illustrations();
        List<Page.Part> parts = new ArrayList<>();
        if (!illustrations.outcomes().isEmpty()) {
            List<String> hypotheses = run.hypotheses().stream().map(Enum::name).toList();
            parts.add(new Page.Grid(
                    "The " + illustrations.outcomes().get(0).measure() + " that the formulas imply in "
                            + run.central().describe()
                            + ", from a short simulation where a standard error is in brackets.",
                    new TextTable(
                            Stream.concat(
                                            Stream.of("group", "patients"),
                                            hypotheses.stream().map(name -> "under " + name))
                                    .toList(),
                            illustrations.outcomes().stream()
                                    .map(outcome -> Stream.concat(
                                                    Stream.of(outcome.group(), Long.toString(outcome.patients())),
                                                    hypotheses.stream()
                                                            .map(name -> outcome.values()
                                                                    .getOrDefault(name, "")))
                                            .toList())
                                    .toList()),
                    "ln"));
        }
        illustrations
                .driftScales()
                .forEach(scale -> parts.add(new Page.Grid(
                        "What " + scale.parameter() + " means in " + scale.scenario() + ".",
                        new TextTable(
                                List.of(scale.parameter(), scale.title()),
                                scale.ticks().stream()
                                        .map(tick -> List.of(
                                                Numbers.significant(tick.drift(), 3), scale.rounded(tick.value())))
                                        .toList()),
                        "n")));
        return parts;
    }

    /** The keys that differ from the base's; of per-study values, only those that differ. */
    private static JsonObject changes(JsonObject scenario, JsonObject base) {
        JsonObject changed = new JsonObject();
        scenario.entrySet().stream()
                .filter(entry -> !entry.getValue().equals(base.get(entry.getKey())))
                .forEach(entry -> changed.add(
                        entry.getKey(),
                        entry.getKey().equals("let")
                                        && entry.getValue() instanceof JsonObject own
                                        && base.get("let") instanceof JsonObject shared
                                ? changes(own, shared)
                                : entry.getValue()));
        return changed;
    }

    static Map<String, String> facts(JsonObject scenario) {
        Map<String, String> facts = new LinkedHashMap<>();
        scenario.entrySet().forEach(entry -> {
            JsonElement value = entry.getValue();
            String text = entry.getKey().equals("external") && value.isJsonArray()
                    ? value.getAsJsonArray().asList().stream()
                            .map(ModelDescription::text)
                            .collect(Collectors.joining("\n"))
                    : text(value);
            if (!entry.getKey().equals("description") && !text.isEmpty()) {
                facts.put(heading(entry.getKey()), text);
            }
        });
        return facts;
    }

    private static String heading(String key) {
        return switch (key) {
            case "let" -> "Per-study values";
            case "shared" -> "Per-replicate values";
            case "missing" -> "Chance of being missing";
            case "adapt" -> "Adaptation";
            case "planned" -> "Planned count";
            case "simon" -> "Simon's two stages";
            case "cured" -> "Chance of never having the event";
            case "hidden" -> "Hidden";
            case "external" -> "External studies";
            case "resample" -> "Resampling";
            case "truth" -> "Stated true effect";
            case "control_model" -> "True control model";
            case "options" -> "Methods' options here";
            default -> key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1);
        };
    }

    static String text(JsonElement value) {
        if (value.isJsonObject()) {
            return value.getAsJsonObject().entrySet().stream()
                    .map(entry -> !entry.getValue().isJsonObject()
                            ? entry.getKey() + " = " + text(entry.getValue())
                            : (entry.getKey().equals("let") ? "its own values" : entry.getKey()) + " ("
                                    + text(entry.getValue()) + ")")
                    .collect(Collectors.joining("; "));
        }
        if (value.isJsonArray()) {
            List<String> items = value.getAsJsonArray().asList().stream()
                    .map(ModelDescription::text)
                    .toList();
            return items.size() <= MOST_VALUES
                    ? String.join(", ", items)
                    : String.join(", ", items.subList(0, 3)) + ", …, " + items.get(items.size() - 1) + " ("
                            + items.size() + " values)";
        }
        return value.isJsonNull() ? "" : value.getAsString().strip();
    }
}

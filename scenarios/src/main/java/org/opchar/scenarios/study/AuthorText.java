package org.opchar.scenarios.study;

import java.util.LinkedHashMap;
import java.util.Map;
import org.opchar.scenarios.source.Value;

/** What only a study's author knows, for the report: the key {@code report}. It changes no result. */
public final class AuthorText {
    private AuthorText() {}

    /** The texts by their paths, as in {@code estimand.population}. Empty ones are left out. */
    public static Map<String, String> read(Value root) {
        Value section = root.optional("report");
        section.allow("questions", "estimand", "rationale", "limits");
        section.optional("estimand").allow("population", "treatments", "outcome", "intercurrent_events", "summary");
        section.optional("rationale")
                .allow("designs", "methods", "scenarios", "ranges", "effect", "external_data", "replicates");
        Map<String, String> texts = new LinkedHashMap<>();
        section.entries().forEach((key, value) -> {
            if (key.equals("estimand") || key.equals("rationale")) {
                value.entries().forEach((part, text) -> texts.put(key + "." + part, text.prose()));
            } else {
                texts.put(key, value.prose());
            }
        });
        texts.values().removeIf(String::isEmpty);
        return texts;
    }
}

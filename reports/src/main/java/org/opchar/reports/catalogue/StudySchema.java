package org.opchar.reports.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.analysis.OptionRecords;
import org.opchar.core.measures.Measure;
import org.opchar.core.method.Method;
import org.opchar.core.method.Question;
import org.opchar.core.text.Keywords;
import org.opchar.reports.format.Json;

/** The JSON Schema of study files: the fixed keys, and each available method with its options. */
public final class StudySchema {
    private StudySchema() {}

    public static String of(Methods methods) {
        JsonObject schema = keys();
        List<Object> names = methods.all().stream()
                .<Object>map(method -> object("const", method.id(), "description", method.summary()))
                .toList();
        Object withOptions = object(
                "type", "object",
                "required", List.of("id"),
                "properties", object("id", reference("methodId")),
                "allOf", methods.all().stream().map(StudySchema::options).toList());
        JsonObject definitions = schema.getAsJsonObject("definitions");
        definitions
                .getAsJsonObject("check")
                .getAsJsonObject("properties")
                .getAsJsonObject("measure")
                .add("examples", Json.GSON.toJsonTree(Keywords.all(Measure.class)));
        definitions.add("methodId", Json.GSON.toJsonTree(object("anyOf", names)));
        definitions.add("method", Json.GSON.toJsonTree(object("anyOf", List.of(reference("methodId"), withOptions))));
        return Json.GSON.toJson(schema) + "\n";
    }

    private static Object options(Method<?> method) {
        Map<String, Object> keys = object(
                "id", true,
                "label", object("description", "its name in the output"),
                "alpha", object("description", "its own threshold for the p-value"),
                "sides", object("description", "1 or 2"));
        for (OptionRecords.Entry option :
                MethodChoice.of(method, Question.DEFAULT).options()) {
            Map<String, Object> about = object(
                    "description",
                    option.meaning() + (option.isRequired() ? "" : " (default: " + option.value() + ")"));
            if (!option.words().isEmpty()) {
                about.put("examples", option.words());
            }
            keys.put(option.name(), about);
        }
        return object(
                "if", object("properties", object("id", object("const", method.id()))),
                "then", object("additionalProperties", false, "properties", keys));
    }

    private static Object reference(String name) {
        return object("$ref", "#/definitions/" + name);
    }

    /** Keeps its order, unlike {@link Map#of}. */
    private static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }

    private static JsonObject keys() {
        try (Reader in = new InputStreamReader(
                requireNonNull(StudySchema.class.getResourceAsStream("study-keys.schema.json")), UTF_8)) {
            return JsonParser.parseReader(in).getAsJsonObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

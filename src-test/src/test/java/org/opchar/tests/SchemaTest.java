package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.design.Futility;
import org.opchar.core.text.Keywords;
import org.opchar.reports.format.Json;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.BuiltInStudies;
import org.opchar.scenarios.table.FileKey;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class SchemaTest {
    private static final String TEXT = Invocation.succeeding("schema").out();
    private static final Schema SCHEMA =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(TEXT);

    static Stream<SourceFile> studies() throws IOException {
        List<SourceFile> studies = new ArrayList<>(
                BuiltInStudies.NAMES.stream().map(BuiltInStudies::get).toList());
        for (String folder : List.of(
                "examples",
                "src-test/studies",
                "src-test/src/test/resources/format-1",
                "src-test/src/test/resources/multi-stage")) {
            try (Stream<Path> files = Files.walk(Invocation.ROOT.resolve(folder))) {
                files.map(Path::toString)
                        .filter(name -> name.endsWith(".yaml"))
                        .map(SourceFile::read)
                        .forEach(studies::add);
            }
        }
        return studies.stream();
    }

    private static JsonElement json(String yaml) {
        return Json.GSON.toJsonTree(new Load(LoadSettings.builder().build()).loadFromString(yaml));
    }

    private static List<?> errors(JsonElement study) {
        return SCHEMA.validate(study.toString(), InputFormat.JSON);
    }

    @Test
    void thePublishedFileIsWhatTheCommandPrints() throws IOException {
        Golden.assertIsIn(Invocation.ROOT.resolve("docs/study.schema.json"), TEXT);
    }

    @ParameterizedTest
    @MethodSource("studies")
    void everyBuiltInAndExampleIsValid(SourceFile study) {
        // The schema knows a plugin's method only if it is given the plugin.
        String text = study.text()
                .replace("id: discounted, discount:", "id: ttp, screen:")
                .replace("my-ancova", "fe");
        assertThat(errors(json(text))).as(study.name()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{scenarios: {s: {}}, replicats: 5}",
                "{scenarios: {s: {}}, replicates: many}",
                "{scenarios: {s: {}}, direction: up}",
                "{scenarios: {s: {}}, methods: [zprob]}",
                "{scenarios: {s: {}}, methods: [{id: zprop, screen: 0.1}]}",
                "{scenarios: {s: {}}, checks: [{at_most: 0.1}]}",
                "{scenarios: {s: {trial: {n: 5}}}}",
                "{scenarios: {s: {external: [{size: 9, mean: 1}]}}}",
                "{scenarios: {s: {}}, sweep: {n: {from: 1, to: 2}}}"
            })
    void slipsAreFound(String yaml) {
        assertThat(errors(json("{scenarios: {s: {}}}"))).isEmpty();
        assertThat(errors(json(yaml))).isNotEmpty();
    }

    /** So neither can gain or lose a key alone. The readers' keys are those that their sources allow. */
    @Test
    void itHasExactlyTheKeysThatTheReaderTakes() throws IOException {
        Set<String> read = new TreeSet<>(Keywords.all(FileKey.class));
        read.addAll(List.of("H0", "H1", "accrual", "arrivals", "delay", "dropout"));
        read.addAll(Keywords.all(Futility.Quantity.class));
        try (Stream<Path> files =
                Files.list(Invocation.ROOT.resolve("scenarios/src/main/java/org/opchar/scenarios/study"))) {
            for (Path file : files.toList()) {
                Pattern.compile("\\.allow\\([^;]*;")
                        .matcher(Files.readString(file))
                        .results()
                        .forEach(call -> Pattern.compile("\"(\\w+)\"")
                                .matcher(call.group())
                                .results()
                                .forEach(key -> read.add(key.group(1))));
            }
        }
        JsonObject schema = JsonParser.parseString(TEXT).getAsJsonObject();
        schema.getAsJsonObject("definitions").remove("method");

        assertThat(keys(schema).distinct().sorted()).containsExactlyElementsOf(read);
    }

    private static Stream<String> keys(JsonElement schema) {
        if (schema instanceof JsonObject object) {
            return Stream.concat(
                    object.has("properties") ? object.getAsJsonObject("properties").keySet().stream() : Stream.empty(),
                    object.asMap().values().stream().flatMap(SchemaTest::keys));
        }
        return schema instanceof JsonArray array ? array.asList().stream().flatMap(SchemaTest::keys) : Stream.empty();
    }
}

package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.opchar.core.analysis.Methods;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Method;
import org.opchar.scenarios.source.Checksums;

/**
 * Pins what every method and every command prints and stores. These are our own past results, so they show a change and not an
 * error; other tests hold the numbers against independent ones.
 */
@Tag("slow")
class GoldenTest {
    private static final Path INPUTS = Golden.FOLDER.resolve("inputs");
    private static final Map<String, OutcomeKind> KINDS = new TreeMap<>(Map.of(
            "binary", OutcomeKind.BINARY, "continuous", OutcomeKind.CONTINUOUS, "time", OutcomeKind.TIME_TO_EVENT));

    /** A longer text is pinned by its checksum and its start. */
    private static final int LONGEST = 12_000;

    @TempDir
    Path scratch;

    static List<String> methods() {
        return Methods.load().ids();
    }

    /** On each kind of trial: what {@code analyze} says of one replicate, and the measures of a short run; or the refusal. */
    @ParameterizedTest
    @MethodSource("methods")
    void aMethodGivesItsKeptResults(String id) throws IOException {
        Method<?> method = Methods.load().get(id);
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, OutcomeKind> kind : KINDS.entrySet()) {
            if (!method.traits().estimands().containsKey(kind.getValue())) {
                continue;
            }
            Path study = Files.writeString(
                    scratch.resolve("trials.yaml"),
                    Files.readString(INPUTS.resolve("trials.yaml")) + "methods: ["
                            + QuickOptions.entry(method, kind.getValue()) + "]");
            for (String scenario : List.of(kind.getKey(), kind.getKey() + "-one-arm")) {
                Path patients = Files.writeString(
                        scratch.resolve("patients.csv"),
                        Invocation.succeeding("generate", INPUTS.resolve("trials.yaml"), "--scenario " + scenario)
                                .out());
                text.append("== analyze " + scenario + "\n")
                        .append(printed(Invocation.of(
                                "analyze", patients, QuickOptions.flags(method, kind.getValue()), "--format csv")));
                text.append("== run " + scenario + "\n")
                        .append(printed(Invocation.of(
                                "run",
                                study,
                                "--scenarios " + scenario,
                                "--no-report --format csv --out",
                                scratch.resolve(scenario))));
            }
        }
        assertThat(text).as("some results").contains("exit code 0");
        Golden.assertIsIn(Golden.FOLDER.resolve("methods/" + id + ".txt"), text.toString());
    }

    static List<String> commands() throws IOException {
        return Files.readAllLines(Golden.FOLDER.resolve("commands.txt"));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandPrintsAndStoresWhatItDid(String line) throws IOException {
        String name = line.substring(0, line.indexOf(':'));
        Path out = scratch.resolve("out");
        if (line.contains("COPY")) {
            Sources.copy(Path.of("src/test/resources/format-1"), out, ".*");
        }
        Object[] arguments = Pattern.compile(" ")
                .splitAsStream(line.substring(name.length() + 2))
                .map(word -> Path.of(word.replaceFirst("^IN", INPUTS.toString())
                        .replaceFirst("^(OUT|COPY)", Matcher.quoteReplacement(out.toString()))))
                .toArray();
        Invocation run = Invocation.of(arguments);
        assertThat(run.code() >= 2).as(run.err()).isEqualTo(name.startsWith("error-"));
        StringBuilder text = new StringBuilder(printed(run));
        if (Files.exists(out)) {
            try (Stream<Path> files = Files.walk(line.contains("COPY") ? (Path) arguments[1] : out)) {
                for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                    text.append(stored(out.relativize(file).toString(), file));
                }
            }
        }
        Golden.assertIsIn(Golden.FOLDER.resolve("commands/" + name + ".txt"), text.toString());
    }

    private String printed(Invocation run) {
        String err = run.err()
                .lines()
                .filter(line -> !line.matches("(Simulat|Summ|Results are in|note: at this speed).*|.*\\d+%.* left.*"))
                .collect(Collectors.joining("\n"));
        return "exit code " + run.code() + "\n" + steady(run.out())
                + (err.isEmpty() ? "" : "-- standard error\n" + steady(err) + "\n");
    }

    /** Figures follow the machine's fonts, so they count by name. A manifest counts without the facts of this run and build. */
    private String stored(String name, Path file) throws IOException {
        if (name.matches(".*(checkpoint/.*|\\.lock|\\.derived|\\.png|timing\\.csv)")) {
            return "";
        }
        String text = name.endsWith(".svg") ? "" : Files.readString(file);
        if (name.endsWith(".html")) {
            text = text.replaceAll("(?s)<(svg|style|script)\\b.*?</\\1>", "")
                    .replaceAll("<[^>]+>", " ")
                    .replaceAll("opchar \\d+\\.\\d+\\.\\d+ .*|\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d UTC", "")
                    .replaceAll("\\s*\\n\\s*", "\n")
                    .replaceAll(" +", " ");
        } else if (name.endsWith("manifest.json")) {
            JsonObject manifest = JsonParser.parseString(text).getAsJsonObject();
            List.of("product_version", "jvm_version", "platform", "timing", "source")
                    .forEach(manifest::remove);
            manifest.getAsJsonObject("request").remove("program");
            text = manifest.entrySet().stream().map(entry -> entry + "\n").collect(Collectors.joining());
        }
        return "-- " + name + "\n" + steady(text);
    }

    private String steady(String text) {
        String all = text.replace(scratch.toString(), "SCRATCH");
        return all.length() <= LONGEST
                ? all
                : all.substring(0, LONGEST / 10) + "\n[... SHA-256 of all: " + Checksums.of(all) + "]\n";
    }
}

package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.analysis.OptionRecords;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Question;

/** {@code docs/reference/names.md} has one row for each option and each column, and so one meaning. */
@Tag("slow")
class NamesTest {
    @Test
    void theTableHasEveryOptionAndColumnOnceAndSaysWhereEachIs(@TempDir Path scratch) throws IOException {
        Path study = Invocation.ROOT.resolve("examples/drift.yaml");
        List<String> commands = List.of(
                "run --keep-replicates --replicates 5",
                "size --vary n --replicates 100",
                "calibrate --replicates 400",
                "calibrate --on estimate --replicates 400",
                "check --replicates 5");
        for (String command : commands) {
            Invocation run = Invocation.of(
                    command, study, "--no-report --methods zprop,ttp,re --out", Files.createTempDirectory(scratch, ""));
            assertThat(run.code()).as(run.err()).isLessThan(2);
        }
        Invocation.succeeding(
                "reproduce kotecha --replicates 2 --scenarios s1 --no-report --out", scratch.resolve("paper"));
        for (String command : List.of("run --keep-replicates", "size --vary n", "calibrate")) {
            Invocation.succeeding(
                    command,
                    Golden.FOLDER.resolve("inputs/designs.yaml"),
                    "--replicates 100 --scenarios timed --designs sequential --no-report --out",
                    Files.createTempDirectory(scratch, ""));
        }
        Invocation.succeeding(
                "size",
                Invocation.ROOT.resolve("examples/planning/survival.yaml"),
                "--vary n --set drift=0 --methods cox --designs sequential --replicates 100 --no-report --out",
                scratch.resolve("events"));
        Invocation.succeeding(
                "optimize",
                Files.writeString(scratch.resolve("goal.yaml"), """
                        parameters: {n: 40, p: 0.8}
                        hypotheses: {H0: {p: 0.3}, H1: {}}
                        scenarios: {s: {outcome: "bernoulli(if(arm, p, 0.3))", trial: {size: n, accrual: 5}}}
                        methods: [zprop]
                        optimize: {choose: {n: [40]}, min_power: 0.5}
                        """),
                "--replicates 100 --no-report --out",
                scratch.resolve("goal"));
        Path patients = Files.writeString(
                scratch.resolve("patients.txt"),
                Invocation.succeeding("generate comparison --scenario s1").out());
        Path times = Files.writeString(
                scratch.resolve("times.txt"),
                Invocation.succeeding(
                                "generate", Golden.FOLDER.resolve("inputs/trials.yaml"), "--scenario time-one-arm")
                        .out());
        Invocation.succeeding(
                "analyze",
                times,
                QuickOptions.flags(Methods.load().get("is-cox"), OutcomeKind.TIME_TO_EVENT),
                "--out",
                scratch.resolve("analysis"));
        Invocation.succeeding(
                "reproduce chandra --replicates 100  --scenarios cam --methods matching-lm --no-report --out",
                scratch.resolve("timed"));
        Map<String, Set<String>> tables = new TreeMap<>();
        BiConsumer<String, String> table =
                (name, csv) -> Stream.of(csv.lines().findFirst().orElseThrow().split(",", -1))
                        .filter(column -> !column.matches("n1?|m|p|delta|drift|x\\d*|site|own\\..*|.*_mcse"))
                        .forEach(column -> tables.computeIfAbsent(column, key -> new TreeSet<>())
                                .add(name));
        table.accept("patient files", Files.readString(patients));
        table.accept("patient files", Files.readString(times));
        table.accept(
                "power",
                Invocation.succeeding("power --sizes 9,9,9 --effect 1 --format csv")
                        .out());
        table.accept(
                "inspect",
                Invocation.succeeding(
                                "inspect",
                                patients,
                                Invocation.ROOT.resolve("examples/planning/synthetic-controls.csv"),
                                "--format csv")
                        .out());
        try (Stream<Path> files = Files.walk(scratch)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".csv")).toList()) {
                table.accept(file.getFileName().toString().replaceFirst("[-.].*", ""), Files.readString(file));
            }
        }
        Set<String> options = Methods.load().all().stream()
                .flatMap(method -> MethodChoice.of(method, Question.DEFAULT).options().stream())
                .map(OptionRecords.Entry::name)
                .collect(Collectors.toCollection(TreeSet::new));
        options.addAll(List.of("alpha", "sides"));

        Map<String, String[]> rows = rows();
        assertThat(rows.keySet().stream().filter(name -> !rows.get(name)[2].isBlank()))
                .as("the options")
                .containsExactlyInAnyOrderElementsOf(options);
        assertThat(rows.keySet().stream().filter(name -> !rows.get(name)[3].isBlank()))
                .as("the columns")
                .containsExactlyInAnyOrderElementsOf(tables.keySet());
        assertThat(tables).allSatisfy((column, found) -> {
            String stated = rows.get(column)[3].strip();
            if (stated.equals("most files")) {
                assertThat(found).as(column).hasSizeGreaterThan(3);
            } else {
                // The files of a synthetic control are patient files too.
                found.removeAll(found.contains("patient files") ? Set.of("weights", "controls") : Set.of());
                assertThat(stated.split(", ", -1)).as(column).containsExactlyInAnyOrderElementsOf(found);
            }
        });
    }

    /** The cells of each name's row. A name with two rows fails here. */
    private static Map<String, String[]> rows() throws IOException {
        return Files.readAllLines(Invocation.ROOT.resolve("docs/reference/names.md")).stream()
                .filter(line -> line.startsWith("| `"))
                .map(line -> line.split("\\|", -1))
                .flatMap(cells -> Pattern.compile("`(\\w+)`")
                        .matcher(cells[1])
                        .results()
                        .map(name -> Map.entry(name.group(1), cells)))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Test
    void anOptionHasOneKindOfValueInAllMethods() {
        Map<String, Set<String>> kinds = Methods.load().all().stream()
                .flatMap(method -> Stream.of(method.defaults().getClass().getRecordComponents()))
                .collect(Collectors.groupingBy(
                        RecordComponent::getName,
                        Collectors.mapping(
                                option -> option.getGenericType()
                                        .getTypeName()
                                        .replaceAll("java\\.util\\.Optional<|>|java\\.lang\\.", "")
                                        .toLowerCase(Locale.ROOT),
                                Collectors.toSet())));

        assertThat(kinds).allSatisfy((name, types) -> assertThat(types).as(name).hasSize(1));
    }

    @ParameterizedTest
    @CsvSource({
        "ps-power-prior, borrow, n_borrowed",
        "pss-re, strata, n_strata",
        "edpt, threshold, delta",
        "map, sigma, outcome_sd"
    })
    void aPapersNameIsReadAndOursIsPrinted(String id, String theirs, String ours) {
        MethodChoice<?> method = MethodChoice.of(Methods.load().get(id), Question.DEFAULT);

        assertThat(method.with(theirs, "7").options())
                .isEqualTo(method.with(ours, "7").options())
                .isNotEqualTo(method.options());
    }
}

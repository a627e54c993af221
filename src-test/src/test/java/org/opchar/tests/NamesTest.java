package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.method.Question;

/** {@code docs/names.md} has one row for each option and each column, and so one meaning. */
class NamesTest {
    @Test
    void theTableHasEveryOptionAndColumnOnce(@TempDir Path scratch) throws IOException {
        Path study = Invocation.ROOT.resolve("examples/drift.yaml");
        List<String> commands = List.of(
                "run --keep-replicates --replicates 5",
                "size --vary n --replicates 100",
                "calibrate --replicates 400",
                "calibrate --on estimate --replicates 400",
                "check --replicates 5");
        for (String command : commands) {
            Invocation.of(
                    command, study, "--no-report --methods zprop,ttp,re --out", Files.createTempDirectory(scratch, ""));
        }
        Invocation.succeeding(
                "reproduce kotecha --replicates 2 --scenarios s1 --no-report --out", scratch.resolve("paper"));
        Path patients = Files.writeString(
                scratch.resolve("patients.txt"),
                Invocation.succeeding("generate comparison --scenario s1").out());
        List<String> tables = new ArrayList<>(List.of(
                Invocation.succeeding("analyze", patients, "--methods zprop --format csv")
                        .out(),
                Invocation.succeeding("inspect", patients, "--format csv").out(),
                Invocation.succeeding(
                                "inspect",
                                patients,
                                Invocation.ROOT.resolve("examples/planning/synthetic-controls.csv"),
                                "--format csv")
                        .out(),
                Invocation.succeeding("power --sizes 9,9,9 --effect 1 --format csv")
                        .out(),
                // The files of chandra and of a synthetic control take too long to make here.
                "seconds,importance_weight,study,arm,outcome,time,event"));
        try (Stream<Path> files = Files.walk(scratch)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".csv")).toList()) {
                tables.add(Files.readString(file));
            }
        }
        Set<String> names = tables.stream()
                .flatMap(table ->
                        Stream.of(table.lines().findFirst().orElseThrow().split(",", -1)))
                .filter(column -> !column.matches("n|drift|own\\..*|.*_mcse"))
                .collect(Collectors.toCollection(TreeSet::new));
        Methods.load()
                .all()
                .forEach(method -> MethodChoice.of(method, Question.DEFAULT)
                        .options()
                        .forEach(option -> names.add(option.name())));

        assertThat(Files.readAllLines(Invocation.ROOT.resolve("docs/names.md")).stream()
                        .filter(line -> line.startsWith("| `"))
                        .flatMap(line -> Pattern.compile("`(\\w+)`")
                                .matcher(line.split("\\|", -1)[1])
                                .results())
                        .map(name -> name.group(1)))
                .containsExactlyInAnyOrderElementsOf(names);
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

package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.scenarios.study.BuiltInStudies;

@Tag("slow")
class CommandsTest {
    private static final Path EXAMPLE = Invocation.ROOT.resolve("examples/drift.yaml");
    private static final Path TRIAL =
            Invocation.ROOT.resolve("core/src/test/resources/eight-methods/binary-covariates.csv");

    @TempDir
    Path scratch;

    @Test
    void theExampleStudyGivesFourTablesAndItsFiles() throws IOException {
        Invocation run = Invocation.succeeding("run", EXAMPLE, "--replicates 500 --out", scratch);
        assertThat(run.out())
                .containsSubsequence(
                        "redrawn", "Type I error", "Power", "Bias under H1", "rMSE under H1", "non-rejections: none");
        assertThat(run.out()).containsPattern("ideal +60 +-0.5 .*\\*\n");
        assertThat(run.err()).doesNotContain("warning");
        String results = Files.readString(scratch.resolve("results.csv"));
        assertThat(results)
                .startsWith(
                        "scenario,hypothesis,n,drift,method,measure,value,mcse,replicates,failures,fallbacks,alpha,sides,estimand,truth\n");

        var values = Invocation.index(results, "scenario", "n", "drift", "method", "hypothesis", "measure");
        var summary =
                Invocation.index(Files.readString(scratch.resolve("summary.csv")), "scenario", "n", "drift", "method");
        assertThat(summary)
                .hasSize(2 * 9 * 3)
                .allSatisfy((key, row) -> Map.of(
                                "type1_error",
                                " H0 rejection_rate",
                                "power",
                                " H1 rejection_rate",
                                "bias",
                                " H1 bias",
                                "rmse",
                                " H1 rmse")
                        .forEach((column, source) -> {
                            assertThat(row.get(column))
                                    .isEqualTo(values.get(key + source).get("value"));
                            assertThat(row.get(column + "_mcse"))
                                    .isEqualTo(values.get(key + source).get("mcse"));
                        }));
        assertThat(Pattern.compile("\\d\\*").matcher(run.out()).results().count())
                .isEqualTo(summary.values().stream()
                        .filter(row -> row.get("type1_above_alpha").equals("1"))
                        .count());
        var differences = Invocation.index(
                Files.readString(scratch.resolve("differences.csv")),
                "scenario",
                "n",
                "drift",
                "method",
                "hypothesis",
                "measure");
        assertThat(differences).hasSize(36 * 2 * 6).allSatisfy((key, row) -> {
            CSVRecord benchmark = values.get(key.replace(" " + row.get("method") + " ", " zprop "));
            assertThat(Invocation.number(row, "value"))
                    .isCloseTo(
                            Invocation.number(values.get(key), "value") - Invocation.number(benchmark, "value"),
                            within(1e-11));
        });
        JsonObject manifest = JsonParser.parseString(Files.readString(scratch.resolve("manifest.json")))
                .getAsJsonObject();
        assertThat(manifest.get("seed").getAsLong()).isEqualTo(2026);
        assertThat(manifest.get("product_version").getAsString()).matches("\\d+\\.\\d+\\.\\d+.*");
    }

    @Test
    void theGlioblastomaStudyIsCalledSynthetic() throws IOException {
        Invocation run = Invocation.succeeding("run gbm --replicates 2 --out", scratch);
        assertThat(run.out()).contains("gbm-synthetic.csv", "held fixed");
        assertThat(Invocation.rows(Files.readString(scratch.resolve("summary.csv"))))
                .hasSize((21 + 1) * 8)
                .allMatch(row -> row.get("scenario").contains("synthetic"));
    }

    @Test
    void failuresAreCountedAndTwoSidedTestsMarked() throws IOException {
        Path study = Files.writeString(scratch.resolve("tiny.yaml"), """
                replicates: 4000
                sides: 2
                scenarios:
                  =tiny:
                    outcome: bernoulli(0.3 + 0.4*arm)
                    trial: {size: 4, randomization: coin}
                methods: [zprop, glm]
                """);
        Invocation run = Invocation.succeeding("run", study, "--out", scratch.resolve("out"));
        assertThat(run.out())
                .contains("zprop (two-sided)", "(empty trial arm); rejection rate", "(effect not identified)");
        var problems =
                Invocation.index(Files.readString(scratch.resolve("out/failures.csv")), "scenario", "method", "kind");
        // One trial in eight has an empty arm; the bound is four standard errors.
        assertThat(Invocation.number(problems.get("'=tiny zprop failure"), "count"))
                .isCloseTo(500, within(84.0));
        CSVRecord row = Invocation.results(scratch.resolve("out")).get("'=tiny H1 glm bias");
        assertThat(row.get("failures"))
                .isEqualTo(problems.get("'=tiny glm failure").get("count"));
        assertThat(row.get("fallbacks"))
                .isEqualTo(problems.get("'=tiny glm fallback").get("count"));
        assertThat(row.get("sides")).isEqualTo("2");
    }

    @Test
    void otherWorkIsNeverOverwrittenWithoutForce() throws IOException {
        String small = "run comparison --scenarios s1 --methods zprop --replicates ";
        Invocation.succeeding(small, 10, "--out", scratch);
        Invocation.succeeding(small, 20, "--out", scratch);
        String stored = Files.readString(scratch.resolve("results.csv"));
        assertThat(Invocation.of(small, 10, "--out", scratch).code()).isEqualTo(2);
        assertThat(Invocation.of(small, 20, "--seed 3 --out", scratch).err()).contains("--force");
        assertThat(Invocation.of(small, 20, "--out", scratch.resolve("results.csv"))
                        .err())
                .contains("cannot write results here");
        assertThat(scratch.resolve("results.csv")).hasContent(stored);
        Invocation forced = Invocation.succeeding(small, 10, "--force --format csv --out", scratch);
        assertThat(Files.readString(scratch.resolve("results.csv")))
                .isNotEqualTo(stored)
                .isEqualTo(forced.out());
    }

    @Test
    void analyzeGivesTheSameNumbersInEveryFormat() {
        String flags = "--methods zprop|ttp --option ttp.screen=0 --format ";
        assertThat(Invocation.succeeding("analyze", TRIAL, flags + "csv").out())
                .startsWith("method,quantity,value\nzprop,estimate,0.173677069199\n")
                .contains("\nttp,n_borrowed,75\n");
        assertThat(JsonParser.parseString(Invocation.succeeding("analyze", TRIAL, flags + "json")
                                .out())
                        .getAsJsonArray()
                        .get(0))
                .hasToString("{\"method\":\"zprop\",\"quantity\":\"estimate\",\"value\":0.173677069199}");
        assertThat(Invocation.succeeding("analyze", TRIAL, flags + "table").out())
                .containsPattern("zprop +0.1737 +0.1036 +-0.0293 +0.3766 +1.635 +0.0511 +no");
    }

    @Test
    void aStudyWithoutMethodsValidatesButDoesNotRun() {
        Path study = Invocation.ROOT.resolve("examples/synthetic-gbm-cohort.yaml");
        assertThat(Invocation.succeeding("validate", study).out()).contains("is valid", "0 methods");
        assertThat(Invocation.of("run", study).err()).contains("the study lists no methods");
    }

    @Test
    void aChangeOfBenchmarkIsSaid() {
        assertThat(Invocation.succeeding("validate comparison --methods re,glm").err())
                .contains("the benchmark zprop is not selected, so differences are from re");
    }

    @Test
    void aShownStudyIsAnOrdinaryFile() throws IOException {
        assertThat(Invocation.succeeding("list").out()).contains("comparison", "gbm", "pss-re");
        for (String name : BuiltInStudies.NAMES) {
            Path copy = Files.writeString(
                    scratch.resolve("copy.yaml"),
                    Invocation.succeeding("show", name).out());
            assertThat(Invocation.succeeding("validate", copy).err()).doesNotContain("warning");
            String flags = "--replicates 2"
                    + (name.equals("common-atoms")
                            ? " --set n1=50 --set p=10 --set delta=1 --set trees=50 --set iterations=30"
                            : "");
            Path results = Invocation.run(scratch, copy, flags).resolve("results.csv");
            assertThat(results).isNotEmptyFile();
            if (name.equals("gbm")) {
                assertThat(results)
                        .hasSameBinaryContentAs(
                                Invocation.run(scratch, name, flags).resolve("results.csv"));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run",
                "size",
                "calibrate",
                "check",
                "report",
                "reproduce",
                "analyze",
                "generate",
                "power",
                "list",
                "show",
                "validate"
            })
    void helpHasAnExample(String command) {
        assertThat(Invocation.succeeding(command, "--help").out()).containsPattern("Example:\n  opchar " + command);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                     | Usage: opchar
            rnu                                    | unknown command 'rnu'; did you mean 'run'?
            run comparison --replicate 5           | unknown flag '--replicate'; did you mean '--replicates'?
            run                                    | Missing required parameter: 'STUDY'
            run comparsion                         | did you mean 'comparison'?
            run absent.yaml                        | absent.yaml: no such file
            run comparison --replicates 0          | --replicates: expected a whole number from 1
            run comparison --threads two           | --threads: expected a whole number
            run comparison --scenarios s13         | unknown scenario 's13'
            run comparison --methods zporp         | --methods: unknown method 'zporp'; did you mean 'zprop'?
            run comparison --methods ,             | --methods: expected at least one name
            run comparison --set gama=1            | --set: unknown parameter 'gama'; did you mean 'gamma'?
            run comparison --set gamma             | --set: expected name=value
            run comparison --precision 0           | --precision: expected a number from
            size comparison                        | Missing required option: '--vary
            size comparison --vary gama            | --vary: unknown parameter 'gama'; did you mean 'gamma'?
            size comparison --vary gamma --power 80 | --power: expected a
            size comparison --vary gamma --from 2 --to 1 | --from: it must be below --to
            size comparison --vary gamma --set gamma=1 | --set: gamma is varied
            size comparison --vary gamma --follow-up 6 | --follow-up: months also need --accrual
            size comparison --vary gamma --keep-replicates | a search keeps no replicates
            calibrate comparison --replicates 99   | needs at least 100 replicates
            calibrate comparison --drift gamma     | --drift: unknown swept parameter 'gamma'
            calibrate comparison --max-type1 0.1   | the study sweeps no drift
            check gbm                              | the study has no checks
            check comparison --baseline absent.csv | absent.csv: no such file
            check comparison --junit pom.xml       | --junit: pom.xml holds something else
            generate comparison                    | --scenario: choose one of s1, s2
            generate gbm --scenario swapped --hypothesis null | unknown hypothesis 'null'
            report absent                          | absent: no such folder
            report .                               | manifest.json: no such file
            reproduce kotcha                       | did you mean 'kotecha'?
            reproduce kotecha --scenarios s13      | unknown scenario 's13'
            show gmb                               | did you mean 'gbm'?
            power --sizes 10,20 --effect 1         | --sizes: expected three sizes
            power --sizes 9,9,9 --effect 1 --w 2   | --w: expected a number from 0 to 1
            analyze TRIAL --methods test_d --sides 2 | needs the true control model
            analyze TRIAL --methods t2 --option t2.w=0.1,0.2 | takes one weight
            analyze TRIAL --option ttp.scren=1     | did you mean 'screen'?
            analyze TRIAL --option screen=0.1      | expected method.key=value
            analyze TRIAL --alpha 5                | --alpha: alpha must be between 0 and 1
            analyze TRIAL --margin 0.1 --methods re | re cannot test against a margin
            analyze TRIAL --covariates x9          | unknown column 'x9'
            """)
    void badInputIsExitTwoWithAMessageAndNoOutput(String command, String message) {
        Invocation run = command.contains("TRIAL")
                ? Invocation.of("analyze", TRIAL, command.substring(command.indexOf("--")))
                : Invocation.of(command);
        assertThat(run.err()).contains(message).doesNotContain("Exception");
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
    }
}

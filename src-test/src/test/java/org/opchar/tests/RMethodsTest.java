package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.api.Analyzer;
import org.opchar.api.Generator;
import org.opchar.api.RunResults;
import org.opchar.api.Simulator;

/** Methods in R give the right numbers, wherever a method can run. */
@Tag("slow")
class RMethodsTest {
    @TempDir
    Path scratch;

    @BeforeAll
    static void needsR() throws InterruptedException {
        RFiles.assumeR();
    }

    private Path copyOf(String golden, String from, String to) throws IOException {
        String text = Files.readString(Golden.FOLDER.resolve("inputs").resolve(golden));
        return Files.writeString(Files.createTempFile(scratch, "study", ".yaml"), text.replace(from, to));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        run --keep-replicates --designs fixed | replicates.csv
        run --keep-replicates --designs sequential,promising | replicates.csv
        size --vary n --step 10 --replicates 100 --designs fixed,sequential --scenarios counted | sizes.csv
        calibrate --designs fixed,sequential --scenarios timed --replicates 400 | calibration.csv
        run --exact --designs fixed --scenarios counted --set n=40 | results.csv
        """)
    void aCopyOfZpropDecidesAsTheBuiltInDoesInEveryReplicate(String command, String table) throws IOException {
        String flags = command + " --set drift=0 --no-report --plugin " + RFiles.ZPROP + " --methods ";
        Invocation.succeeding(flags + "zprop", copyOf("designs.yaml", "", ""), "--out", scratch.resolve("java"));
        Invocation.succeeding(
                flags + "r-zprop", copyOf("designs.yaml", "zprop", "r-zprop"), "--out", scratch.resolve("r"));

        List<List<String>> expected = decisions("zprop", scratch.resolve("java").resolve(table));
        assertThat(decisions("r-zprop", scratch.resolve("r").resolve(table)))
                .isNotEmpty()
                .isEqualTo(expected);
    }

    /** The built-in's intervals are its own where an arm is constant, so they are left out. */
    private static List<List<String>> decisions(String method, Path table) throws IOException {
        List<CSVRecord> rows = Invocation.rows(Files.readString(table));
        List<String> columns = rows.get(0).getParser().getHeaderNames().stream()
                .filter(name -> !name.matches("method|benchmark|se|lower|upper"))
                .toList();
        return rows.stream()
                .filter(row -> row.get("method").equals(method))
                .filter(row -> !row.isMapped("measure") || row.get("measure").matches("rejection_rate|bias|rmse"))
                .map(row -> columns.stream()
                        .map(row::get)
                        .map(RMethodsTest::rounded)
                        .toList())
                .toList();
    }

    private static String rounded(String cell) {
        return cell.matches("-?[\\d.]+(e[-+]?\\d+)?") ? "" + Math.round(Double.parseDouble(cell) * 1e7 + 0.123) : cell;
    }

    @Test
    void theExampleEqualsTheBuiltInRegressionInTheLibraryToo() throws InterruptedException {
        Path plugin = RFiles.EXAMPLE.resolve("ancova.R");
        Simulator study = Simulator.of(RFiles.EXAMPLE.resolve("study.yaml"))
                .withPlugin(plugin)
                .withReplicates(50);
        RunResults results = study.run();
        for (String measure : List.of("rejection_rate", "bias", "model_se")) {
            assertThat(results.get("plain", "H1", "my-ancova", measure).value())
                    .isCloseTo(results.get("plain", "H1", "lm", measure).value(), within(1e-10));
        }
        var trial = Analyzer.of(Generator.of(study).run())
                .withPlugin(plugin)
                .withMethods("lm", "my-ancova")
                .run();
        assertThat(trial.get("my-ancova", "p_value")).isCloseTo(trial.get("lm", "p_value"), within(1e-12));
    }

    @Test
    void theFunctionGetsThePatientsAndTheOptionsAsTheyAre() throws IOException {
        Path patients = Files.writeString(scratch.resolve("p.csv"), """
                study,arm,time,event,âge,site
                own,1,1.5,1,0.1,Zürich
                own,0,2.5,0,,"a, b"
                trial,0,3.5,1,1e-300,
                own,1,4.5,1,7,Zürich
                """);
        Path plugin = RFiles.mine(
                scratch, "options = list(k = 2L, on = TRUE, word = 'é', cuts = c(1, 2), none = character()),", """
                expected <- data.frame(
                  study = factor(c(1, 1, 1, 2), labels = c('trial', 'trial (external)')), arm = c(1L, 0L, 1L, 0L),
                  time = c(1.5, 2.5, 4.5, 3.5), event = c(1L, 0L, 1L, 1L), age = c(0.1, NA, 7, 1e-300),
                  site = factor(c(1, 2, 1, NA), labels = c('Zürich', 'a, b')))
                names(expected)[5] <- 'âge'
                stopifnot(identical(data, expected), identical(options, list(
                  k = 2, on = FALSE, word = 'é', cuts = c(3, 4, 5), none = character(),
                  alpha = 0.1, sides = 1, direction = 'less', margin = 0, confidence = 0.95)))
                c(p_value = 0.5, größe = 4)
                """);
        Invocation analysis = Invocation.succeeding(
                "analyze",
                patients,
                "--trial own --methods mine --option mine.on=false --option mine.cuts=3,4,5 --alpha 0.1 --direction less",
                "--covariates âge,site --format csv --plugin",
                plugin);
        assertThat(analysis.err()).doesNotContain("failed").contains("2 patients with a missing covariate");
        assertThat(analysis.value("mine", "größe")).isEqualTo(4);
    }

    @Test
    void aHazardRatioHasItsSignAndItsTruth() throws IOException {
        Path study = Files.writeString(scratch.resolve("s.yaml"), """
                replicates: 100
                scenarios: {s: {outcome: exponential(0.5^arm), censoring: 1000, trial: {size: 200}}}
                methods: [mine]
                """);
        String body = """
                means <- tapply(data$time, data$arm, mean)
                list(estimate = log(means[[1]] / means[[2]]), se = sqrt(4 / nrow(data)))
                """;
        Path plugin = RFiles.mine(scratch, "estimand = 'marginal_log_hazard_ratio',", body);
        Map<String, CSVRecord> rows = Invocation.results(Invocation.run(scratch, study, "--plugin " + plugin));
        assertThat(Invocation.number(rows.get("s H1 mine rejection_rate"), "value"))
                .isGreaterThan(0.9);
        assertThat(Invocation.number(rows.get("s H1 mine bias"), "truth")).isCloseTo(Math.log(0.5), within(0.002));

        Path folder = scratch.resolve("unstated");
        assertThat(Invocation.succeeding("run", study, "--plugin", RFiles.mine(scratch, "", body), "--out", folder)
                        .err())
                .contains("does not say what it estimates", "wrong for a hazard ratio");
        assertThat(Invocation.results(folder).get("s H1 mine bias").get("value"))
                .isEmpty();
    }

    @Test
    void errorsAreCountedWithTheirMessagesAndPrintingDoesNoHarm() throws IOException {
        Path plugin = RFiles.mine(scratch, "", """
                print(data); message('x'); system('echo 0 0 0')
                if (data$outcome[1] > 0.5) stop('too\\nlarge')
                list(p_value = 0.001, first = data$outcome[1])
                """);
        Path study = RFiles.study(scratch);
        Path folder = Invocation.run(scratch, study, "--plugin " + plugin);

        long large =
                Invocation.rows(Invocation.succeeding("generate", study, "--replicates 40 --plugin", plugin)
                                .out())
                        .stream()
                        .filter(row -> row.getRecordNumber() % 20 == 1 && Invocation.number(row, "outcome") > 0.5)
                        .count();
        assertThat(large).isBetween(5L, 35L);
        assertThat(folder.resolve("failures.csv")).content().contains("R error: too large," + large);
        assertThat(Invocation.number(Invocation.results(folder).get("s H1 mine rejection_rate"), "value"))
                .isCloseTo(1 - (double) large / 40, within(1e-9));
    }

    @Test
    void aCheckMayNameAQuantityOfItsOwnButNoOther() throws IOException {
        Path plugin = RFiles.mine(scratch, "", "list(p_value = 0.5, rows = nrow(data) + runif(1))");
        Path study = RFiles.study(scratch);
        String text = Files.readString(study) + "checks: [{measure: %s, at_most: 30}]\n";

        Invocation.succeeding("validate", Files.writeString(study, text.replace("%s", "rows")), "--plugin", plugin);
        assertThat(Invocation.of("validate", Files.writeString(study, text.replace("%s", "row")), "--plugin", plugin)
                        .err())
                .contains("study.yaml:4:", "did you mean 'rows'");
    }

    @Test
    void aPValueThatIgnoresTheSidesIsWarnedOf() throws IOException {
        Path study = Files.writeString(
                scratch.resolve("s.yaml"), Files.readString(RFiles.EXAMPLE.resolve("study.yaml")) + "sides: 2\n");
        Path plugin = RFiles.EXAMPLE.resolve("ancova.R");
        assertThat(Invocation.succeeding("validate", study, "--plugin", plugin).err())
                .contains("warning: my-ancova: its code never reads sides");
        assertThat(Invocation.succeeding("validate", RFiles.EXAMPLE.resolve("study.yaml"), "--plugin", plugin)
                        .err())
                .doesNotContain("warning");
    }

    @ParameterizedTest
    @CsvSource({"two.sided, true", "less, true", "greater, false"})
    void soIsOneOfAnotherAlternative(String alternative, boolean warned) throws IOException {
        Path plugin = RFiles.mine(
                scratch,
                "",
                "t <- t.test(outcome ~ I(-arm), data, alternative = '" + alternative + "');"
                        + " list(estimate = -diff(t$estimate), se = t$stderr, p_value = t$p.value)");
        assertThat(Invocation.succeeding("validate", RFiles.study(scratch), "--plugin", plugin)
                        .err()
                        .contains("its p_value looks like that of another test"))
                .isEqualTo(warned);
    }

    @ParameterizedTest
    @ValueSource(strings = {"list", "list r-zprop", "schema", "reproduce kotecha --scenarios s1 --replicates 20"})
    void otherCommandsKnowIt(String command) {
        Invocation run = command.startsWith("reproduce")
                ? Invocation.succeeding(
                        command,
                        "--methods zprop,r-zprop --no-report --plugin",
                        RFiles.ZPROP,
                        "--out",
                        scratch.resolve("p"))
                : Invocation.succeeding(command, "--plugin", RFiles.ZPROP);
        assertThat(run.out() + run.err()).contains("r-zprop");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', emptyValue = "", textBlock = """
        `` | stop('no luck') | mine.R: mine failed in all of its first 10 fits; in scenario s, H1, replicate 1: R error: no luck
        `` | 0.5 | a list of numbers, each with its own name
        `` | list(p_value = c(0.1, 0.2)) | its p_value is not one
        `` | list(p_value = 0.01 < 0.05) | its p_value is not one
        `` | list(estimate = 1, se = 1, p_value = t.test(1:3)$p_value) | its p_value is missing
        `` | source('helper.R') | fit must not source a file
        `` | list(p_value = 7) | its p_value is not from 0 to 1
        `` | list(estimate = 1, se = 1, p.value = 0.5) | mine.R: mine: it returns 'p.value'
        `` | list(p_value = 0.5, bias = 1) | 'bias', and that name is taken
        `` | list(p_value = 0.5 0.1) | mine.R:2: unexpected numeric constant
        borrows = 'no', | 1 | mine.R:1: borrows must be TRUE or FALSE
        options = list(alpha = 1), | 1 | mine.R:1: an option cannot be called alpha
        options = list(k = NA), | 1 | the option k must hold
        estimand = 'odds', | 1 | mine.R:1: estimand:
        estimand = 'rmst_difference', | 1 | needs an option horizon
        colour = 1, | 1 | unused argument
        returns = library(no.such.package), | 1 | mine.R:1: there is no package
        returns = quit(status = 7), | 1 | mine.R: R ended with status 7 while it ran this file
        """)
    void aFaultyFileIsRefusedWithItsPlaceAndCause(String more, String body, String message) throws IOException {
        Invocation run = Invocation.of(
                "run",
                RFiles.study(scratch),
                "--plugin",
                RFiles.mine(scratch, more, body),
                "--out",
                scratch.resolve("run"));
        assertThat(run.err()).contains(message).doesNotContain("\tat ");
        assertThat(run.code()).isEqualTo(2);
        assertThat(scratch.resolve("run")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', emptyValue = "", textBlock = """
        `` | it declares no method
        opchar_method('zprop', 'binary', function(...) 1) | the id 'zprop' is taken
        opchar_method('My Id', 'binary', function(...) 1) | an id is a small letter
        opchar_method('a', 'count', function(...) 1) | unknown outcome 'count'
        """)
    void soIsAFileWithoutAUsableMethod(String text, String message) throws IOException {
        Invocation list = Invocation.of("list --plugin", Files.writeString(scratch.resolve("odd.r"), text));
        assertThat(list.err()).contains("odd.r", message);
        assertThat(list.code()).isEqualTo(2);
    }

    @Test
    void aStudyCannotLoadIt() throws IOException {
        RFiles.mine(scratch, "", "list(p_value = 0.5)");
        assertThat(Invocation.of("validate", RFiles.study(scratch)).err()).contains("unknown method 'mine'");
    }
}

package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.api.Generator;
import org.opchar.api.RunResults;
import org.opchar.api.Simulator;
import org.opchar.core.numerics.Sample;

/** What designs must keep to, in every command and in the library. */
@Tag("slow")
class DesignsTest {
    private static final Path STUDY = Golden.FOLDER.resolve("inputs/designs.yaml");
    private static final Path PLANNING = Golden.FOLDER.resolve("inputs/planning.yaml");

    @TempDir
    Path scratch;

    private Path study(String text) throws IOException {
        return Files.writeString(Files.createTempFile(scratch, "study", ".yaml"), text);
    }

    private static List<String> lines(Path folder, String name) throws IOException {
        return Files.readAllLines(folder.resolve(name));
    }

    private static double value(Path folder, String key) throws IOException {
        return Invocation.number(
                Invocation.index(
                                Files.readString(folder.resolve("results.csv")),
                                "hypothesis",
                                "design",
                                "method",
                                "measure")
                        .get(key),
                "value");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        comparison | --replicates 40 --scenarios s1,s10
        gbm | --replicates 10 --set n=80
        permutation | --replicates 20 --scenarios normal
        spondylitis | --exact --methods robust-map,no-borrowing
        """)
    void oneLookAtTheEndGivesTheBytesOfAStudyWithoutDesigns(String name, String flags) throws IOException {
        Path plain = Invocation.run(scratch, name, flags);
        Path designed = Invocation.run(
                scratch, study(Invocation.succeeding("show", name).out() + "\ndesigns: {only: {looks: [end]}}"), flags);

        for (String table : List.of("results.csv", "differences.csv", "failures.csv")) {
            assertThat(lines(designed, table).stream()
                            .filter(line ->
                                    !line.matches(".*,(stop_\\w+|expected_\\w+|bound_1|interim_failure_rate),.*"))
                            .map(line -> line.replaceFirst(",(only|design),", ",")))
                    .as(table)
                    .containsExactlyElementsOf(lines(plain, table));
        }
    }

    @Test
    void aClockAloneChangesNoValueAndGivesTheDesignFixed() throws IOException {
        String text = Files.readString(Golden.FOLDER.resolve("inputs/trials.yaml")) + "methods: [cox]";
        Path timed = Invocation.run(
                scratch, study(text.replace("trial: {size: 60}", "trial: {size: 60, accrual: 2}")), "--scenarios time");

        assertThat(lines(timed, "results.csv").stream().map(line -> line.replaceFirst(",(fixed|design),", ",")))
                .containsAll(lines(Invocation.run(scratch, study(text), "--scenarios time"), "results.csv"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sequential", "hybrid", "ess", "promising"})
    void noOtherDesignOrThreadChangesARow(String design) throws IOException {
        Path all = Invocation.run(scratch, STUDY, "--replicates 100");
        String renamed = Files.readString(STUDY)
                .replaceAll("\\b" + design + "\\b(?=:|]|, (hybrid|ess|method: zprop, hyp|hyp))", "other");
        Path alone = Invocation.run(scratch, study(renamed), "--replicates 100 --threads 1 --designs other");

        assertThat(lines(all, "results.csv"))
                .containsAll(lines(alone, "results.csv").stream()
                        .map(line -> line.replace(",other,", "," + design + ","))
                        .toList());
    }

    @Test
    void aLongerRunReusesItsBlocksAndEqualsAFreshOne() throws IOException {
        Path folder = Invocation.run(scratch, STUDY, "--replicates 100");
        Invocation.succeeding("run", STUDY, "--replicates 150 --no-report --out", folder);
        Path fresh = Invocation.run(scratch, STUDY, "--replicates 150");

        assertThat(folder.resolve("manifest.json"))
                .content()
                .contains("\"replicates_reused\": 800", "\"format_version\": 2");
        for (String table : List.of("results.csv", "differences.csv", "design_differences.csv", "summary.csv")) {
            assertThat(folder.resolve(table)).hasSameBinaryContentAs(fresh.resolve(table));
        }
    }

    @Test
    void theManifestsStudyRunsToTheSameResultsAlthoughARulesMethodHasNoRow() throws IOException {
        Path first = Invocation.run(scratch, STUDY, "--replicates 50 --methods zprop --designs sequential,fixed");
        Path again = study(JsonParser.parseString(Files.readString(first.resolve("manifest.json")))
                .getAsJsonObject()
                .get("study")
                .toString());

        assertThat(Invocation.run(scratch, again, "").resolve("results.csv"))
                .hasSameBinaryContentAs(first.resolve("results.csv"));
    }

    /** Recomputed from the replicates, with the formulas of the manual. */
    @Test
    void aDifferenceBetweenDesignsIsPaired() throws IOException {
        Path folder =
                Invocation.run(scratch, STUDY, "--scenarios timed --set drift=0 --methods zprop --keep-replicates");
        List<CSVRecord> rows = Invocation.rows(Files.readString(folder.resolve("replicates.csv")));
        Function<String, double[]> durations = design -> rows.stream()
                .filter(row -> row.get("design").equals(design)
                        && row.get("hypothesis").equals("H1"))
                .mapToDouble(row -> Invocation.number(row, "duration"))
                .toArray();
        double[] fixed = durations.apply("fixed");
        double[] sequential = durations.apply("sequential");
        Sample gaps = Sample.of(IntStream.range(0, fixed.length)
                .mapToDouble(i -> sequential[i] - fixed[i])
                .toArray());
        CSVRecord stored = Invocation.index(
                        Files.readString(folder.resolve("design_differences.csv")), "hypothesis", "design", "measure")
                .get("H1 sequential expected_duration");

        assertThat(Invocation.number(stored, "value")).isNegative().isCloseTo(gaps.mean(), within(1e-9));
        assertThat(Invocation.number(stored, "mcse")).isCloseTo(Math.sqrt(gaps.meanVariance()), within(1e-9));
    }

    @Test
    void generateAndAnalyzeReplayAnInterimLook() throws IOException {
        Path study = study("""
                scenarios: {s: {covariates: {x: "normal(0, 1)"}, outcome: "normal(x, 1)", trial: {size: 60, accrual: 3, delay: 2}, external: [{size: 40}]}}
                methods: [{id: edpt, permutations: 999}]
                designs: {d: {looks: [{outcomes: 30}, end], futility: {z: 9}}}
                """);
        CSVRecord run = Invocation.rows(
                        Files.readString(Invocation.run(scratch, study, "--replicates 1 --keep-replicates")
                                .resolve("replicates.csv")))
                .get(0);
        Invocation generated = Invocation.succeeding("generate", study, "--look 1");
        Invocation analysed = Invocation.succeeding(
                "analyze",
                Files.writeString(scratch.resolve("look.csv"), generated.out()),
                generated.err().replaceFirst("(?s).*FILE", ""),
                "--format csv");

        assertThat(List.of(run.get("look"), run.get("decision"))).containsExactly("1", "futility");
        assertThat(generated.out().lines().filter(line -> line.startsWith("trial,")))
                .hasSize(30);
        assertThat(analysed.value("edpt", "p_value")).isEqualTo(Invocation.number(run, "p_value"));
    }

    /** All 20 have entered by 2, and the look falls at 11. Twenty more enter from then on, the last at 13, and are due at 23. */
    @Test
    void aTrialThatGrowsAfterItsEnrolmentClosedEnrolsNobodyInThePast() throws IOException {
        Path folder = Invocation.run(scratch, study("""
                scenarios: {s: {outcome: "normal(-9*arm, 1)", trial: {size: 20, accrual: 10, arrivals: even, delay: 10}}}
                methods: [lm]
                designs: {d: {looks: [{outcomes: 10}, end], adapt: {rule: conditional-power, power: 0.8, at_most: 40}}}
                """), "--replicates 5");

        assertThat(value(folder, "H1 d lm expected_patients")).isEqualTo(40);
        assertThat(value(folder, "H1 d lm expected_duration")).isCloseTo(23, within(1e-9));
    }

    /** With the plain weighted test, a look without responders rejected in a tenth of these trials. */
    @Test
    void reestimationKeepsAnExactTestsLevelWhenPatientsDropOut() throws IOException {
        Path folder = Invocation.run(scratch, study("""
                hypotheses: {H0: {}}
                scenarios: {s: {outcome: bernoulli(0.05), trial: {size: 40, allocation: "1:0", dropout: 0.3}}}
                methods: [{id: binomial, null_rate: 0.05}]
                designs: {d: {looks: [{outcomes: 20}, end], adapt: {rule: conditional-power, power: 0.8, min_power: 0.3, at_most: 80}}}
                """), "--replicates 20000");

        assertThat(value(folder, "H0 d binomial rejection_rate")).isBetween(0.005, 0.025);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        bernoulli(0.2), trial: {size: 43, allocation: "1:0", dropout: 0.1} | simon: {r1: 3, n1: 13, r: 12, n: 43} | Simon's error rates do not hold
        bernoulli(0.2), trial: {size: 43, dropout: 0.1} | looks: [{outcomes: 9}, end], efficacy: {spending: pocock} | give it planned
        exponential(1), censoring: 9, trial: {size: 43, accrual: 5} | looks: [{events: 9}, {events: 30}], adapt: {rule: conditional-power, power: 0.8, at_most: 60} | more events than there are patients
        """)
    void aDesignThatCannotDoWhatItSaysDrawsAWord(String scenario, String design, String words) throws IOException {
        assertThat(Invocation.succeeding(
                                "validate",
                                study("scenarios: {s: {outcome: " + scenario + "}}\ndesigns: {d: {" + design + "}}"))
                        .err())
                .contains("scenario s, design d: ", words);
    }

    /** The method of the rule estimates a log hazard ratio, whose benefit is negative. */
    @ParameterizedTest
    @CsvSource({"-3, 0", "3, 1"})
    void anAssumedHazardRatioHasTheSignOfTheEstimate(double effect, double stops) throws IOException {
        Path folder = Invocation.run(scratch, study("""
                scenarios: {s: {outcome: exponential(0.1), censoring: 99, trial: {size: 100, accrual: 10}}}
                methods: [cox]
                designs: {d: {looks: [{events: 30}, {events: 90}], futility: {conditional_power: 0.5, effect: %s}}}
                """.formatted(effect)), "--replicates 50");

        assertThat(value(folder, "H1 d cox stop_futility_1")).isEqualTo(stops);
    }

    @Test
    void aLookWithoutControlsBorrowsNoneInSilence() throws IOException {
        Path folder = Invocation.run(scratch, study("""
                scenarios: {s: {outcome: exponential(9), censoring: 99, trial: {size: 40, allocation: "9:1", accrual: 1, arrivals: even}, external: [{size: 50}]}}
                methods: [cox]
                designs: {d: {looks: [{events: 3}, end]}}
                """), "--replicates 20");

        assertThat(value(folder, "H1 d cox interim_failure_rate")).isEqualTo(1);
    }

    /** With fresh replicates on the same seed, a run at the threshold must give the calibrated rates. */
    @ParameterizedTest
    @ValueSource(strings = {"sequential", "promising"})
    void aCalibratedAlphaMovesTheBoundsAndOverrulesFutilityUnderTheNull(String design) throws IOException {
        String flags = "--scenarios timed --set drift=0 --replicates 2000 --methods zprop --designs " + design;
        CSVRecord found = Invocation.rows(Invocation.succeeding(
                                "calibrate", STUDY, flags, "--no-report --format csv --out", scratch.resolve("c"))
                        .out())
                .get(0);
        Path run = Invocation.run(
                scratch,
                study(Files.readString(STUDY)
                        .replace(
                                "methods: [zprop, {",
                                "methods: [{id: zprop, alpha: " + found.get("threshold") + "}, {")),
                flags);

        assertThat(Invocation.number(found, "type1_error"))
                .isEqualTo(value(
                        run,
                        "H0 " + design + " zprop rejection_rate"
                                + (design.equals("sequential") ? "_ignoring_futility" : "")))
                .isCloseTo(0.05, within(4 * Math.sqrt(2 * 0.05 * 0.95 / 2000)));
        assertThat(Invocation.number(found, "power")).isEqualTo(value(run, "H1 " + design + " zprop rejection_rate"));
    }

    @Test
    void aDesignThatAValueMakesInvalidLimitsNoOthersSize() throws IOException {
        Path study = study(Files.readString(PLANNING) + "\ndesigns: {fixed: {}, late: {looks: [{outcomes: 39}, end]}}");
        String flags = "--vary n --set drift=0 --power 0.3 --methods zprop --no-report --format csv --out";
        Map<String, CSVRecord> sizes = Invocation.index(
                Invocation.succeeding("size", study, flags, scratch.resolve("a"))
                        .out(),
                "design");
        CSVRecord plain = Invocation.rows(Invocation.succeeding("size", PLANNING, flags, scratch.resolve("b"))
                        .out())
                .get(0);

        assertThat(sizes.get("fixed").get("size")).isEqualTo(plain.get("size"));
        assertThat(Invocation.number(plain, "size")).isLessThan(39);
        assertThat(List.of(sizes.get("late").get("size"), sizes.get("late").get("status")))
                .containsExactly("40", "at_limit");
    }

    /** Schoenfeld's formula gives 88 events for a hazard ratio of 0.55. */
    @Test
    void eventsAreSizedInWholeNumbers() throws IOException {
        CSVRecord found = Invocation.rows(Invocation.succeeding(
                                "size group-sequential --vary deaths --set hr=0.55 --set n=300 --designs fixed --replicates 1000 --no-report --format csv --out",
                                scratch.resolve("s"))
                        .out())
                .get(0);

        assertThat(found.get("size")).matches("\\d+");
        assertThat(Invocation.number(found, "size")).isBetween(80.0, 102.0);
        assertThat(found.get("trial_patients")).isEqualTo("300");
    }

    @Test
    void aSweptThresholdMakesADesignOfItsOwn() throws IOException {
        Path study = study(Files.readString(PLANNING)
                        .replace("parameters: {", "parameters: {cut: 3, ")
                        .replace("sweep: {", "sweep: {cut: [2.5, 3], ")
                + "\ndesigns: {d: {looks: [{outcomes: n/2}, end], efficacy: {z: [cut, auto]}}}");

        assertThat(Invocation.rows(Invocation.succeeding(
                                "calibrate",
                                study,
                                "--methods zprop --no-report --format csv --out",
                                scratch.resolve("c"))
                        .out()))
                .extracting(row -> row.get("cut"))
                .containsExactly("2.5", "3");
    }

    @Test
    void withoutDesignsTheirNamesAreFree() throws IOException {
        String text =
                "parameters: {design: 1}\nsweep: {design: [0, 1]}\nscenarios: {s: {outcome: 'normal(design*arm, 1)', trial: {size: 9}}}\nmethods: [lm]\n";
        Path folder = Invocation.run(scratch, study(text), "--replicates 5");

        assertThat(RunResults.read(folder)
                        .get("s", "H1", "lm", "bias", Map.of("design", 1))
                        .design())
                .isEmpty();
        assertThat(Invocation.of("validate", study(text + "designs: {d: {}}")).err())
                .contains("'design' is a column of the results");
    }

    @Test
    void theLibraryTakesDesigns() throws IOException, InterruptedException {
        Simulator simulator = Simulator.of(STUDY)
                .withScenarios("timed")
                .withParameter("drift", 0)
                .withDesigns("sequential", "fixed");
        RunResults results = simulator.run();
        Path folder = Invocation.run(scratch, STUDY, "--scenarios timed --set drift=0 --designs sequential,fixed");

        assertThat(results.rows()).isEqualTo(RunResults.read(folder).rows());
        assertThat(results.under("fixed")
                        .get("timed", "H0", "zprop", "expected_patients")
                        .value())
                .isEqualTo(60);
        assertThatThrownBy(() -> results.get("timed", "H0", "zprop", "bias"))
                .hasMessageContaining("choose one of sequential, fixed");
        assertThatThrownBy(simulator.withDesigns("none")::run).hasMessageContaining("withDesigns: unknown design");
        assertThat(Generator.of(simulator).withLook(1).run().trial().size()).isEqualTo(20);
    }
}

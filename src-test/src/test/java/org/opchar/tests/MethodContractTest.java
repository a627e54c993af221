package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.random.RandomStream;

/** What every method keeps. A method is tested here as soon as the service file lists it. */
class MethodContractTest {
    private static final Question GREATER = Question.DEFAULT;
    private static final Question LESS = GREATER.withDirection(Direction.LESS);
    private static final Path TRIALS = Golden.FOLDER.resolve("inputs/trials.yaml");

    /** Its answers are summaries of draws from a posterior, so they agree only within the draws' noise. */
    private static final String SAMPLER = "ca-ppmx";

    static List<String> ids() {
        return Methods.load().ids();
    }

    /** Also the options that switch to other code. */
    static Stream<String> methods() {
        return Stream.concat(
                ids().stream(),
                Stream.of(
                        "t2 match=optimal",
                        "combined match=optimal",
                        "psw bootstrap=20",
                        "g-computation borrow=true;interactions=true",
                        "entropy-balancing moments=2",
                        "cox-weighted weights=odds",
                        "pwe-robust-mixture weights=scaled-odds",
                        "ps-stratified score=forest;trees=50"));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("methods")
    @ValueSource(strings = "edpt statistic=m1;modifiers=site")
    void orderAndUnitsChangeNothing(String method) {
        OrderAndUnits.assertChangeNothing(method);
    }

    @Test
    void aSelectionThatFollowsTheRowsIsCaught() {
        assertThatThrownBy(() -> OrderAndUnits.assertChangeNothing("pss-re selection=spaced"))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("rows");
    }

    @ParameterizedTest
    @MethodSource("methods")
    void degenerateDataGiveNoImpossibleResult(String method) {
        DegenerateData.assertGiveNoImpossibleResult(method);
    }

    @ParameterizedTest
    @MethodSource("ids")
    void uselessColumnsAndHugeNumbersChangeNothing(String method) {
        DegenerateData.assertUselessColumnsAndHugeNumbersChangeNothing(method);
    }

    static Stream<String> exactMethods() {
        return methods().filter(method -> !method.equals(SAMPLER));
    }

    /** The treated have the higher outcomes, or the longer times. */
    @ParameterizedTest
    @MethodSource("methods")
    void aTestLooksInTheDirectionAskedFor(String method) {
        for (SmallTrial trial : SmallTrial.takenBy(method)) {
            Analysis analysis = trial.choice(method, GREATER).prepare();
            if (analysis.traits().has(Traits.Trait.TESTS_ONE_SIDED)) {
                assertThat(pValue(trial, method, GREATER)).as(trial.name()).isLessThan(0.5);
                assertThat(pValue(trial, method, LESS)).as(trial.name()).isGreaterThan(0.5);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("exactMethods")
    void mirroredOutcomesInTheOtherDirectionGiveTheMirroredAnswer(String method) {
        for (SmallTrial trial : SmallTrial.takenBy(method)) {
            if (trial.kind().hasEvents()) {
                continue;
            }
            double sum = trial.kind() == OutcomeKind.BINARY ? 1 : 0;
            Fit.Success fit = trial.fit(method, GREATER);
            Fit.Success mirrored = trial.map(patient -> patient.withOutcome(sum - patient.outcome(), true))
                    .fit(method, LESS);
            if (fit.test() != null) {
                assertThat(mirrored.test().pValue())
                        .as(trial.name())
                        .isCloseTo(fit.test().pValue(), within(1e-6));
            }
            if (fit.estimate() != null) {
                assertThat(-mirrored.estimate().value())
                        .as(trial.name())
                        .isCloseTo(fit.estimate().value(), within(1e-6));
                assertThat(-mirrored.estimate().upper())
                        .as(trial.name())
                        .isCloseTo(fit.estimate().lower(), within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void twoSidesIgnoreTheDirectionAndDoubleThePValue(String method) {
        for (SmallTrial trial : SmallTrial.takenBy(method)) {
            Analysis analysis = trial.choice(method, GREATER.withSides(2)).prepare();
            Traits traits = analysis.traits();
            if (!traits.has(Traits.Trait.TESTS_TWO_SIDED)) {
                assertThat(analysis.question().sides())
                        .as("the sides that it reports")
                        .isEqualTo(traits.tests() ? 1 : 2);
                continue;
            }
            double twoSided = pValue(trial, method, GREATER.withSides(2));
            assertThat(pValue(trial, method, LESS.withSides(2)))
                    .as(trial.name())
                    .isCloseTo(twoSided, within(1e-9));
            if (traits.has(Traits.Trait.TESTS_ONE_SIDED)) {
                assertThat(twoSided)
                        .as(trial.name())
                        .isCloseTo(2 * pValue(trial, method, GREATER), withinPercentage(1e-4));
            }
        }
    }

    /** For a continuous outcome, a margin is the same as that much more benefit. */
    @ParameterizedTest
    @MethodSource("exactMethods")
    void aMarginIsTestedOrRefused(String method) {
        double margin = 0.125;
        for (SmallTrial trial : SmallTrial.takenBy(method)) {
            MethodChoice<?> choice = trial.choice(method, GREATER.withMargin(margin));
            if (!choice.traits().tests()) {
                continue;
            }
            if (choice.refusal()
                    .or(() -> choice.prepare().refusal(trial.data().layout()))
                    .isPresent()) {
                assertThat(trial.kind() == OutcomeKind.CONTINUOUS
                                && choice.traits().has(Traits.Trait.TESTS_MARGIN))
                        .as("refuses what it promises")
                        .isFalse();
                continue;
            }
            double with = pValue(trial, method, GREATER.withMargin(margin));
            assertThat(with).as(trial.name()).isLessThan(pValue(trial, method, GREATER));
            assertThat(pValue(trial, method, LESS.withMargin(margin)))
                    .as(trial.name())
                    .isLessThan(pValue(trial, method, LESS));
            if (trial.kind() == OutcomeKind.CONTINUOUS) {
                SmallTrial better = trial.map(
                        patient -> patient.withOutcome(patient.outcome() + (patient.treated() ? margin : 0), true));
                assertThat(with).as(trial.name()).isCloseTo(pValue(better, method, GREATER), withinPercentage(1e-3));
            }
        }
    }

    /** With a margin equal to the estimated loss, a test has even odds. */
    @Test
    void theSamplerTestsAgainstTheMarginInBothDirections() {
        String method = SAMPLER + " iterations=2000";
        SmallTrial trial = SmallTrial.of(OutcomeKind.CONTINUOUS, true);
        SmallTrial mirrored = trial.map(patient -> patient.withOutcome(-patient.outcome(), true));
        double effect = trial.fit(method, GREATER).estimate().value();
        assertThat(pValue(trial, method, LESS.withMargin(effect))).isBetween(0.4, 0.6);
        assertThat(pValue(mirrored, method, GREATER.withMargin(effect))).isBetween(0.35, 0.65);
    }

    /** The oracle is told the truth about controls, which no file holds. */
    static Stream<String> idsForFiles() {
        return ids().stream().filter(id -> !id.equals("test_d"));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("idsForFiles")
    void analyzeGivesTheDigitsOfRun(String id, @TempDir Path scratch) throws IOException {
        for (SmallTrial shape : SmallTrial.takenBy(id)) {
            String scenario = scenario(shape);
            Path study = Files.writeString(
                    scratch.resolve("trials.yaml"), Files.readString(TRIALS) + methods(id, shape.kind()));
            Path folder = Invocation.run(scratch, study, "--replicates 1 --keep-replicates --scenarios " + scenario);
            CSVRecord run = Invocation.index(Files.readString(folder.resolve("replicates.csv")), "hypothesis")
                    .get("H1");
            Invocation generated = Invocation.succeeding("generate", study, "--hypothesis H1 --scenario " + scenario);
            String flags = generated
                    .err()
                    .lines()
                    .filter(line -> line.contains("FILE"))
                    .findFirst()
                    .orElseThrow()
                    .replaceFirst(".*FILE", "")
                    .replace("'", "");
            Path patients = Files.writeString(scratch.resolve("patients.csv"), generated.out());
            Map<String, CSVRecord> analysed = Invocation.index(
                    Invocation.succeeding("analyze", patients, flags, "--format csv")
                            .out(),
                    "quantity");
            List<String> given = run.toMap().keySet().stream()
                    .filter(name -> name.matches("estimate|se|lower|upper|p_value|own\\..*")
                            && !run.get(name).isEmpty())
                    .toList();
            assertThat(given).as(scenario).isNotEmpty();
            given.forEach(
                    name -> assertThat(analysed.get(name.replace("own.", "")).get("value"))
                            .as(scenario + " " + name)
                            .isEqualTo(run.get(name)));
        }
    }

    /** Without a rule, the last of three looks must give what one look gives. */
    @Tag("slow")
    @ParameterizedTest
    @MethodSource("ids")
    void itRunsAtThreeLooksOrIsRefusedWithTheReason(String id, @TempDir Path scratch) throws IOException {
        for (SmallTrial shape : SmallTrial.takenBy(id)) {
            String looks = shape.kind().hasEvents()
                    ? "[{events: 8}, {events: 14}, end], planned: 25"
                    : "[{outcomes: 14}, {patients: 25}, end]";
            String trials = Files.readString(TRIALS).replace("trial: {size: 60}", "trial: {size: 60, accrual: 3}")
                    + methods(id, shape.kind());
            String flags = "--replicates 2 --scenarios " + scenario(shape);
            Path study = Files.writeString(
                    scratch.resolve("looks.yaml"),
                    trials + "\ndesigns:\n  one: {}\n  watched: {looks: " + looks + "}\n  three: {looks: " + looks
                            + ", efficacy: {spending: pocock}}\n  futile: {looks: " + looks + ", futility: {z: 9}}");
            Map<String, CSVRecord> rows = Invocation.index(
                    Files.readString(Invocation.run(scratch, study, flags + " --designs one,watched,three")
                            .resolve("results.csv")),
                    "hypothesis",
                    "design",
                    "measure");
            rows.forEach((key, row) -> {
                if (key.contains(" one ")
                        && DesignMeasure.named(row.get("measure")).isEmpty()) {
                    assertThat(rows.get(key.replace(" one ", " watched ")).get("value"))
                            .as(key)
                            .isEqualTo(row.get("value"));
                }
            });
            assertThat(rows).containsKeys("H1 three stop_efficacy_3", "H1 three expected_duration");

            Invocation futile = Invocation.of(
                    "run",
                    study,
                    flags,
                    "--designs futile --no-report --format csv --out",
                    Files.createTempDirectory(scratch, ""));
            if (shape.choice(id, GREATER).traits().tests()) {
                assertThat(futile.code()).as(futile.err()).isZero();
                assertThat(Invocation.index(futile.out(), "hypothesis", "measure")
                                .get("H0 stop_early")
                                .get("value"))
                        .isNotEqualTo("0");
            } else {
                assertThat(futile.err()).contains("the rule needs a p-value, and " + id + " gives none");
            }
        }
    }

    private static String scenario(SmallTrial shape) {
        return shape.kind().shortName() + (shape.data().layout().singleArm() ? "-one-arm" : "");
    }

    /** A single arm needs a prior with a finite variance. */
    private static String methods(String id, OutcomeKind kind) {
        return "methods: ["
                + (id.equals("normalised-power-prior")
                        ? "{id: " + id + ", a0_prior: 'beta(2,2)'}"
                        : QuickOptions.entry(Methods.load().get(id), kind))
                + "]";
    }

    private static double pValue(SmallTrial trial, String method, Question question) {
        return trial.fit(method, question).test().pValue();
    }

    /** Whatever is shared by data sets that differ in their outcomes alone must not have read those. */
    @ParameterizedTest
    @MethodSource("methods")
    @ValueSource(strings = {"is-cox equivalence=true", "is-lm outcome_model=true"})
    void workSharedWithATwinChangesNothing(String method) {
        for (SmallTrial trial : SmallTrial.takenBy(method)) {
            Analysis analysis = trial.choice(method, GREATER).prepare();
            RandomStream random = RandomStream.of(1);
            List<SmallTrial.Patient> patients = trial.patients();
            Dataset twin = trial.map(patient -> patient.withOutcome(
                            patients.get((7 * patients.indexOf(patient) + 3) % patients.size())
                                    .outcome(),
                            !patient.event()))
                    .data();
            Dataset stranger = trial.map(patient -> patient.withCovariates(patient.x(0) % 100, patient.x(1)))
                    .data();
            for (Dataset earlier : List.of(twin, stranger)) {
                analysis.run(earlier, random);
                assertThat(analysis.run(trial.data().sharingWith(earlier), random))
                        .as(trial.name())
                        .usingRecursiveComparison()
                        .withEqualsForType(Double::equals, Double.class)
                        .isEqualTo(analysis.run(trial.data(), random));
            }
        }
    }
}

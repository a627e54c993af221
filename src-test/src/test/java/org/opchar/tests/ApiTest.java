package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opchar.api.Analyzer;
import org.opchar.api.Gate;
import org.opchar.api.Result;
import org.opchar.api.RunResults;
import org.opchar.api.Simulator;
import org.opchar.api.TrialResults;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Question;
import org.opchar.core.text.Numbers;

/** The library gives what the commands give. */
class ApiTest {
    private static final Path DRIFT = Invocation.ROOT.resolve("examples/drift.yaml");

    @TempDir
    Path scratch;

    @Test
    void aStudyGivesTheSameRowsInMemoryInAFolderAndByTheCommand() throws IOException, InterruptedException {
        Simulator study = Simulator.of(DRIFT)
                .withReplicates(60)
                .withSeed(5)
                .withMethods("zprop", "re")
                .withParameter("n", 60)
                .withThreads(3);
        Path byCommand = Invocation.run(scratch, DRIFT, "--replicates 60 --seed 5 --methods zprop,re --set n=60");
        RunResults results = study.run();

        assertThat(results.rows())
                .isEqualTo(RunResults.read(byCommand).rows())
                .isEqualTo(study.runInto(scratch.resolve("own")).rows());
        assertThat(scratch.resolve("own/results.csv")).hasSameBinaryContentAs(byCommand.resolve("results.csv"));
        assertThat(scratch.resolve("own/report.html")).exists();
        List<CSVRecord> stored = Invocation.rows(Files.readString(byCommand.resolve("results.csv")));
        for (CSVRecord row : stored) {
            Result found = results.get(
                    row.get("scenario"),
                    row.get("hypothesis"),
                    row.get("method"),
                    row.get("measure"),
                    Map.of("drift", Invocation.number(row, "drift")));
            assertThat(Stream.of(
                                    found.value(),
                                    found.mcse(),
                                    found.truth(),
                                    found.alpha(),
                                    found.sides(),
                                    found.replicates(),
                                    found.failures(),
                                    found.fallbacks())
                            .map(number -> Numbers.format(number.doubleValue())))
                    .containsExactlyElementsOf(
                            Stream.of("value", "mcse", "truth", "alpha", "sides", "replicates", "failures", "fallbacks")
                                    .map(row::get)
                                    .toList());
        }
        assertThatThrownBy(() -> results.get(stored.get(0).get("scenario"), "H0", "re", "bias"))
                .hasMessageContaining("choose one by");
        assertThatThrownBy(() -> study.withSeed(6).runInto(byCommand))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("a different study");
    }

    @Test
    void exactSumsHaveNoError() throws IOException, InterruptedException {
        assertThat(Simulator.of("spondylitis")
                        .withExactSums()
                        .withMethods("zprop")
                        .run()
                        .rows())
                .isEqualTo(RunResults.read(Invocation.run(scratch, "spondylitis", "--exact --methods zprop"))
                        .rows())
                .allMatch(row -> row.replicates() == 0);
    }

    @Test
    void aTrialGivesTheCommandsQuantities() throws IOException {
        Path file = Files.writeString(
                scratch.resolve("p.csv"),
                Invocation.succeeding("generate comparison --scenario s6").out().replace("outcome", "y"));
        TrialResults results = Analyzer.of(file)
                .withReading("outcome", "y=0")
                .withReading("covariates", "x1", "x2")
                .withReading("trial", "trial")
                .withMethods("ttp", "psw")
                .withOption("psw", "bootstrap", "30")
                .withQuestion(Question.DEFAULT.withDirection(Direction.LESS))
                .withSeed(7)
                .run();
        String printed = Invocation.succeeding(
                        "analyze",
                        file,
                        "--outcome y=0 --covariates x1,x2 --methods ttp,psw --option psw.bootstrap=30 --direction less --seed 7 --format csv")
                .out();

        assertThat(Invocation.rows(printed))
                .hasSize(results.quantities("ttp").size()
                        + results.quantities("psw").size())
                .allMatch(row -> Numbers.format(results.get(row.get("method"), row.get("quantity")))
                        .equals(row.get("value")));
        assertThat(results.notes()).anyMatch(note -> note.contains("0 counts as 1"));
    }

    @Test
    void patientsInMemoryAreCheckedAndAFailureIsNoNumber() {
        Function<double[], Dataset> trial = outcomes -> Dataset.of(
                OutcomeKind.BINARY,
                List.of(),
                List.of(Cohort.of("trial", new boolean[] {true, true, false, false}, outcomes, new double[0][])));
        TrialResults results = Analyzer.of(trial.apply(new double[] {1, 1, 0, 0}))
                .withMethods("zprop", "t1")
                .run();

        assertThat(results.get("zprop", "statistic")).isCloseTo(2, within(1e-12));
        assertThatThrownBy(() -> results.get("t1", "p_value")).hasMessage("t1 failed: no variation in the outcome");
        assertThatThrownBy(() -> Analyzer.of(trial.apply(new double[] {1, 2, 1, 2})))
                .hasMessage("study trial, patient at index 1: 2 is no binary outcome");
        Cohort wider = Cohort.of("wider", new boolean[] {true}, new double[1], new double[2][1]);
        assertThatThrownBy(() ->
                        Cohort.join("all", List.of(trial.apply(new double[4]).trial(), wider)))
                .hasMessageContaining("other covariates");
        assertThatThrownBy(() -> Analyzer.of(
                        Dataset.of(OutcomeKind.BINARY, Collections.nCopies(2, Covariate.numeric("x")), List.of(wider))))
                .hasMessageContaining("the same name");
    }

    @Test
    void theGateIsOneAssertion() throws IOException {
        String file = Files.writeString(scratch.resolve("s.yaml"), """
                        hypotheses: {H0: {}}
                        scenarios: {a: {outcome: bernoulli(0.5), trial: {size: 40}, external: [{size: 99, outcome: bernoulli(0.3)}]}}
                        methods: [{id: ttp, screen: 0}]
                        checks: [{measure: rejection_rate, at_most: 0.05}]
                        """).toString();

        assertThatThrownBy(Gate.of(file)::assertPasses)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("fail: check 1: ");
        assertThatThrownBy(Gate.of(Simulator.of(file).withReplicates(2))::assertPasses)
                .hasMessageContaining("Verdict: underpowered");
        assertThatThrownBy(Gate.of(file).withBaseline(scratch.resolve("absent.csv"))::assertPasses)
                .isInstanceOf(IllegalArgumentException.class);
    }
}

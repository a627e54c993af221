package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opchar.api.Analyzer;
import org.opchar.api.Calibrator;
import org.opchar.api.Gate;
import org.opchar.api.Generator;
import org.opchar.api.Optimizer;
import org.opchar.api.Reports;
import org.opchar.api.ResultTable;
import org.opchar.api.Simulator;
import org.opchar.api.Sizer;
import org.opchar.api.TrialResults;
import org.opchar.core.text.Numbers;
import org.opchar.reports.stored.Manifest;

/** The library gives the command's bytes, and speaks of its own settings. */
class LibraryUseCasesTest {
    private static final Path STUDY = Golden.FOLDER.resolve("inputs/planning.yaml");
    private static final Simulator SIMULATOR = Simulator.of(STUDY);

    @TempDir
    Path scratch;

    private void assertAsCommand(ResultTable inMemory, Path folder, String command, String flags) throws IOException {
        Path other = scratch.resolve("command");
        assertThat(inMemory.csv())
                .isEqualTo(Invocation.succeeding(command, STUDY, flags, "--format csv --out", other)
                        .out());
        try (Stream<Path> files = Files.list(other)) {
            assertThat(files.filter(file -> file.toString().endsWith(".csv")))
                    .hasSizeGreaterThan(4)
                    .allSatisfy(file ->
                            assertThat(folder.resolve(file.getFileName())).hasSameBinaryContentAs(file));
        }
    }

    @Test
    void calibrates() throws IOException, InterruptedException {
        Calibrator calibrator =
                Calibrator.of(SIMULATOR.withSeed(3)).withDrift("drift").withMaxType1(0.1);
        Path folder = scratch.resolve("library");
        calibrator.runInto(folder);

        assertAsCommand(calibrator.run(), folder, "calibrate", "--seed 3 --drift drift --max-type1 0.1");
        assertThat(Manifest.read(folder).request().command())
                .startsWith("Calibrator.of(Simulator.of(")
                .endsWith(".withSeed(3L).withReplicates(400L)).withDrift(\"drift\").withMaxType1(0.1).runInto(folder)");
        assertThat(Invocation.succeeding("calibrate", STUDY, "--seed 3 --drift drift --max-type1 0.1 --out", folder)
                        .err())
                .as("the command resumes the library's folder")
                .contains("Simulated 0 data sets");
    }

    @Test
    void calibratesOnEstimates() throws IOException, InterruptedException {
        Calibrator calibrator = Calibrator.of(SIMULATOR).withCutOffsForEstimates();
        Path folder = scratch.resolve("library");
        calibrator.runInto(folder);

        assertAsCommand(calibrator.run(), folder, "calibrate", "--on estimate");
    }

    @Test
    void sizes() throws IOException, InterruptedException {
        Sizer sizer = Sizer.of(SIMULATOR.withMethods("zprop").withParameter("drift", 0), "n")
                .withPower(0.7)
                .withFrom(20)
                .withTo(300)
                .withStep(2)
                .withMaxType1(0.2)
                .withAccrual(10)
                .withFollowUp(6);
        Path folder = scratch.resolve("library");
        ResultTable.Row row = sizer.runInto(folder).rows().get(0);

        assertThat(row.text("status")).isEqualTo("reached");
        assertThat(row.number("duration_months")).isCloseTo(row.number("size") / 10 + 6, within(1e-9));
        assertThatThrownBy(() -> row.number("siz")).hasMessageContaining("did you mean 'size'");
        assertAsCommand(
                sizer.run(),
                folder,
                "size",
                "--methods zprop --set drift=0 --vary n --power 0.7 --from 20 --to 300 --step 2 --max-type1 0.2 --accrual 10 --follow-up 6");
    }

    @Test
    void generatesAReplicateThatAnalysesAsItRan() throws IOException {
        Generator generator = Generator.of(Simulator.of("comparison").withScenarios("s6"))
                .withHypothesis("H0")
                .withReplicate(17);
        StringBuilder csv = new StringBuilder();
        generator.writeTo(csv);
        Invocation command = Invocation.succeeding("generate comparison --scenario s6 --hypothesis H0 --replicate 17");
        Path folder = scratch.resolve("analysis");
        TrialResults results = Analyzer.of(generator.run())
                .withMethods("pss-re")
                .withSeed(generator.analysisSeed())
                .runInto(folder);

        assertThat(csv).hasToString(command.out());
        assertThat(command.err()).contains("--seed " + generator.analysisSeed());
        assertThat(folder.resolve("analysis.csv"))
                .content()
                .contains("pss-re,estimate," + Numbers.format(results.get("pss-re", "estimate")));
        assertThat(folder.resolve("report.html")).exists();
    }

    @Test
    void rebuildsAReport() throws IOException {
        Path folder = Invocation.run(scratch, STUDY, "--replicates 20");

        assertThat(Reports.rebuild(folder))
                .isEqualTo(Invocation.succeeding("report", folder).out());
        assertThat(folder.resolve("report.html")).exists();
    }

    @Test
    void errorsNameItsOwnSettings() throws IOException, InterruptedException {
        SIMULATOR.withReplicates(5).runInto(scratch);
        Map<String, ThrowingCallable> mistakes = Map.of(
                "withParameter: unknown parameter 'm'",
                        () -> SIMULATOR.withParameter("m", 1).run(),
                "withMethods: unknown method",
                        () -> SIMULATOR.withMethods("unheard-of").run(),
                "withExactSums: scenario s1",
                        () -> Simulator.of("comparison").withExactSums().run(),
                "withReplicates: a search needs at least",
                        () -> Optimizer.of(Simulator.of(Invocation.ROOT.resolve("examples/planning/optimize.yaml"))
                                        .withReplicates(5))
                                .run(),
                "withPower: expected a number between 0 and 1",
                        () -> Sizer.of(SIMULATOR, "n").withPower(Double.NaN).run(),
                "bound it with withFrom and withTo",
                        () -> Sizer.of(SIMULATOR.withParameter("n", 9), "n").run(),
                "withDrift: unknown swept parameter",
                        () -> Calibrator.of(SIMULATOR).withDrift("n").run(),
                "withScenarios: choose one of",
                        () -> Generator.of(Simulator.of("comparison")).run(),
                "stored results by withBaseline", () -> Gate.of("gbm").assertPasses(),
                "replace its results with withForce",
                        () -> SIMULATOR.withSeed(2).runInto(scratch));

        mistakes.forEach((words, mistake) -> assertThatThrownBy(mistake)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(words)
                .hasMessageNotContaining("--"));
        assertThat(SIMULATOR
                        .withSeed(2)
                        .withReplicates(5)
                        .withForce()
                        .runInto(scratch)
                        .notes())
                .anyMatch(note -> note.contains("seed (1, now 2)"));
    }
}

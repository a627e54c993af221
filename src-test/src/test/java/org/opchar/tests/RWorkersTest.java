package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** R's processes: their random numbers, their deaths, and ours. */
@Tag("slow")
class RWorkersTest {
    private static final String RANDOM =
            "RNGkind('Wichmann-Hill'); list(p_value = runif(1), drawn = mean(sample(data$outcome, 5)) + rnorm(1))";

    @TempDir
    Path scratch;

    @BeforeAll
    static void needsR() throws InterruptedException {
        RFiles.assumeR();
    }

    private Invocation run(String flags, String folder) throws IOException {
        return Invocation.of(
                "run",
                RFiles.study(scratch),
                flags,
                "--no-report --plugin",
                scratch.resolve("mine.R"),
                "--out",
                scratch.resolve(folder));
    }

    @Test
    void randomNumbersGiveTheSameBytesOnAnyThreadsAndAfterAKill() throws IOException, InterruptedException {
        RFiles.mine(scratch, "", RANDOM);
        RFiles.study(scratch);
        try (Subprocess first = new Subprocess(
                scratch, "", "run study.yaml --plugin mine.R --no-report --out resumed --replicates 100000000")) {
            first.await(scratch.resolve("resumed/checkpoint/blocks-000002.bin"));
            first.kill();
        }
        String replicates = "--replicates 6000";
        assertThat(run(replicates, "resumed").err()).contains("and reused");
        run(replicates + " --threads 1", "one");
        run(replicates + " --threads 2", "two");

        assertThat(scratch.resolve("one/results.csv"))
                .hasSameBinaryContentAs(scratch.resolve("two/results.csv"))
                .hasSameBinaryContentAs(scratch.resolve("resumed/results.csv"));
        // Uniform p-values show that the replicates do not share their seed. A false alarm has a chance of 1 in 15,000.
        assertThat(Invocation.number(
                        Invocation.results(scratch.resolve("one")).get("s H1 mine rejection_rate"), "value"))
                .isCloseTo(0.025, within(4 * Math.sqrt(0.025 * 0.975 / 6000)));
    }

    @Test
    void aReplicateIsReplayedByAnalyze() throws IOException {
        Path plugin = RFiles.mine(scratch, "", RANDOM);
        run("--keep-replicates", "run");
        Invocation drawn = Invocation.succeeding("generate", RFiles.study(scratch), "--replicate 7 --plugin", plugin);
        Invocation again = Invocation.succeeding(
                "analyze",
                Files.writeString(scratch.resolve("seven.csv"), drawn.out()),
                drawn.err()
                        .replaceFirst("(?s).*analyze FILE", "")
                        .replace("''", "")
                        .replace("--covariates", ""),
                "--format csv");

        assertThat(again.value("mine", "p_value"))
                .isCloseTo(
                        Invocation.number(
                                Invocation.rows(Files.readString(scratch.resolve("run/replicates.csv")))
                                        .get(6),
                                "p_value"),
                        within(1e-11));
        assertThat(again.err()).contains("it drew random numbers");
    }

    @ParameterizedTest
    @ValueSource(strings = {"source('%s')", "base::sys.source('%s', globalenv())"})
    void aChangedFileOrHelperIsSimulatedAgain(String call) throws IOException {
        Path helper = Files.writeString(scratch.resolve("helper.R"), "p <- 0.5\n");
        Path plugin = RFiles.mine(scratch, "", "list(p_value = p)");
        Files.writeString(
                plugin, "rm(list = ls()); " + call.replace("%s", helper.toString()) + "\n" + Files.readString(plugin));
        run("", "run");
        assertThat(run("", "run").err()).contains("Simulated 0 data sets");

        Files.writeString(helper, "p <- 0.001\n");
        assertThat(run("", "run").err()).contains("Simulated 40 data sets");
        assertThat(Invocation.results(scratch.resolve("run"))
                        .get("s H1 mine rejection_rate")
                        .get("value"))
                .isEqualTo("1");

        Files.writeString(plugin, Files.readString(plugin).replace("= p)", "= 1 - p)"));
        assertThat(run("", "run").err()).contains("Simulated 40 data sets");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        cat('last words'); quit(status = 9) | R ended with status 9 during the fit; it last printed: last words
        tools::pskill(Sys.getpid(), 9) | R ended with status 137 during the fit
        repeat NULL | R gave no answer within 5 s
        return(list(p_value = 0.5, late = 1)) | it returned 'late'
        """)
    void aWorkerThatDiesOrHangsNamesTheReplicateAndLosesNoBlock(String trouble, String message) throws IOException {
        RFiles.mine(scratch, "", "1");
        String first = Invocation.rows(Invocation.succeeding(
                                "generate",
                                RFiles.study(scratch),
                                "--replicate 137 --plugin",
                                scratch.resolve("mine.R"))
                        .out())
                .get(0)
                .get("outcome");
        Path cure = scratch.resolve("cured");
        RFiles.mine(
                scratch,
                "timeout = 5,",
                "if (abs(data$outcome[1] - " + first + ") < 1e-12 && !file.exists('" + cure + "')) {" + trouble
                        + "}; list(p_value = 0.5)");
        Invocation broken = run("--replicates 200", "run");

        assertThat(broken.err())
                .contains("error: mine on scenario s, H1, replicate 137: " + message)
                .doesNotContain("\tat ");
        assertThat(broken.code()).isEqualTo(3);
        Files.createFile(cure);
        assertThat(run("--replicates 200", "run").err()).containsPattern("and reused 1\\d\\d stored");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void noProcessOutlivesOpcharEvenInAnEndlessFit(boolean outright) throws IOException, InterruptedException {
        RFiles.mine(
                scratch,
                "timeout = Inf,",
                "if (runif(1) < 0.002) {file.create('stuck'); repeat NULL}; list(p_value = 0.5)");
        RFiles.study(scratch);
        try (Subprocess run = new Subprocess(scratch, "", "run study.yaml --plugin mine.R --replicates 100000")) {
            run.await(scratch.resolve("stuck"));
            List<ProcessHandle> children = run.children();
            Invocation ended = outright ? run.kill() : run.interrupt();

            assertThat(children).hasSizeGreaterThan(1);
            assertThat(ended.err()).doesNotContain("error");
            for (ProcessHandle child : children) {
                for (int tries = 0; tries < 600 && runs(child); tries++) {
                    Thread.sleep(100);
                }
            }
            assertThat(children).noneMatch(RWorkersTest::runs);
        }
    }

    /** A dead process that nobody has waited for is still alive to Java, but has no command. */
    private static boolean runs(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }

    @Test
    void aMissingRIsNamed() throws IOException, InterruptedException {
        RFiles.mine(scratch, "", "1");
        Invocation list = Subprocess.run(scratch, "export OPCHAR_RSCRIPT=no-such-rscript", "list --plugin mine.R");
        assertThat(list.err()).contains("mine.R: a method in R needs R", "OPCHAR_RSCRIPT");
        assertThat(list.code()).isEqualTo(2);
    }
}

package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever happens to a run, its final results are those of an undisturbed one. */
@Tag("slow")
class ResumeTest {
    private static final int KILLED = 128 + 9;

    @TempDir
    Path scratch;

    private String study = "comparison --scenarios s1,s10 --methods zprop,ttp,re --no-report";

    private Path folder() {
        return scratch.resolve("run");
    }

    private Invocation run(String flags) {
        return Invocation.succeeding("run", study, flags, "--out", folder());
    }

    private void assertUndisturbed(long replicates) throws IOException {
        Path plain = Files.createTempDirectory(scratch, "plain");
        Invocation.succeeding("run", study, "--replicates", replicates, "--out", plain);
        for (String name : List.of("results.csv", "differences.csv", "failures.csv", "summary.csv")) {
            assertThat(folder().resolve(name)).hasSameBinaryContentAs(plain.resolve(name));
        }
    }

    private long storedReplicates() throws IOException {
        return Long.parseLong(
                Invocation.results(folder()).get("s1 H0 zprop rejection_rate").get("replicates"));
    }

    /** A run that gets to its end is extended, so that there are always 20 kills of a live process. */
    @Test
    void twentyKillsAtRandomMoments() throws IOException, InterruptedException {
        Random moments = new Random(4);
        long replicates = 30_000;
        for (int kills = 0; kills < 20; ) {
            try (Subprocess run =
                    new Subprocess(scratch, "", "run " + study + " --out run --replicates " + replicates)) {
                Thread.sleep(300 + moments.nextInt(3200));
                Invocation ended = run.kill();
                assertThat(ended.code()).as(ended.err()).isIn(0, KILLED);
                assertThat(ended.err()).doesNotContain("damage", "error");
                kills += ended.code() == KILLED ? 1 : 0;
                replicates += ended.code() == KILLED ? 0 : 30_000;
            }
        }
        run("--replicates " + replicates);
        assertUndisturbed(replicates);
    }

    @Test
    void aUsersOwnFileIsNotTakenForKeptReplicates() throws IOException {
        Path own = Files.writeString(Files.createDirectory(folder()).resolve("replicates.csv"), "mine");
        run("--replicates 10 --force");
        run("--replicates 20");
        run("--replicates 10 --seed 2 --force");
        assertThat(own).hasContent("mine");
    }

    @Test
    void anExtensionSimulatesOnlyTheNewReplicates() throws IOException {
        run("--replicates 1234");
        assertThat(run("--replicates 5000").err()).contains("Simulated 15,064 data sets", "reused 4,936");
        assertUndisturbed(5000);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTruncatedOrCorruptedBlockIsSimulatedAgain(boolean truncated) throws IOException {
        run("--replicates 1234");
        try (Stream<Path> files = Files.list(folder().resolve("checkpoint"))) {
            Path file = files.findFirst().orElseThrow();
            byte[] bytes = Files.readAllBytes(file);
            bytes[bytes.length / 2] ^= truncated ? (byte) 0 : (byte) 1;
            Files.write(file, Arrays.copyOf(bytes, truncated ? bytes.length / 2 : bytes.length));
        }
        assertThat(run("--replicates 2000").err()).contains("the replicates lost are simulated again", "reused");
        assertUndisturbed(2000);
    }

    /** A limit on the size of files makes writes fail part of the way, as a full disk does. */
    @Test
    void aFullDiskLosesNeitherTheOldResultsNorTheNew() throws IOException, InterruptedException {
        study = Files.copy(Invocation.ROOT.resolve("examples/drift.yaml"), scratch.resolve("drift.yaml"))
                + " --no-report";
        run("--replicates 50");
        Invocation full = Subprocess.run(scratch, "ulimit -f 4", "run " + study + " --replicates 200 --out run");
        assertThat(full.err()).contains("blocks cannot be saved", "so they were printed instead");
        assertThat(full.code()).isEqualTo(3);
        assertUndisturbed(50);

        run("--replicates 200");
        assertUndisturbed(200);
        assertThat(folder().resolve("results.csv")).hasContent(full.out());
    }

    @Test
    void anInterruptionLeavesAShorterRunMarkedPartial() throws IOException, InterruptedException {
        run("--replicates 10");
        try (Subprocess run = new Subprocess(scratch, "", "run " + study + " --replicates 100000000 --out run")) {
            run.await(folder().resolve("checkpoint/partial/manifest.json"));
            for (Invocation second : List.of(
                    Invocation.of("run", study, "--force --out", folder()), Invocation.of("report", folder()))) {
                assertThat(second.err()).contains("another opchar is working in this folder");
                assertThat(second.code()).isEqualTo(2);
            }
            assertThat(run.interrupt().err()).contains("holds a partial run", "the same command resumes it");
        }
        assertThat(folder()).isDirectoryNotContaining("glob:**/.draft*");
        assertThat(Invocation.succeeding("report", folder()).out()).containsIgnoringCase("partial");
        assertThat(folder().resolve("report.html")).content().containsIgnoringCase("partial");
        assertThat(Invocation.of("run", study, "--seed 5 --out", folder()).err())
                .contains("a different study", "--force");
        long reached = storedReplicates();
        assertThat(run("--replicates " + reached).err()).contains("Simulated 0 data sets");
        assertUndisturbed(reached);
        assertThat(Invocation.succeeding("report", folder()).out()).doesNotContainIgnoringCase("partial");
    }

    @Test
    void aStoppedReproductionReportsItsRuns() throws IOException, InterruptedException {
        try (Subprocess run =
                new Subprocess(scratch, "", "reproduce kotecha --methods zprop --replicates 10000000 --out run")) {
            run.await(folder().resolve("comparison/checkpoint/blocks-000001.bin"));
            assertThat(run.interrupt().err()).contains("holds a partial run");
        }
        assertThat(Invocation.succeeding("report", folder()).err()).contains("this reproduction is partial");
        assertThat(folder().resolve("comparison/report.html")).content().containsIgnoringCase("partial");
    }

    @Test
    void aSearchThatWasKilledSaysSoAndResumesToTheSameAnswer() throws IOException, InterruptedException {
        String size = "size comparison --scenarios s1 --methods zprop,ttp --vary gamma --replicates 5000 --no-report";
        try (Subprocess run = new Subprocess(scratch, "", size + " --out run")) {
            run.await(folder().resolve("checkpoint/blocks-000001.bin"));
            assertThat(run.kill().code()).isEqualTo(KILLED);
        }
        assertThat(Invocation.succeeding("report", folder()).out()).containsIgnoringCase("partial");
        Invocation resumed = Invocation.succeeding(size, "--out", folder());
        assertThat(resumed.err()).contains("reused");
        assertThat(resumed.out())
                .isEqualTo(Invocation.succeeding(size, "--out", scratch.resolve("plain"))
                        .out());
    }

    @Test
    void anEditedPatientFileIsNamedAndNothingStaleIsReused() throws IOException, InterruptedException {
        for (String name : List.of("candidates.yaml", "synthetic-controls.csv")) {
            Files.copy(Invocation.ROOT.resolve("examples/planning").resolve(name), scratch.resolve(name));
        }
        String command = "run candidates.yaml --replicates 50 --no-report";
        assertThat(Subprocess.run(scratch, "", command).err()).contains("runs/candidates\n");
        Path patients = scratch.resolve("synthetic-controls.csv");
        Files.writeString(patients, Files.readString(patients).replaceFirst(",0,0,", ",0,1,"));

        Invocation refused = Subprocess.run(scratch, "", command + " --out runs/candidates");
        assertThat(refused.err()).contains("the contents of a patient file", "--force");
        assertThat(refused.code()).isEqualTo(2);
        assertThat(Subprocess.run(scratch, "", command).err()).contains("runs/candidates-2\n");
        assertThat(Subprocess.run(scratch, "", command + " --out runs/candidates --force")
                        .err())
                .contains("changed since the last run", "the contents of a patient file", "Simulated 500 data sets");
        assertThat(scratch.resolve("runs/candidates/results.csv"))
                .hasSameBinaryContentAs(scratch.resolve("runs/candidates-2/results.csv"));
    }

    @Test
    void aPrecisionIsReachedWithoutWasteAndEqualsARunOfThatLength() throws IOException {
        run("--precision 0.005 --threads 3");
        double largest = Invocation.results(folder()).values().stream()
                .filter(row -> row.get("measure").equals("rejection_rate"))
                .mapToDouble(row -> Invocation.number(row, "mcse"))
                .max()
                .orElseThrow();
        assertThat(largest).isBetween(0.0045, 0.005);
        assertUndisturbed(storedReplicates());
        assertThat(run("--precision 0.005 --threads 1").err()).contains("Simulated 0 data sets");
    }
}

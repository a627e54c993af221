package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest {
    private static final Path EXAMPLE = Invocation.ROOT.resolve("examples/drift.yaml");

    @TempDir
    Path scratch;

    private Path guarding(String method) throws IOException {
        return Files.writeString(
                scratch.resolve("study.yaml"),
                Files.readString(EXAMPLE)
                        .replaceFirst(
                                "(?s)checks:.*",
                                "checks: [{method: " + method
                                        + ", hypothesis: H0, at: {n: 100}, measure: rejection_rate, at_most: 0.06}]"));
    }

    private Invocation check(Path study, Object... flags) throws IOException {
        return Invocation.of(Stream.concat(
                        Stream.of("check", study, "--no-report --out", Files.createTempDirectory(scratch, "check")),
                        Stream.of(flags))
                .toArray());
    }

    /** The project's own guard on its methods' error rates. */
    @Test
    void zpropPassesACeilingJustAboveItsLevel() throws IOException {
        Invocation run = check(guarding("zprop"), "--methods zprop --set n=100");
        assertThat(run.out()).contains("Verdict: pass", "no excess was detected");
        assertThat(run.code()).isZero();
    }

    @Test
    void testThenPoolFailsUnderDriftAndCiServersSeeWhere() throws Exception {
        Path xml = scratch.resolve("reports/gate.xml");
        Invocation run = check(guarding("[zprop, ttp-10]"), "--methods zprop,ttp-10 --set n=100 --junit", xml);
        assertThat(run.out()).contains("Verdict: fail", "drift = -0.5", "above 0.06 beyond Monte Carlo error");
        assertThat(run.code()).isOne();

        var document = javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(xml.toFile());
        assertThat(document.getElementsByTagName("testcase").getLength()).isEqualTo(2);
        var failures = document.getElementsByTagName("failure");
        assertThat(failures.getLength()).isOne();
        assertThat(failures.item(0).getTextContent()).contains("ttp-10", "drift = -0.5");
    }

    @Test
    void theReplicatesThatAnUnderpoweredCheckNamesAreEnough() throws IOException {
        String flags = "--methods zprop --set n=100 --replicates ";
        Invocation few = check(guarding("zprop"), flags + 200);
        assertThat(few.code()).isOne();
        Matcher needed =
                Pattern.compile("underpowered. It needs ([\\d,]+) replicates").matcher(few.out());
        assertThat(needed.find()).as(few.out()).isTrue();
        assertThat(check(guarding("zprop"), flags + needed.group(1).replace(",", ""))
                        .code())
                .isZero();
    }

    @Test
    void anEmptySelectionIsRefusedBeforeAnythingRuns() throws IOException {
        for (String flags : List.of("--methods re", "--set n=60")) {
            Invocation run = check(guarding("zprop"), flags);
            assertThat(run.err())
                    .contains("study.yaml:", "so it could not fail")
                    .doesNotContain("Simulat");
            assertThat(run.code()).isEqualTo(2);
        }
    }

    @Test
    void aSweepPointThatFlagsLeaveOutIsNamed() throws IOException {
        Path study = guarding("zprop");
        Files.writeString(study, Files.readString(study).replace("{n: 100}", "{n: [60, 100]}"));
        assertThat(check(study, "--methods zprop --set n=100 --replicates 100").err())
                .contains("the run leaves out n = 60");
    }

    @Test
    void theVerdictsNeverReplaceTheRunsOwnFiles() throws IOException {
        Path folder = scratch.resolve("out");
        Invocation run = Invocation.of(
                "check",
                guarding("zprop"),
                "--methods zprop --replicates 10 --no-report --out",
                folder,
                "--junit",
                folder.resolve("results.csv"));
        assertThat(run.err()).contains("holds something else than test results");
        assertThat(folder.resolve("results.csv")).content().startsWith("scenario,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (?s)^(.*)$                     | \uFEFF$1     | 0 | Verdict: pass
            (?s)^(.*)$                     | '$1,,,\\n\\n'    | 0 | Verdict: pass
            ,zprop,(.*),200,0,             | ', zprop ,$1,200,0.0,' | 0 | Verdict: pass
            ,                              | ;               | 2 | not separated by commas
            rejection_rate,[^,]*           | rejection_rate,51 | 2 | a rate is from 0 to 1
            ,bias,[^,]*,[^,]*              | ',bias,0.5,'    | 1 | a Monte Carlo error is missing
            (?m)^(.*),zprop,(.*)$          | '$0\\n$1,gone,$2' | 1 | the baseline has it, but the run does not
            """)
    void anEditedBaselineIsReadRightOrRefused(String pattern, String replacement, int code, String message)
            throws IOException {
        Path study = Files.writeString(
                scratch.resolve("one.yaml"),
                Files.readString(EXAMPLE).replaceFirst("(?s)methods:.*", "methods: [zprop]"));
        String flags = "--scenarios ideal --set n=100 --set drift=0 --replicates 200";
        Path baseline = Invocation.run(scratch, study, flags).resolve("results.csv");
        Files.writeString(baseline, Files.readString(baseline).replaceAll(pattern, replacement.replace("\\n", "\n")));
        Invocation run = check(study, flags, "--baseline", baseline);
        assertThat(run.out() + run.err()).contains(message);
        assertThat(run.code()).isEqualTo(code);
    }

    @Test
    void aBaselineShowsAChangedStudyButNotAnotherSeed() throws IOException {
        String flags = "--methods zprop,ttp-10 --set n=100 --set drift=0 --replicates 4000";
        Path baseline = Invocation.run(scratch, EXAMPLE, flags).resolve("results.csv");
        String stored = Files.readString(baseline);
        assertThat(check(EXAMPLE, flags, "--seed 9 --baseline", baseline).code())
                .isZero();
        Invocation weaker = check(EXAMPLE, flags, "--set gamma=0.9 --baseline", baseline);
        assertThat(weaker.out()).contains("Verdict: fail", "H1");
        assertThat(weaker.code()).isOne();
        assertThat(Invocation.of("check", EXAMPLE, flags, "--force --baseline", baseline, "--out", baseline.getParent())
                        .err())
                .contains("the baseline is in this folder");
        assertThat(baseline).hasContent(stored);
    }
}

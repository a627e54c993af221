package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.api.Result;
import org.opchar.api.RunResults;

/** Files that release 1.0.0 wrote or read. Every later release must open them, and nobody may change them. */
class FormatOneTest {
    private static final Path KEPT = Invocation.ROOT.resolve("src-test/src/test/resources/format-1");

    private static final String CHANGED = "has been changed";

    @TempDir
    Path scratch;

    private Path copy() throws IOException {
        return Sources.copy(KEPT, scratch, ".*");
    }

    @ParameterizedTest
    @CsvSource({
        "run, Type I error",
        "size, zprop",
        "calibrate, threshold",
        "cutoffs, zprop",
        "exact, Exact sums",
        "partial, Partial run",
        "reproduction, Kotecha"
    })
    void aFolderIsReportedWhole(String name, String words) throws IOException {
        Path folder = copy().resolve(name);
        Invocation report = Invocation.succeeding("report", folder);

        assertThat(report.out()).contains(words);
        assertThat(folder.resolve("report.html")).content().contains("<p id=\"finding\">");
        assertThat(report.err()).doesNotContain(CHANGED);
        assertThat(folder.resolve("report.html")).content().contains("<svg");
    }

    @Test
    void anEditedTableIsNoticed() throws IOException {
        Path folder = copy().resolve("run");
        Path table = folder.resolve("results.csv");
        Files.writeString(table, Files.readString(table).replaceFirst("(,rejection_rate,0\\.\\d+)", "$11"));
        assertThat(Invocation.succeeding("report", folder).err()).contains(CHANGED);
    }

    @Test
    void theLibraryReadsEveryRow() throws IOException {
        RunResults run = RunResults.read(KEPT.resolve("run"));

        assertThat(run.rows())
                .hasSize(Files.readAllLines(KEPT.resolve("run/results.csv")).size() - 1);
        assertThat(run.warnings()).isEmpty();
        assertThat(run.isPartial()).isFalse();
        assertThat(RunResults.read(KEPT.resolve("partial")).isPartial()).isTrue();
    }

    /** Columns and rows may be added. A number may change only where it was wrong, and this test then says which and why. */
    @Test
    void theStudyRunsIntoItsOldFolderToTheSameResults() throws IOException {
        List<Result> before = RunResults.read(KEPT.resolve("run")).rows();
        Invocation.succeeding("run", copy().resolve("study.yaml"), "--no-report --out", scratch.resolve("run"));

        List<Result> after = RunResults.read(scratch.resolve("run")).rows();
        Predicate<Result> isCox = row -> row.method().equals("cox");
        assertThat(before.stream().filter(isCox.negate()))
                .allMatch(old -> after.stream()
                        .anyMatch(row -> row.method().equals(old.method())
                                && row.measure().equals(old.measure())
                                && Golden.isAlike(old.toString(), row.toString())));
        // Cox regression has since gained a truth, which fills in the measures that were empty.
        assertThat(after.stream().filter(isCox).map(Result::toString))
                .containsAll(before.stream()
                        .filter(isCox.and(row -> !Double.isNaN(row.value())))
                        .map(Result::toString)
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"run/manifest.json", "reproduction/reproduction.json"})
    void aLaterFormatIsRefused(String name) throws IOException {
        Path file = copy().resolve(name);
        Files.writeString(file, Files.readString(file).replace("\"format_version\": 1", "\"format_version\": 1000"));

        assertThat(Invocation.of("report", file.getParent()).err()).contains("a later version of opchar wrote this");
    }
}

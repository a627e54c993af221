package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.text.Numbers;

class ReportTest {
    static final String HOSTILE = "=<script>&%_";
    static final String STUDY = """
            title: "%1$s title"
            description: "</p>%1$s \\u0007"
            parameters: {gamma: 1, n: 40}
            hypotheses: {H0: {gamma: 0}, H1: {}}
            sweep: {gamma: [0.5, 1]}
            scenarios:
              "%1$s":
                outcome: bernoulli(expit(gamma*arm))
                trial: {size: n}
                external: [{size: 20, name: "%1$s"}]
            methods: [zprop, {id: ttp, label: "%1$s"}]
            """.formatted(HOSTILE);

    @TempDir
    Path scratch;

    private Path study() throws IOException {
        return Files.writeString(scratch.resolve("study.yaml"), STUDY);
    }

    private static Map<Path, String> contents(Path folder) throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(folder.relativize(file), Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }

    @Test
    void usersTextStaysText() throws Exception {
        Path folder = Invocation.report(scratch, study(), "--replicates 50 --keep-replicates");
        assertThat(folder.resolve("report.html"))
                .content()
                .doesNotContain(HOSTILE)
                .contains("<h1>=&lt;script&gt;&amp;%_ title</h1>");
        assertThat(folder.resolve("summary.md"))
                .content()
                .doesNotContain("<script")
                .contains("| =&lt;script&gt;&amp;%\\_ |");
        assertThat(folder.resolve("summary.tex"))
                .content()
                .doesNotContain("<script")
                .contains("\n=\\textless{}script\\textgreater{}\\&\\%\\_ & ");
        for (String figure : List.of("trade-off", "type1-power-bias-rmse-curves")) {
            Path file = folder.resolve("figures/" + figure + ".svg");
            assertThat(file).content().doesNotContain("<script");
            assertThat(SvgPanel.read(file).stream().flatMap(panel -> panel.texts().stream()))
                    .contains(HOSTILE);
        }
        for (String file : List.of("results.csv", "summary.csv", "differences.csv", "replicates.csv")) {
            assertThat(Invocation.rows(Files.readString(folder.resolve(file))).stream()
                            .flatMap(CSVRecord::stream))
                    .contains("'" + HOSTILE)
                    .noneMatch(cell -> cell.startsWith("="));
        }
    }

    @Test
    void reportRebuildsEverythingFromTheFolderAlone() throws IOException {
        Path folder = scratch.resolve("run");
        Invocation run = Invocation.succeeding("run", study(), "--replicates 50 --out", folder);
        Map<Path, String> before = contents(folder);
        Files.delete(study());
        for (Path file : before.keySet()) {
            if (file.toString().matches("summary.*|report.*|figures.*")) {
                Files.delete(folder.resolve(file));
            }
        }
        assertThat(Invocation.succeeding("report", folder).out()).isEqualTo(run.out());
        assertThat(contents(folder)).isEqualTo(before);
    }

    @Test
    void theReportsTablesAreTheRoundedResults() throws IOException {
        Path folder = Invocation.report(scratch, "comparison", "--replicates 2000 --scenarios s11 --methods zprop,psw");
        CSVRecord row = Invocation.results(folder).get("s11 H0 psw rejection_rate");
        String value = Numbers.fixed(Invocation.number(row, "value"), 2);
        assertThat(Invocation.number(row, "mcse")).isBetween(0.0095, 0.015);
        assertThat(folder.resolve("summary.md")).content().contains("| s11 | psw | " + value + "\\* (0.01) |");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains(">" + value + "* <small>(0.01)</small>", "psw reached " + value, "arXiv:2408.13409")
                .contains("opchar run comparison --seed 2024 --replicates 2000 --scenarios s11 --methods zprop,psw");
    }

    @Test
    void findingsAreNotSwayedByWhatDoesNotMatter() throws IOException {
        Path study = Files.writeString(scratch.resolve("sweep.yaml"), """
                alpha: 0.05
                parameters: {gamma: 1, drift: 0}
                hypotheses: {H0: {gamma: 0}, H1: {}}
                sweep: {gamma: [0, 1, 2], drift: [-1, 0]}
                scenarios:
                  a:
                    let: {shift: 0}
                    outcome: bernoulli(expit(shift + gamma*arm))
                    trial: {size: 60}
                    external: [{size: 200, let: {shift: drift}}]
                methods: [zprop, {id: ttp, screen: 0}, {id: zprop, alpha: 0.3, label: lax}]
                """);
        assertThat(Invocation.report(scratch, study, "--replicates 300").resolve("report.html"))
                .content()
                .contains("leave out 2 settings in which H1 has no true benefit", "lax at its own alpha of 0.3")
                .containsPattern(
                        "Its type I error was 0.\\d+ throughout. It is the no-borrowing benchmark. Its power was lowest in a \\(gamma = 1\\),")
                .contains("Its type I error was highest in a (drift = -1),")
                .doesNotContainPattern("hold it, lax");
    }

    @Test
    void failuresShowWhereverTheResultsDo() throws IOException {
        Path study = Files.writeString(
                scratch.resolve("tiny.yaml"), STUDY.replace("size: n}", "size: 3, randomization: coin}"));
        Path folder = Invocation.report(scratch, study, "--replicates 100");
        assertThat(folder.resolve("report.html"))
                .content()
                .containsSubsequence("The finding", "Fits failed, in up to", "</section>", "held alpha");
        assertThat(folder.resolve("summary.md")).content().contains("| Failed | Fell back |");
        assertThat(folder.resolve("figures/trade-off.svg")).content().contains("fits failed");
    }

    @Test
    void aForcedRunAndAReproductionReplaceEachOther() throws IOException {
        Path folder = Invocation.run(scratch, study(), "--replicates 5");
        Invocation changed = Invocation.succeeding(
                "reproduce kotecha --replicates 5 --scenarios s1 --set gamma=0.3 --no-report --force --out", folder);
        assertThat(changed.out()).contains("0 agree, 0 differ, 190 are not comparable", "--set gamma=0.3");
        assertThat(folder.resolve("results.csv")).doesNotExist();
        Invocation run = Invocation.succeeding("run", study(), "--replicates 5 --force --out", folder);
        assertThat(folder.resolve("published.csv")).doesNotExist();
        assertThat(Invocation.succeeding("report", folder).out()).isEqualTo(run.out());
    }

    @Test
    void aNewRunLeavesNoStaleFileButKeepsTheUsers() throws IOException {
        Path folder = Invocation.report(scratch, study(), "--replicates 5 --keep-replicates");
        Files.writeString(folder.resolve("figures/mine.png"), "mine");
        assertThat(Invocation.of("run", study(), "--replicates 6 --out", folder).code())
                .as("kept replicates would be lost")
                .isEqualTo(2);
        Invocation.succeeding("run", study(), "--replicates 6 --no-report --force --out", folder);
        assertThat(contents(folder).keySet().stream()
                        .map(file -> file.toString().replaceFirst("-\\d+", "")))
                .containsExactlyInAnyOrder(
                        ".derived",
                        ".lock",
                        "checkpoint/blocks.bin",
                        "figures/mine.png",
                        "manifest.json",
                        "results.csv",
                        "differences.csv",
                        "failures.csv",
                        "summary.csv",
                        "summary.md",
                        "summary.tex");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            results.csv   | [^\\n]*\\n$          | ``                  | does not hold all the rows
            results.csv   | ,risk_difference.*$ | ``                  | results.csv:2: the file is damaged
            results.csv   | ,bias,              | ,bias,x             | results.csv:3: the file is damaged
            manifest.json | "label": "zprop",   | ``                  | not the manifest of a run
            results.csv   | ,                   | ;                   | results.csv:2: the file is damaged
            results.csv   | ,bias,              | ,other,             | does not hold all the rows
            manifest.json | "example"           | "other"             | not the manifest of a run
            manifest.json | "format_version": 1 | "format_version": 9 | a later version of opchar
            """)
    void aDamagedFolderIsRefused(String name, String pattern, String replacement, String message) throws IOException {
        Path file = Invocation.run(scratch, study(), "--replicates 5").resolve(name);
        Files.writeString(
                file,
                Pattern.compile(pattern, Pattern.DOTALL)
                        .matcher(Files.readString(file))
                        .replaceFirst(replacement));
        Invocation report = Invocation.of("report", file.getParent());
        assertThat(report.err()).contains(message);
        assertThat(report.code()).isEqualTo(2);
    }

    @Test
    void editedResultsAreCalledEdited() throws IOException {
        Path folder = Invocation.run(scratch, study(), "--replicates 5");
        assertThat(Invocation.succeeding("report", folder).err()).doesNotContain("changed");
        Path file = folder.resolve("results.csv");
        Files.writeString(file, Files.readString(file).replaceFirst("rejection_rate,[^,]*", "rejection_rate,0.01"));
        assertThat(Invocation.succeeding("report", folder).err()).contains("results.csv has been changed");
        assertThat(folder.resolve("report.html")).content().contains("results.csv has been changed");
    }

    @Test
    void keptReplicatesGiveTheResultsOnAnyNumberOfThreads() throws IOException {
        Path folder = Invocation.run(scratch, study(), "--replicates 2500 --keep-replicates --threads 3");
        assertThat(folder.resolve("replicates.csv"))
                .hasSameBinaryContentAs(
                        Invocation.run(scratch, study(), "--replicates 2500 --keep-replicates --threads 1")
                                .resolve("replicates.csv"));
        assertThat(folder.resolve("results.csv"))
                .hasSameBinaryContentAs(
                        Invocation.run(scratch, study(), "--replicates 2500").resolve("results.csv"));
        var results = Invocation.index(
                Files.readString(folder.resolve("results.csv")), "hypothesis", "gamma", "method", "measure");
        Map<String, List<CSVRecord>> cells =
                Invocation.rows(Files.readString(folder.resolve("replicates.csv"))).stream()
                        .collect(Collectors.groupingBy(
                                row -> String.join(" ", row.get("hypothesis"), row.get("gamma"), row.get("method"))));
        assertThat(cells).hasSize(8).allSatisfy((key, rows) -> {
            assertThat(rows.stream()
                            .mapToInt(row -> Integer.parseInt(row.get("replicate")))
                            .toArray())
                    .isEqualTo(IntStream.rangeClosed(1, 2500).toArray());
            assertThat(rows.stream()
                                    .mapToDouble(
                                            row -> Invocation.number(row, "estimate") - Invocation.number(row, "truth"))
                                    .sum()
                            / 2500)
                    .isCloseTo(Invocation.number(results.get(key + " bias"), "value"), within(1e-10));
            assertThat(Math.sqrt(rows.stream()
                                    .mapToDouble(row -> Math.pow(Invocation.number(row, "se"), 2))
                                    .sum()
                            / 2500))
                    .isCloseTo(Invocation.number(results.get(key + " model_se"), "value"), within(1e-10));
            assertThat(rows.stream()
                                    .filter(row -> Invocation.number(row, "p_value") <= 0.025)
                                    .count()
                            / 2500.0)
                    .isEqualTo(Invocation.number(results.get(key + " rejection_rate"), "value"));
        });
    }

    @Test
    void reproduceWritesThreeFiguresAndEveryStatement() throws IOException {
        Path folder = scratch.resolve("paper");
        Invocation run = Invocation.succeeding("reproduce kotecha --replicates 20 --methods zprop,ttp --out", folder);
        for (String figure : List.of("figure-1.svg", "figure-2.png", "figure-3.svg")) {
            assertThat(folder.resolve("figures/" + figure)).isNotEmptyFile();
        }
        assertThat(folder.resolve("figures/figure-3.svg"))
                .content()
                .contains("synthetic-flip", "synthetic-risk-difference");
        Map<String, CSVRecord> results = Invocation.results(folder.resolve("comparison"));
        assertThat(Invocation.rows(Files.readString(folder.resolve("published.csv"))))
                .hasSize(190)
                .allSatisfy(row -> {
                    CSVRecord source = results.get(String.join(
                            " ",
                            row.get("scenario"),
                            row.get("hypothesis"),
                            row.get("method"),
                            row.get("measure").replaceFirst("type1_error|power", "rejection_rate")));
                    assertThat(row.get("verdict"))
                            .matches(
                                    row.get("part").equals("glioblastoma")
                                            ? "not comparable"
                                            : source == null ? "not run" : "agrees|differs");
                    if (source != null) {
                        assertThat(List.of(row.get("ours"), row.get("mcse")))
                                .containsExactly(source.get("value"), source.get("mcse"));
                    }
                });
        Map<Path, String> before = contents(folder);
        Files.delete(folder.resolve("report.html"));
        assertThat(Invocation.succeeding("report", folder).out()).isEqualTo(run.out());
        assertThat(contents(folder)).isEqualTo(before);
        assertThat(Invocation.of("reproduce kotecha --replicates 20 --seed 2 --out", folder)
                        .code())
                .isEqualTo(2);
    }
}

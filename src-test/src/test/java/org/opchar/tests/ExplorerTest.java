package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Works the report's controls in a browser, and compares all that they show with {@code results.csv}. */
@Tag("slow")
class ExplorerTest {
    private static final String MARKUP = "</script><img src=x.png onerror=alert(1)><!--";
    private static final String STUDY = """
        alpha: 0.05
        parameters: {gamma: 1, n: 60, drift: 0}
        hypotheses: {H0: {gamma: 0}, H1: {}}
        sweep: {n: [30, 60], drift: [-1, 0, 1]}
        scenarios:
          a:
            let: {shift: 0}
            outcome: bernoulli(expit(shift + gamma*arm))
            trial: {size: n}
            external: [{size: 80, let: {shift: drift}}]
          "%1$s": {extends: a, outcome: bernoulli(expit(shift - 1 + gamma*arm))}
        methods: [zprop, {id: ttp, screen: 0, label: "%1$s"}]
        """.formatted(MARKUP);
    private static final Map<String, String> MEASURES = Map.of(
            "Type I error",
            "H0 rejection_rate",
            "Power",
            "H1 rejection_rate",
            "Bias under H1",
            "H1 bias",
            "rMSE under H1",
            "H1 rmse",
            "Coverage under H1",
            "H1 coverage");
    private static final Pattern SETTING = Pattern.compile("(.+), n = (\\d+), drift = (-?\\d)");
    private static final Pattern MARK = Pattern.compile("(.+) in (.+): (.+)");
    private static final Pattern VALUE = Pattern.compile("(-?\\d+\\.(\\d+))\\*? \\((.+)\\)");

    @TempDir
    Path scratch;

    private Map<String, CSVRecord> results = Map.of();

    private record Mark(String text, double height) {}

    private record Plot(String measure, int ink, List<Mark> marks) {}

    private record Shown(String step, String setting, List<List<String>> table, List<Plot> plots) {}

    @Test
    void everyControlShowsTheStoredResults() throws IOException, InterruptedException {
        Path folder =
                Invocation.report(scratch, Files.writeString(scratch.resolve("study.yaml"), STUDY), "--replicates 400");
        results = Invocation.index(
                Files.readString(folder.resolve("results.csv")),
                "scenario",
                "n",
                "drift",
                "method",
                "hypothesis",
                "measure");

        Chromium browser = Chromium.visit(Files.readString(folder.resolve("report.html")), "explore.js", scratch);
        List<Shown> steps = List.of(new Gson().fromJson(browser.seen(), Shown[].class));

        assertThat(browser.requests()).containsExactly("/", "/report.html");
        assertThat(browser.console()).isEmpty();
        assertThat(steps.stream().map(shown -> shown.setting().strip()).limit(4))
                .containsExactly(
                        "a, n = 60, drift = 0.",
                        "a, n = 30, drift = 0.",
                        "a, n = 30, drift = 1.",
                        MARKUP + ", n = 30, drift = 1.");
        assertThat(steps.stream().map(shown -> shown.table().size() - 1)).containsExactly(2, 2, 2, 2, 1, 1, 1, 1);
        assertThat(steps.stream().map(shown -> shown.plots().get(1).ink()))
                .as("each step draws something new")
                .doesNotHaveDuplicates();
        assertThat(steps.get(5).plots().get(1).measure()).isEqualTo("Bias under H1");
        assertThat(places(steps.get(4)))
                .containsExactlyInAnyOrder(
                        MARKUP + ", n = 30, drift = -1",
                        MARKUP + ", n = 30, drift = 0",
                        MARKUP + ", n = 30, drift = 1");
        assertThat(places(steps.get(6)))
                .containsExactlyInAnyOrder(MARKUP + ", n = 30, drift = 1", MARKUP + ", n = 60, drift = 1");
        assertThat(places(steps.get(7)))
                .containsExactlyInAnyOrder("a, n = 30, drift = 1", MARKUP + ", n = 30, drift = 1");
        for (Shown shown : steps) {
            for (List<String> row : shown.table().subList(1, shown.table().size())) {
                for (int j = 1; j < row.size(); j++) {
                    assertStored(
                            shown.setting(), row.get(0), shown.table().get(0).get(j), row.get(j));
                }
            }
            shown.plots().forEach(plot -> assertThat(plot.marks()).isNotEmpty().allSatisfy(mark -> stored(plot, mark)));
        }
        Plot power = steps.get(4).plots().get(1);
        assertThat(power.marks().stream()
                        .sorted(Comparator.comparingDouble(Mark::height))
                        .map(mark -> stored(power, mark))
                        .toList())
                .as("a higher mark is a higher value")
                .isSorted();
    }

    private static List<String> places(Shown shown) {
        return shown.plots().get(1).marks().stream()
                .map(mark -> MARK.matcher(mark.text()).replaceFirst("$2"))
                .toList();
    }

    private double stored(Plot plot, Mark mark) {
        MatchResult parts = MARK.matcher(mark.text()).results().findFirst().orElseThrow();
        return assertStored(parts.group(2), parts.group(1), plot.measure(), parts.group(3));
    }

    private double assertStored(String setting, String method, String measure, String text) {
        MatchResult at = SETTING.matcher(setting).results().findFirst().orElseThrow();
        MatchResult shown = VALUE.matcher(text).results().findFirst().orElseThrow();
        CSVRecord row =
                results.get(String.join(" ", at.group(1), at.group(2), at.group(3), method, MEASURES.get(measure)));
        double lastDigit = StrictMath.pow(10, -shown.group(2).length());

        assertThat(Double.parseDouble(shown.group(1)))
                .isCloseTo(Invocation.number(row, "value"), within(0.501 * lastDigit));
        assertThat(Double.parseDouble(shown.group(3)))
                .isCloseTo(Invocation.number(row, "mcse"), within(0.51 * lastDigit));
        // The exact one-sided test at 0.025 needs 30 rejections in 400.
        assertThat(text.contains("*"))
                .isEqualTo(measure.equals("Type I error") && Invocation.number(row, "value") >= 0.075);
        return Invocation.number(row, "value");
    }
}

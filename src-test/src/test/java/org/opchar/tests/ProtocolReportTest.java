package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opchar.core.analysis.AutoValues;
import org.opchar.core.text.Numbers;
import org.opchar.reports.stored.Illustrations;
import org.opchar.reports.stored.Manifest;

/** The report's sentences and examples, against the tables and against the commands that it names. */
class ProtocolReportTest {
    private static final String STUDY = """
        alpha: 0.05
        parameters: {effect: 0.3, drift: 0, n: 60}
        hypotheses: {H0: {effect: 0}, H1: {}}
        sweep: {n: [30, 60], drift: [-0.1, 0, 0.1, 0.2]}
        scenarios:
          planned:
            outcome: bernoulli(0.3 + drift + effect*arm)
            trial: {size: n, allocation: "2:1"}
            external: [{size: 100, responders: 30}]
        methods: [zprop, {id: power-prior, a0: 0.5}]
        report:
          estimand: {population: Adults <i>at risk</i>}
          rationale: {ranges: Earlier trials ran from 0.2 to 0.5}
        """;

    @TempDir
    Path scratch;

    private Path report(String study, String flags) throws IOException {
        return Invocation.report(scratch, Files.writeString(scratch.resolve("study.yaml"), study), flags);
    }

    private static List<String> elements(Path folder, String tag) throws IOException {
        return Pattern.compile("<" + tag + ">(.*?)</" + tag + ">")
                .matcher(Files.readString(folder.resolve("report.html")))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    @Test
    void theParagraphAndTheShadingFollowFromTheTables() throws Exception {
        Path folder = report(STUDY, "--exact");
        Map<String, CSVRecord> rows =
                Invocation.index(Files.readString(folder.resolve("summary.csv")), "n", "drift", "method");
        List<String> drifts = List.of("-0.1", "0", "0.1", "0.2");
        ToDoubleBiFunction<String, String> at = (row, column) -> Invocation.number(rows.get("60 " + row), column);
        List<String> helpful = drifts.stream()
                .filter(drift -> at.applyAsDouble(drift + " power-prior", "type1_error") <= 0.05
                        && at.applyAsDouble(drift + " power-prior", "power")
                                > at.applyAsDouble(drift + " zprop", "power"))
                .toList();

        assertThat(helpful).containsExactly("-0.1", "0");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains(
                        "power-prior keeps alpha and has more power than without borrowing where drift is -0.1 to 0.",
                        "Adults &lt;i&gt;at risk",
                        "Earlier trials ran",
                        "initial_prior = beta(1, 1)")
                .doesNotContain("= auto");
        assertThat(SvgPanel.read(folder.resolve("figures/drift.svg")).stream().flatMap(panel -> panel.texts().stream()))
                .contains("The rate of the trial's controls", "0.20", "0.50");

        Path strict = report(STUDY.replace("[zprop,", "[{id: zprop, alpha: 0.03},"), "--exact");
        Map<String, CSVRecord> own =
                Invocation.index(Files.readString(strict.resolve("summary.csv")), "n", "drift", "method");
        double worst = drifts.stream()
                .mapToDouble(drift -> Invocation.number(own.get("60 " + drift + " zprop"), "type1_error"))
                .max()
                .orElseThrow();

        assertThat(elements(strict, "blockquote").get(0))
                .contains(
                        "60 patients, 40 on the experimental treatment and 20 as controls",
                        "alpha of 0.03",
                        "a rate of 0.6 in the experimental arm, 0.3 in the control arm",
                        "the power is " + Numbers.fixed(Invocation.number(own.get("60 0 zprop"), "power"), 4),
                        "Over the 4 settings that plan this trial, the type I error is at most "
                                + Numbers.fixed(worst, 4));
    }

    @Test
    void eachExamplesCommandDrawsItsPatients() throws IOException {
        Path folder = report(STUDY, "--replicates 100 --seed 7 --set effect=0.25");
        List<String> commands = elements(folder, "pre").stream()
                .filter(text -> text.startsWith("opchar generate"))
                .toList();
        Manifest manifest = Manifest.read(folder);
        List<Manifest.Example> examples = Stream.concat(
                        Stream.of(manifest.example()),
                        manifest.illustrations().trials().stream().map(Illustrations.Trial::example))
                .toList();

        assertThat(commands).hasSize(3).doesNotHaveDuplicates();
        for (int i = 0; i < commands.size(); i++) {
            Path patients = Files.writeString(
                    scratch.resolve("patients.csv"),
                    Invocation.succeeding(commands.get(i).substring("opchar ".length()))
                            .out());
            assertThat(examples.get(i).results().rows().get(0).get(1))
                    .isEqualTo(Numbers.fixed(
                            Invocation.succeeding("analyze", patients, "--methods zprop --format csv")
                                    .value("zprop", "estimate"),
                            4));
        }
    }

    /** Typing what the report shows must change nothing. */
    @Test
    void theResolvedOptionsAreThoseUsed() throws IOException {
        String study = STUDY.replace("[zprop, {id: power-prior, a0: 0.5}]", "[{id: robust-map%s}]")
                .replace("sweep: {n: [30, 60], drift: [-0.1, 0, 0.1, 0.2]}", "");
        Path automatic = Invocation.run(
                scratch, Files.writeString(scratch.resolve("auto.yaml"), study.formatted("")), "--replicates 20");
        Map<String, String> resolved =
                Manifest.read(automatic).illustrations().autoValues().get("robust-map");
        String typed = resolved.entrySet().stream()
                .filter(option -> !option.getValue().equals(AutoValues.UNUSED))
                .map(option -> ", " + option.getKey() + ": \"" + option.getValue() + "\"")
                .collect(Collectors.joining());

        assertThat(resolved).containsKeys("tau_scale", "mu_mean", "mu_sd", "treated_prior");
        assertThat(Invocation.run(
                                scratch,
                                Files.writeString(scratch.resolve("typed.yaml"), study.formatted(typed)),
                                "--replicates 20")
                        .resolve("results.csv"))
                .hasSameTextualContentAs(automatic.resolve("results.csv"));
    }

    @Test
    void numbersAtRiskAreCountsOfThePatients() throws Exception {
        Path file = Files.writeString(
                scratch.resolve("times.csv"),
                "study,arm,time,event\n"
                        + IntStream.rangeClosed(1, 40)
                                .mapToObj(time -> "trial," + time % 2 + "," + time + ",1\nearlier,0," + time + ","
                                        + time % 2 + "\n")
                                .collect(Collectors.joining()));

        Invocation.succeeding("analyze", file, "--time time --methods cox --out", scratch.resolve("trial"));

        // At the times 0, 5, 10 and 15, each for the experimental arm, the control arm and the external patients.
        assertThat(SvgPanel.read(scratch.resolve("trial/figures/survival.svg")).stream()
                        .flatMap(panel -> panel.texts().stream()))
                .containsSequence(
                        "Number at risk", "20", "20", "40", "18", "18", "36", "15", "16", "31", "13", "13", "26");
    }

    @Test
    void theParagraphGivesTheOptionsThatRanAndTheLevelWithFutilityOverruled() throws IOException {
        Path options = report(
                STUDY.replace("[zprop, {id: power-prior, a0: 0.5}]", "[{id: power-prior, a0: 0.5, alpha: 0.01}]")
                        .replace("    external:", "    options: {power-prior: {a0: 0.02}}\n    external:"),
                "--exact");
        Path futile = report(
                STUDY.replace("[zprop, {id: power-prior, a0: 0.5}]", "[{id: zprop, alpha: 0.08}]")
                        + "designs: {two: {looks: [{outcomes: n/3}, end], futility: {z: 1.5}}}\n",
                "--exact --set n=60 --set drift=0");
        Map<String, CSVRecord> rows =
                Invocation.index(Files.readString(futile.resolve("results.csv")), "hypothesis", "measure");

        assertThat(elements(options, "blockquote").get(0)).contains("a0 = 0.02");
        assertThat(Invocation.number(rows.get("H0 rejection_rate"), "value")).isLessThan(0.05);
        assertThat(futile.resolve("report.html"))
                .content()
                .contains(
                        "No method holds",
                        "reaches "
                                + Numbers.fixed(
                                        Invocation.number(rows.get("H0 rejection_rate_ignoring_futility"), "value"),
                                        4));
    }

    /** The setting that is worst for a borrowing method's power is the best for its type I error. */
    @Test
    void aSizesParagraphGivesTheWorstTypeOneErrorAtThatSize() throws IOException {
        Path study =
                Files.writeString(scratch.resolve("size.yaml"), STUDY.replace("[-0.1, 0, 0.1, 0.2]", "[-0.05, 0.1]"));
        Invocation.succeeding(
                "size",
                study,
                "--vary n --step 3 --exact --methods power-prior --max-type1 0.3 --out",
                scratch.resolve("size"));
        String paragraph = elements(scratch.resolve("size"), "blockquote").get(0);
        String size = paragraph.replaceFirst(".* needs n = (\\d+) .*", "$1");
        CSVRecord row = Invocation.rows(Files.readString(
                        Invocation.run(scratch, study, "--exact --methods power-prior --set drift=0.1 --set n=" + size)
                                .resolve("summary.csv")))
                .get(0);

        assertThat(paragraph)
                .contains(
                        "at most " + Numbers.fixed(Invocation.number(row, "type1_error"), 4), "up to 0.3 was accepted");
    }

    @Test
    void aTwoSidedRejectionForHarmIsCalledThat() throws IOException {
        Path file = Files.writeString(
                scratch.resolve("harm.csv"), "arm,outcome\n" + "1,0\n0,1\n".repeat(20) + "1,1\n0,0\n".repeat(5));

        assertThat(Invocation.succeeding("analyze", file, "--methods zprop --sides 2")
                        .out())
                .endsWith("zprop finds the experimental treatment worse.\n");
    }

    @Test
    void aDesignIsGivenInWordsWithItsNumbers() throws IOException {
        Path folder = report(
                STUDY.replace("[zprop, {id: power-prior, a0: 0.5}]", "[{id: zprop, alpha: 0.02}]")
                        + "designs: {two: {looks: [{outcomes: n/2}, end], efficacy: {spending: pocock}, futility: {conditional_power: 0.1}}}\n",
                "--replicates 100");

        assertThat(elements(folder, "blockquote").get(0))
                .contains(
                        "2 analyses: after 30 outcomes and at the end",
                        "a Pocock type",
                        "at the current trend is below 0.1");
        assertThat(folder.resolve("figures/paths.svg")).content().contains("The chance of stopping there");
    }
}

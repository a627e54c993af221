package org.opchar.reports.findings;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.opchar.core.method.Question;
import org.opchar.reports.stored.Illustrations;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.MethodRow;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Hypothesis;

/** Findings from made-up rates at 10,000 replicates, where 544 rejections earn a star. */
class FindingsTest {
    private static final Map<String, double[]> RATES = new TreeMap<>(Map.of(
            // Type I error in a and b, then power in a and b.
            "bold", new double[] {0.050, 0.200, 0.95, 0.97},
            "close", new double[] {0.0545, 0.040, 0.85, 0.75},
            "plain", new double[] {0.0543, 0.050, 0.70, 0.80}));

    private static Setting setting(String name, int index) {
        Map<Hypothesis, Map<String, MethodRow>> rows = new EnumMap<>(Hypothesis.class);
        RATES.forEach((method, rates) -> List.of(Hypothesis.H0, Hypothesis.H1).forEach(hypothesis -> {
            double rate = rates[index + (hypothesis == Hypothesis.H0 ? 0 : 2)];
            rows.computeIfAbsent(hypothesis, key -> new HashMap<>())
                    .put(
                            method,
                            new MethodRow(
                                    Map.of("rejection_rate", new MonteCarloEstimate(rate, 0.003, 10_000)),
                                    Map.of(),
                                    Map.of(),
                                    0,
                                    0,
                                    0.05,
                                    "risk_difference",
                                    hypothesis == Hypothesis.H0 ? 0 : 0.2));
        }));
        return new Setting(name, Map.of("n", 60.0), rows);
    }

    private static Findings findings() {
        List<Manifest.MethodFacts> methods = RATES.keySet().stream()
                .map(label -> new Manifest.MethodFacts(
                        label, label, "", "", !label.equals("plain"), false, 0.05, 1, List.of(), Map.of()))
                .toList();
        Manifest manifest = new Manifest(
                1,
                Manifest.FINISHED,
                "",
                "",
                "",
                "",
                1,
                10_000,
                0,
                4,
                0,
                Map.of(),
                null,
                List.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                List.of(),
                List.of(),
                List.of(),
                methods,
                null,
                new JsonObject(),
                null,
                null,
                Illustrations.NONE);
        return new Findings(new StoredRun(
                manifest,
                "",
                "",
                Question.DEFAULT.withAlpha(0.05),
                0.8,
                methods,
                "bold",
                List.of("n"),
                List.of(setting("a", 0), setting("b", 1)),
                List.of()));
    }

    @Test
    void sortsMethodsByTheEvidenceOfExcess() {
        assertThat(findings().overview())
                .satisfiesExactly(
                        sentence -> assertThat(sentence)
                                .startsWith("plain held alpha in all 2 settings")
                                .contains("rates up to 0.0543 pass"),
                        sentence -> assertThat(sentence).contains("chance could explain it", ": close reached 0.054."),
                        sentence -> assertThat(sentence)
                                .isEqualTo("Above alpha by more than chance explains: bold reached 0.200."));
    }

    /** Sweeping the effect repeats each H0 cell, which must not excuse an excess. */
    @Test
    void identicalSettingsAreOneTest() {
        StoredRun two = findings().run();
        StoredRun repeated = new StoredRun(
                two.manifest(),
                "",
                "",
                two.question(),
                0.8,
                two.methods(),
                "bold",
                two.swept(),
                Collections.nCopies(20, setting("a", 0)),
                List.of());
        assertThat(new Findings(repeated).overview())
                .contains("Above alpha by more than chance explains: close reached 0.054.");
    }

    @Test
    void measuresGainsAgainstAMethodThatDoesNotBorrow() {
        assertThat(findings().byMethod().get("close"))
                .isEqualTo(
                        "Its type I error was highest in a (n = 60), at 0.054. Against plain, it gained 5.0"
                                + " percentage points of power on average (from −5.0 to +15.0). Its power was lowest in b (n = 60), at 0.750.");
    }

    @Test
    void theHeadlineRanksOnlyTheMethodsThatHoldTheirLevel() {
        Headline headline = new RunHeadline(findings().run()).get();

        assertThat(headline.sentences())
                .containsExactly(
                        "close and plain hold the type I error at 0.05, within Monte Carlo error, in both settings; bold does not, and reaches 0.200.",
                        "Of those that hold it, close has the most power, 0.800 on average, against 0.750 for plain, which borrows nothing.");
        assertThat(headline.cautions()).singleElement().asString().startsWith("close is above alpha somewhere");
    }
}

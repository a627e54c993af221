package org.opchar.reports.findings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.numerics.Binomial;
import org.opchar.reports.stored.MethodRow;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Hypothesis;

class ContrastsTest {
    private static MethodRow row(long rejections, Map<String, MonteCarloEstimate> differences) {
        return new MethodRow(
                Map.of("rejection_rate", MonteCarloEstimate.rate(rejections, 1000)),
                differences,
                Map.of(),
                0,
                0,
                0.05,
                "risk_difference",
                0.2);
    }

    private static Setting setting(String scenario, Map<String, MethodRow> rows) {
        return new Setting(scenario, Map.of(), Map.of(Hypothesis.H1, rows));
    }

    /** The difference of 0.03 has an error of 0.0174 in one setting. */
    @Test
    void scenariosAddEvidenceButASweepOnTheSameNumbersDoesNot() {
        Map<String, MethodRow> rows = Map.of("a", row(830, Map.of()), "b", row(800, Map.of()));

        assertThat(new Contrasts(Metric.POWER, Collections.nCopies(4, setting("one", rows))).leaders(List.of("b", "a")))
                .containsExactly("a", "b");
        assertThat(new Contrasts(
                                Metric.POWER,
                                Stream.of("1", "2", "3", "4")
                                        .map(name -> setting(name, rows))
                                        .toList())
                        .leaders(List.of("b", "a")))
                .containsExactly("a");
    }

    /** Two methods of equal power, which agree in a share of the trials, as methods on the same data do. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 0.99})
    void equalMethodsAreToldApartInAtMostOneStudyOfTwenty(double agreement) {
        SplittableRandom random = new SplittableRandom(1);
        int claims = 0;
        for (int study = 0; study < 2000; study++) {
            long first = 0;
            long second = 0;
            long discordant = 0;
            for (int trial = 0; trial < 1000; trial++) {
                boolean one = random.nextDouble() < 0.8;
                boolean other = random.nextDouble() < agreement ? one : random.nextDouble() < 0.8;
                first += one ? 1 : 0;
                second += other ? 1 : 0;
                discordant += one == other ? 0 : 1;
            }
            double mean = (first - second) / 1000.0;
            MonteCarloEstimate paired =
                    new MonteCarloEstimate(mean, Math.sqrt((discordant / 1000.0 - mean * mean) / 999), 1000);
            claims += new Contrasts(
                                    Metric.POWER,
                                    List.of(setting(
                                            "s",
                                            Map.of(
                                                    "a",
                                                    row(first, Map.of("rejection_rate", paired)),
                                                    "b",
                                                    row(second, Map.of())))))
                            .differ("a", "b")
                    ? 1
                    : 0;
        }

        assertThat((long) claims).isPositive().isLessThan(Binomial.critical(2000, 0.05, 0.001));
    }
}

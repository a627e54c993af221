package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.numerics.Binomial;
import org.opchar.core.numerics.Normal;

/**
 * The studies in {@code multi-stage} against independent values in R, from recursions, quadratures and enumerations. Simulated
 * values share a false-alarm probability of 0.1%.
 */
@Tag("slow")
class PublishedDesignsTest {
    static final Path STUDIES = Path.of("src/test/resources/multi-stage");
    private static final Path VALUES = Path.of("src/test/resources/published/multi-stage.csv");
    private static final int ALL = 633;
    private static final double LEVEL = 0.001 / (2 * ALL);

    @TempDir
    Path scratch;

    static List<String> studies() throws IOException {
        List<CSVRecord> values = Invocation.rows(Files.readString(VALUES));
        assertThat(values).hasSize(ALL);
        return values.stream().map(row -> row.get("study")).distinct().toList();
    }

    @ParameterizedTest
    @MethodSource("studies")
    void simulationsAgreeWithinMonteCarloErrorAndBoundsToSixDecimals(String study) throws IOException {
        Map<String, CSVRecord> ours = run(study, "");
        double largest = 0;
        for (CSVRecord theirs : values(study)) {
            CSVRecord own = ours.get(key(theirs));
            assertThat(own).as(key(theirs)).isNotNull();
            double value = Invocation.number(own, "value");
            double expected = Invocation.number(theirs, "value");
            double error = Invocation.number(own, "mcse");
            String measure = theirs.get("measure");
            if (measure.startsWith("bound")) {
                assertThat(value).as(key(theirs)).isCloseTo(expected, within(1e-6));
            } else if (DesignMeasure.isRate(measure, true) && !measure.equals("coverage_early_efficacy")) {
                long trials = Long.parseLong(own.get("replicates"));
                long count = Math.round(value * trials);
                assertThat(Math.min(
                                Binomial.upperTail(count, trials, expected),
                                Binomial.lowerTail(count, trials, expected)))
                        .as(key(theirs) + ": " + value + " for " + expected)
                        .isGreaterThan(LEVEL);
            } else if (measure.equals("coverage_early_efficacy") && error == 0) {
                // All or none of the few early rejections cover, and a binomial error of 0 says nothing.
                long trials = Math.round(Invocation.number(own, "replicates") * early(ours, theirs));
                assertThat(Math.pow(value == 0 ? 1 - expected : expected, (double) trials))
                        .as(key(theirs))
                        .isGreaterThan(LEVEL);
            } else {
                assertThat(value)
                        .as(key(theirs))
                        .isCloseTo(
                                expected,
                                within(Normal.inverseSurvivalProbability(LEVEL) * error
                                        + Invocation.number(theirs, "tolerance")));
            }
            largest = Math.max(largest, error > 0 ? Math.abs(value - expected) / error : 0);
        }
        System.out.printf(Locale.ROOT, "%s: the largest gap is %.2f Monte Carlo errors%n", study, largest);
    }

    /** Both sides have Monte Carlo error, and 22 values share a false-alarm probability of 0.1%. */
    @ParameterizedTest
    @ValueSource(strings = {"calendar-binary.yaml", "calendar-survival.yaml", "speed-survival.yaml"})
    void trialsInCalendarTimeAgreeWithOtherSimulations(String study) throws IOException {
        Map<String, CSVRecord> ours = run(study, "--replicates 100000");
        assertThat(Invocation.rows(Files.readString(VALUES.resolveSibling("multi-stage-simulated.csv"))))
                .hasSize(22)
                .filteredOn(row -> row.get("study").equals(study))
                .isNotEmpty()
                .allSatisfy(theirs -> {
                    CSVRecord own = ours.get(key(theirs));
                    double gap = (Invocation.number(own, "value") - Invocation.number(theirs, "value"))
                            / Math.hypot(Invocation.number(own, "mcse"), Invocation.number(theirs, "mcse"));
                    System.out.printf(
                            Locale.ROOT,
                            "%s %s: %s against %s, %.2f errors apart%n",
                            study,
                            theirs.get("measure"),
                            own.get("value"),
                            theirs.get("value"),
                            gap);
                    assertThat(Math.abs(gap)).as(key(theirs)).isLessThan(Normal.inverseSurvivalProbability(0.001 / 44));
                });
    }

    /** To 1e-8, beside the rounding of the reference's last digit. */
    @ParameterizedTest
    @ValueSource(
            strings = {"ess.yaml", "external-futility-binary.yaml", "hybrid.yaml", "simon.yaml", "speed-binary.yaml"})
    void enumerationsAgree(String study) throws IOException {
        Map<String, CSVRecord> ours = run(study, "--exact");
        assertThat(values(study))
                .filteredOn(row -> row.get("source").equals("enumeration"))
                .isNotEmpty()
                .allSatisfy(theirs -> assertThat(Invocation.number(ours.get(key(theirs)), "value"))
                        .as(key(theirs))
                        .isCloseTo(
                                Invocation.number(theirs, "value"),
                                within(theirs.get("measure").startsWith("expected") ? 1e-8 + 5e-6 : 1e-8)));
    }

    private static double early(Map<String, CSVRecord> ours, CSVRecord theirs) {
        String row = key(theirs).replace(theirs.get("measure"), "");
        return IntStream.iterate(1, look -> ours.containsKey(row + "stop_futility_" + look), look -> look + 1)
                .mapToDouble(look -> Invocation.number(ours.get(row + "stop_efficacy_" + look), "value"))
                .sum();
    }

    private Map<String, CSVRecord> run(String study, String flags) throws IOException {
        return results(Invocation.run(scratch, STUDIES.resolve(study), flags));
    }

    static Map<String, CSVRecord> results(Path folder) throws IOException {
        return Invocation.index(
                Files.readString(folder.resolve("results.csv")), "scenario", "design", "method", "measure");
    }

    private static List<CSVRecord> values(String study) throws IOException {
        return Invocation.rows(Files.readString(VALUES)).stream()
                .filter(row -> row.get("study").equals(study))
                .toList();
    }

    private static String key(CSVRecord row) {
        return String.join(" ", row.get("scenario"), row.get("design"), row.get("method"), row.get("measure"));
    }
}

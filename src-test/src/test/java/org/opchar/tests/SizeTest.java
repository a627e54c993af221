package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class SizeTest {
    private static final String STUDY = """
            alpha: 0.05
            parameters: {n: 100, p: 0.55, external: 0.3}
            hypotheses: {H0: {p: 0.3}, H1: {}}
            scenarios:
              plain:
                outcome: bernoulli(if(arm, p, 0.3))
                trial: {size: n, allocation: "2:1"}
                external: [{size: 100, outcome: bernoulli(external)}]
            methods: [zprop, ttp]
            """;

    @TempDir
    Path scratch;

    private Path study;

    @BeforeEach
    void writeTheStudy() throws IOException {
        study = Files.writeString(scratch.resolve("study.yaml"), STUDY);
    }

    private List<CSVRecord> size(String flags) throws IOException {
        return Invocation.rows(Invocation.succeeding(
                        "size",
                        study,
                        flags,
                        "--no-report --format csv --out",
                        Files.createTempDirectory(scratch, "size"))
                .out());
    }

    private static double exactPower(int n, double p) {
        int treated = (int) Math.round(2.0 * n / 3);
        return ExactZprop.rate(treated, p, n - treated, 0.3);
    }

    /**
     * The size is right if its exact power is within 0.01 of the target, or if it is the tooth that steps over the
     * target. The search's standard error is 0.0028, so a miss is rare; -Dsize.seeds runs more seeds. A full grid of
     * equal precision gives every size from half to twice the study's own the 20,000 replicates of a close call.
     */
    @ParameterizedTest
    @CsvSource({"0.55, 0.8", "0.6, 0.9"})
    void theSizeFoundHasTheExactPowerAtAFractionOfAGridsCost(double p, double target) throws IOException {
        int seeds = Integer.getInteger("size.seeds", 10);
        int truth = IntStream.range(10, 200)
                .filter(n -> exactPower(n, p) >= target)
                .findFirst()
                .orElseThrow();
        double grid = (200 - 50 + 1) * 20_000.0;
        Map<Integer, Integer> found = new TreeMap<>();
        int covered = 0;
        double dearest = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            CSVRecord row = size("--vary n --methods zprop --power " + target + " --set p=" + p + " --seed " + seed)
                    .get(0);
            int n = Integer.parseInt(row.get("size"));
            double power = exactPower(n, p);
            assertThat(Math.abs(power - target) <= 0.01 || (power > target && exactPower(n - 1, p) < target))
                    .as("seed %d: n = %d has power %.4f", seed, n, power)
                    .isTrue();
            assertThat(Invocation.number(row, "power")).isCloseTo(power, within(4 * 0.004));
            found.merge(n, 1, Integer::sum);
            covered += Invocation.number(row, "size_lower") <= truth && truth <= Invocation.number(row, "size_upper")
                    ? 1
                    : 0;
            dearest = Math.max(dearest, Invocation.number(row, "search_replicates") / grid);
        }
        found.forEach((n, count) ->
                System.out.printf(Locale.ROOT, "n = %d in %d seeds: exact power %.4f%n", n, count, exactPower(n, p)));
        System.out.printf(
                Locale.ROOT,
                "The exact size %d is in %d of %d intervals; the dearest search took %.1f%% of a grid%n",
                truth,
                covered,
                seeds,
                100 * dearest);
        assertThat(dearest).isLessThanOrEqualTo(0.2);
        assertThat(covered).isGreaterThanOrEqualTo(seeds * 7 / 10);
    }

    @Test
    void aRunAtTheSizeGivesTheSameRatesAndSavingsFollowFromTheSizes() throws IOException {
        List<CSVRecord> rows = size("--vary n --replicates 2000 --accrual 4 --follow-up 6");
        CSVRecord ttp = rows.get(1);
        double saved = Invocation.number(rows.get(0), "size") - Invocation.number(ttp, "size");
        assertThat(Invocation.number(ttp, "patients_saved")).isPositive().isEqualTo(saved);
        assertThat(Invocation.number(ttp, "months_saved")).isEqualTo(saved / 4);
        assertThat(Invocation.number(ttp, "duration_months")).isEqualTo(Invocation.number(ttp, "size") / 4 + 6);

        Map<String, CSVRecord> run =
                Invocation.results(Invocation.run(scratch, study, "--replicates 2000 --set n=" + ttp.get("size")));
        assertThat(ttp.get("power"))
                .isEqualTo(run.get("plain H1 ttp rejection_rate").get("value"));
        assertThat(ttp.get("type1_error"))
                .isEqualTo(run.get("plain H0 ttp rejection_rate").get("value"));
    }

    @Test
    void theSmallestDetectableEffectHasTheExactPower() throws IOException {
        CSVRecord row = size("--vary p --power 0.9 --methods zprop").get(0);
        double p = Invocation.number(row, "size");
        assertThat(exactPower(100, p)).isCloseTo(0.9, within(0.01));
        assertThat(Invocation.number(row, "truth")).isCloseTo(p - 0.3, within(1e-9));
        assertThat(row.get("patients_saved")).isEmpty();
    }

    @Test
    void aMethodIsRuledOutInEverySettingIfItExceedsTheLimitInOne() throws IOException {
        Files.writeString(study, STUDY + "sweep: {external: [0.3, 0.15]}\n");
        List<CSVRecord> rows = size("--vary n --replicates 2000 --max-type1 0.08");
        assertThat(rows)
                .extracting(row -> row.get("method") + " " + row.get("status"))
                .containsExactly("zprop reached", "ttp ruled_out", "zprop reached", "ttp ruled_out");
        assertThat(rows.get(1).get("size")).isEmpty();
        assertThat(rows.get(1).get("note")).contains("external = 0.15", "above 0.08");
    }

    @Test
    void theEndsOfTheRangeAreNeverPassedOffAsTheAnswer() throws IOException {
        CSVRecord tooFew =
                size("--vary n --to 50 --replicates 1000 --methods zprop").get(0);
        assertThat(List.of(tooFew.get("status"), tooFew.get("size"))).containsExactly("unreachable", "");
        assertThat(tooFew.get("note")).contains("no value tried reaches the power; at n = 50");
        assertThat(size("--vary n --from 300 --replicates 1000 --methods zprop")
                        .get(0)
                        .get("status"))
                .isEqualTo("at_limit");
        assertThat(size("--vary n --step 30 --replicates 1000 --methods zprop")
                        .get(0)
                        .get("size"))
                .isEqualTo("120");
    }

    @Test
    void aPeakThatLongStridesPassOverIsFound() throws IOException {
        Files.writeString(study, STUDY.replace("\"2:1\"", "\"r:1\"").replace("n: 100", "n: 120, r: 6"));
        CSVRecord row = size("--vary r --from 0.1 --to 10 --methods zprop --replicates 1000")
                .get(0);
        assertThat(row.get("status")).isEqualTo("reached");
        assertThat(row.get("note")).contains("power falls below the target again at lower values");
        int treated = (int) Math.round(120 / (1 + 1 / Invocation.number(row, "size")));
        assertThat(ExactZprop.rate(treated, 0.55, 120 - treated, 0.3)).isCloseTo(0.8, within(0.04));
    }

    @Test
    void aStepOntoImpossibleValuesIsRefused() {
        assertThat(Invocation.of("size", study, "--vary n --step 2.5 --out", scratch.resolve("out"))
                        .err())
                .contains("--step: it leads to", "try 5");
    }

    @ParameterizedTest
    @CsvSource({"greater, '', 1", "less, '', -1", "greater, 'sweep: {p: [0.5, 0.6]}', 1"})
    void aTwoSidedSearchFromNoEffectLooksForABenefit(String direction, String sweep, int sign) throws IOException {
        Files.writeString(
                study, STUDY.replace("p: 0.55", "p: 0.3") + "sides: 2\ndirection: " + direction + "\n" + sweep);
        CSVRecord row = size("--vary p --methods zprop --replicates 500").get(0);
        assertThat(row.get("status")).isEqualTo("reached");
        assertThat(sign * Invocation.number(row, "truth")).isBetween(0.15, 0.35);
    }

    @Test
    void savingsAreNeverAgainstAMethodThatIsRuledOut() throws IOException {
        Files.writeString(study, STUDY.replace("[zprop, ttp]", "[{id: zprop, alpha: 0.3, label: lax}, zprop]"));
        CSVRecord valid = size("--vary n --replicates 500 --max-type1 0.1").get(1);
        assertThat(List.of(valid.get("benchmark"), valid.get("patients_saved"))).containsExactly("zprop", "0");
    }

    @Test
    void theAnswerIsTheSameOnAnyThreadsAndASecondSearchSimulatesNothing() throws IOException {
        String flags = "--vary n --replicates 1000 --out";
        Invocation first = Invocation.succeeding("size", study, "--threads 1", flags, scratch.resolve("one"));
        assertThat(Invocation.succeeding("size", study, "--threads 5 --no-report", flags, scratch.resolve("five"))
                        .out())
                .isEqualTo(first.out());
        assertThat(Invocation.succeeding("size", study, "--no-report", flags, scratch.resolve("five"))
                        .err())
                .contains("Simulated 0 data sets");

        Invocation.succeeding("report", scratch.resolve("five"));
        assertThat(scratch.resolve("five/figures/power-curves.svg"))
                .hasSameBinaryContentAs(scratch.resolve("one/figures/power-curves.svg"));
    }
}

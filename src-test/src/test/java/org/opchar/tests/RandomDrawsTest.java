package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.numerics.Sample;

/** Methods that match, select or resample: the seed decides and the order of rows does not, and analyze says how much. */
@Tag("slow")
class RandomDrawsTest {
    @TempDir
    Path scratch;

    private static Invocation analyze(Object file, String flags) {
        return Invocation.succeeding(
                "analyze", file instanceof String name ? Invocation.syntheticCase(name) : file, flags, "--format csv");
    }

    /**
     * Every control matches some treated patient exactly, and there is no effect. First rows gave log hazard ratios of -2.3 and
     * 1.3. A draw's SD is 0.11, so two medians of 200 differ by 0.06 with a chance below 1e-4.
     */
    @Test
    void aRegistrySortedByTimeMatchesLikeItsReverse() throws IOException {
        List<Double> medians = new ArrayList<>();
        for (String file : List.of("sorted-registry-times.csv", "sorted-registry-times-reversed.csv")) {
            Invocation run = analyze(file, "--methods matching-cox,matching-log-rank");
            assertThat(run.value("matching-cox", "estimate")).isBetween(-0.6, 0.5);
            assertThat(run.value("matching-cox", "n_tied")).isEqualTo(60);
            assertThat(run.value("matching-log-rank", "draws_reject_share")).isLessThan(0.05);
            assertThat(run.err()).contains("60 of the 60 matched controls were tied");
            medians.add(run.value("matching-cox", "draws_estimate_median"));
        }
        assertThat(medians.get(0)).isCloseTo(medians.get(1), within(0.06));
    }

    @Test
    void theSeedAloneChoosesAmongTiesWhateverTheOutcomes() throws IOException {
        List<String> lines = Files.readAllLines(Invocation.syntheticCase("sorted-registry-times.csv"));
        Path other = Files.write(
                scratch.resolve("other.csv"),
                lines.stream()
                        .map(line -> line.replaceFirst(
                                "^(\\w+,\\d),([\\d.]+)", "$1," + (1 + Math.floorMod(line.hashCode(), 97))))
                        .toList());

        assertThat(weights(other, 1))
                .isEqualTo(weights(Invocation.syntheticCase("sorted-registry-times.csv"), 1))
                .isNotEqualTo(weights(other, 2));
    }

    private List<String> weights(Path file, int seed) throws IOException {
        Path folder = Files.createTempDirectory(scratch, "analysis");
        Invocation.succeeding("analyze", file, "--methods matching-cox --seed " + seed + " --out", folder);
        return Invocation.rows(Files.readString(folder.resolve("weights-matching-cox.csv"))).stream()
                .map(row -> row.get("importance_weight"))
                .toList();
    }

    /**
     * The repeats must show what other seeds really give. A share of 200 and one of 40 differ by 0.35, and their SDs by a
     * half, with chances below 1e-3.
     */
    @Test
    void repeatedResamplesShowHowOtherSeedsDecide() throws IOException {
        String flags = "--methods is-lm --option is-lm.chains=1 --option is-lm.equivalence=false"
                + " --option is-lm.iterations=600 --option is-lm.burnin=200";
        double[] estimates = new double[40];
        double rejections = 0;
        for (int seed = 0; seed < estimates.length; seed++) {
            Invocation run = analyze("one-resample.csv", flags + " --seed " + seed);
            estimates[seed] = run.value("is-lm", "estimate");
            rejections += run.value("is-lm", "reject");
            assertThat(run.err()).contains("warning: is-lm: the decision hangs on the seed");
        }
        Path folder = scratch.resolve("out");
        Invocation run = Invocation.succeeding(
                "analyze", Invocation.syntheticCase("one-resample.csv"), flags, "--format csv --out", folder);

        assertThat(run.value("is-lm", "draws")).isEqualTo(200);
        assertThat(run.value("is-lm", "draws_reject_share")).isCloseTo(rejections / estimates.length, within(0.35));
        assertThat(run.value("is-lm", "draws_estimate_sd"))
                .isCloseTo(Math.sqrt(Sample.of(estimates).variance()), withinPercentage(50));
        assertThat(folder.resolve("report.html")).content().contains("hangs on the seed", "How much the seed matters");
    }

    @ParameterizedTest
    @CsvSource({
        "sorted-registry-times.csv, is-cox, --option is-cox.chains=1 --option is-cox.equivalence=false",
        "sorted-registry-times.csv, is-log-rank, --option is-log-rank.chains=1 --option is-log-rank.equivalence=false",
        "sas-missing-codes.csv, pss-re, ''",
        "sas-missing-codes.csv, matching, --covariates site",
        "sas-missing-codes.csv, matching-lm, --covariates site",
        "sas-missing-codes.csv, t2, --covariates site --option t2.match=optimal",
        "sas-missing-codes.csv, combined, --covariates site --option combined.match=optimal",
        "units-grams.csv, ps-power-prior, --option ps-power-prior.score=forest --option ps-power-prior.trees=50"
    })
    void everyMethodThatDrawsItsControlsRepeatsTheDraw(String file, String method, String flags) throws IOException {
        Invocation run = analyze(file, "--methods " + method + " " + flags);

        assertThat(run.value(method, "draws")).isGreaterThanOrEqualTo(20);
        assertThat(run.value(method, "draws_p_q025")).isLessThan(run.value(method, "draws_p_q975"));
        assertThat(analyze(file, "--methods " + method + " " + flags).out()).isEqualTo(run.out());
    }

    @Test
    void aMatchingWithoutTiesDrawsNothing() throws IOException {
        Invocation run = analyze("one-resample.csv", "--methods matching-lm");

        assertThat(run.value("matching-lm", "n_tied")).isZero();
        assertThat(run.out())
                .doesNotContain("draws")
                .isEqualTo(analyze("one-resample.csv", "--methods matching-lm --seed 2")
                        .out());
        assertThat(run.err()).doesNotContain("warning");
    }

    @ParameterizedTest
    @CsvSource({
        "sas-missing-codes.csv, edpt, --option edpt.statistic=m1, permutations",
        "sas-missing-codes.csv, psw, --option psw.bootstrap=100, bootstrap",
        "sorted-registry-times.csv, ca-ppmx, --option ca-ppmx.chains=1, iterations"
    })
    void aPValueWithinMonteCarloErrorOfAlphaIsWarnedOf(String file, String method, String flags, String option)
            throws IOException {
        Invocation far = analyze(file, "--methods " + method + " " + flags + " --alpha 0.9");
        Invocation near =
                analyze(file, "--methods " + method + " " + flags + " --alpha " + far.value(method, "p_value"));

        assertThat(far.err()).doesNotContain("hangs on the seed");
        assertThat(near.err()).contains("hangs on the seed", "raise the option " + option);
    }

    /** Controls whose outcomes rise with the row all tie, so first rows would bias t2 by about 0.4 either way. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aScenariosMatchedControlsDoNotFollowTheFilesOrder(boolean reversed) throws IOException {
        StringBuilder rows = new StringBuilder("study,arm,x,outcome\n");
        IntStream.range(0, 40)
                .forEach(i -> rows.append("trial,%d,%d,%s\n".formatted(i % 2, i / 20, (i - i % 2) / 38.0)));
        IntStream.range(0, 200)
                .map(i -> reversed ? 199 - i : i)
                .forEach(i -> rows.append("registry,0,%d,%s\n".formatted(i % 2, i / 199.0)));
        Files.writeString(scratch.resolve("patients.csv"), rows);
        Path study = Files.writeString(scratch.resolve("study.yaml"), """
                replicates: 1000
                methods: [{id: t2, w: 0}]
                scenarios:
                  tied:
                    resample: {data: patients.csv, keep_arms: true, replace: true}
                    trial: {size: 40}
                    external: matched
                """);

        assertThat(Invocation.succeeding("validate", study).err()).contains("20 of the 20 matched controls are tied");
        assertThat(Invocation.number(
                        Invocation.results(Invocation.run(scratch, study, "")).get("tied H1 t2 bias"), "value"))
                .isCloseTo(0, within(0.03));
    }
}

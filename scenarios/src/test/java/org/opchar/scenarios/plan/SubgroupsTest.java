package org.opchar.scenarios.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.model.TrialModel;

/** The keys that make subgroups, and effects that differ between them. */
class SubgroupsTest {
    @TempDir
    Path folder;

    @Test
    void aQuotaFixesEachSubgroupsSizeAndStrataFixItsArms() {
        Plan plan = Plans.scenario("""
                covariates: {group: "quota(1, 2, 3)"}
                outcome: normal(arm*group, 1)
                trial: {size: 60, allocation: "3:2", strata: [group]}
                """);
        for (int replicate = 0; replicate < 20; replicate++) {
            Cohort trial = Plans.draw(plan, 0, replicate).data().trial();
            int[] counts = new int[6];
            IntStream.range(0, 60).forEach(i -> counts[2 * (int) trial.covariate(0, i) + (trial.treated(i) ? 1 : 0)]++);
            assertThat(counts).containsExactly(4, 6, 8, 12, 12, 18);
        }
        assertThat(Plans.draw(plan, 0, 1).truth()).isCloseTo(14.0 / 6, within(1e-12));
    }

    @Test
    void aBlockGivesItsCovariatesAndTheirHiddenSum() {
        Plan plan = Plan.withoutMethods(Plans.study("study.yaml", """
                parameters: {d: 1}
                sweep: {d: [0, 3]}
                scenarios:
                  s:
                    covariates:
                      z: {copies: d, each: "normal(0, 1)"}
                    outcome: z_sum + arm
                    control_model: {mean: z_sum, sd: 2}
                    trial: {size: 4}
                """), StudyOverrides.NONE);
        assertThat(Plans.draw(plan, 0, 1).data().covariates()).isEmpty();
        Dataset data = Plans.draw(plan, 1, 1).data();
        assertThat(data.layout().covariateNames()).containsExactly("z1", "z2", "z3");
        for (int i = 0; i < 4; i++) {
            double[] own = {
                data.trial().covariate(0, i),
                data.trial().covariate(1, i),
                data.trial().covariate(2, i)
            };
            assertThat(own).doesNotHaveDuplicates();
            assertThat(data.controlModel().orElseThrow().mean(i)).isEqualTo(own[0] + own[1] + own[2]);
            assertThat(data.controlModel().orElseThrow().variance(i)).isEqualTo(4);
            assertThat(data.trial().outcome(i))
                    .isEqualTo(own[0] + own[1] + own[2] + (data.trial().treated(i) ? 1 : 0));
        }
    }

    /** Both subgroups have a rate of 1/4. The bound is four standard errors. */
    @ParameterizedTest
    @CsvSource({
        "log_odds_ratio: log(3)*marker, 0.5",
        "log_odds_ratio: -log(3)*marker, 0.1",
        "risk_difference: 0.3*marker, 0.55"
    })
    void aResampledEffectFollowsACovariate(String effect, double rate) throws IOException {
        Plan plan = resampling(
                IntStream.range(0, 80).mapToObj(i -> "A,0," + (i % 4 == 0 ? 1 : 0) + "," + i / 40),
                """
                resample: {data: patients.csv, covariates: [marker], replace: true, effect: {%s}}
                trial: {size: 200000}
                """.formatted(effect));
        TrialModel.Replicate drawn = Plans.draw(plan, 0, 1);
        Cohort trial = drawn.data().trial();
        Map<Double, Double> rates = Arrays.stream(trial.patientsIn(true))
                .boxed()
                .collect(Collectors.groupingBy(i -> trial.covariate(0, i), Collectors.averagingDouble(trial::outcome)));
        assertThat(rates.get(0.0)).isCloseTo(0.25, within(0.009));
        assertThat(rates.get(1.0)).isCloseTo(rate, within(0.009));
        assertThat(drawn.truth()).isCloseTo((rate - 0.25) / 2, within(0.002));
    }

    @Test
    void anEffectThatLeavesEachPatientAloneInASubgroupIsRefused() {
        assertThatThrownBy(() -> resampling(IntStream.range(0, 80).mapToObj(i -> "A,0," + i % 2 + "," + i), """
                resample: {data: patients.csv, covariates: [marker], effect: {log_odds_ratio: marker/50}}
                trial: {size: 40}
                """))
                .hasMessageContaining("divides 80 patients into 80 subgroups");
    }

    @Test
    void aStratifiedTrialThatIsShuffledWholeGetsANote() {
        String study = """
                methods: [%s]
                scenarios:
                  s:
                    covariates: {group: bernoulli(0.5), x: "normal(0, 1)"}
                    outcome: normal(arm, 1)
                    trial: {size: 20, strata: [%s]}
                """;
        assertThat(Plans.of(study.formatted("edpt", "group")).notes())
                .anyMatch(note -> note.contains("stratified by group"));
        assertThat(Plans.of(study.formatted("{id: edpt, strata: group}", "group"))
                        .notes())
                .noneMatch(note -> note.contains("stratified"));
        assertThatThrownBy(() -> Plans.of(study.formatted("edpt", "x")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("strata");
    }

    /** Each treated patient has an external twin, whose outcome is 100 more. */
    @Test
    void subsampledPatientsKeepTheirArmsAndBringTheirMatches() throws IOException {
        Plan plan = resampling(
                IntStream.range(0, 30)
                        .boxed()
                        .flatMap(i -> Stream.of(
                                "external,0," + (100 + i) + "," + i,
                                i % 3 == 0 ? "trial,1," + i + "," + i : "trial,0,-7," + i)),
                """
                resample: {data: patients.csv, covariates: [marker], keep_arms: true, replace: true, effect: {shift: 0.5}}
                trial: {size: 50, allocation: "4:1"}
                external: matched
                """);
        TrialModel.Replicate drawn = Plans.draw(plan, 0, 1);
        Cohort trial = drawn.data().trial();
        assertThat(trial.control().mean()).isEqualTo(-7);
        assertThat(Plans.outcomes(drawn.data().externals().get(0)))
                .hasSize(40)
                .containsExactly(Arrays.stream(trial.patientsIn(true))
                        .mapToDouble(i -> trial.outcome(i) + 99.5)
                        .toArray());
        assertThat(drawn.truth()).isEqualTo(13.5 + 7 + 0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            methods: [t3]                      | scenarios.s.methods[1]: unknown method 't3'
            methods: []                        | this selects nothing
            options: {t2: {delta: 1}}          | did you mean 'delta0'?
            options: {t2: {delta0: bond}}      | did you mean 'bound'?
            options: {t2: {delta0: -bound}}    | 0 or more
            options: {t2: {alpha: 0.01}}       | list a second method with its own label
            options: {edpt: {modifiers: y}}    | unknown covariate 'y'
            options: {edpt: {model: logistic}} | edpt takes a binary outcome
            control_model: {mean: x}           | sd
            control_model: {mean: arm, sd: 1}  | arm
            """)
    void aMistakeIsNamed(String line, String message) {
        assertThatThrownBy(() -> Plans.of("""
                        parameters: {bound: 0.1}
                        methods: [t2, edpt]
                        scenarios:
                          s:
                            covariates: {x: "normal(0, 1)"}
                            outcome: normal(arm, 1)
                            trial: {size: 20}
                        """ + line.indent(4)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("study.yaml:")
                .hasMessageContaining(message);
    }

    private Plan resampling(Stream<String> rows, String keys) throws IOException {
        Files.write(
                folder.resolve("patients.csv"),
                Stream.concat(Stream.of("study,arm,outcome,marker"), rows).toList());
        return Plan.withoutMethods(
                Plans.study(folder.resolve("study.yaml").toString(), "scenarios:\n  s:\n" + keys.indent(4)),
                StudyOverrides.NONE);
    }
}

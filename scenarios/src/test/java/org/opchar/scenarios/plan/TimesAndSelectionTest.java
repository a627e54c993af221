package org.opchar.scenarios.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.numerics.Sample;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.model.TrialModel;

/** The keys for censored times, missing values, shared values and pools. Each bound is at least four standard errors. */
class TimesAndSelectionTest {
    @TempDir
    Path folder;

    private static double share(Cohort study, IntPredicate holds) {
        return (double) IntStream.range(0, study.size()).filter(holds).count() / study.size();
    }

    /** Competing exponentials: the event comes first with chance 2/5, and the first of them has a mean of 1/5. */
    @Test
    void censoringMakesTheOutcomeATime() {
        TrialModel.Replicate drawn = Plans.draw(Plans.scenario("""
                outcome: exponential(if(arm, 1, 2))
                censoring: exponential(3)
                trial: {size: 10}
                external: [{size: 100000}, {size: 50, censoring: 1e9}]
                """), 0, 1);
        Cohort external = drawn.data().externals().get(0);
        assertThat(drawn.data().outcomeKind()).isEqualTo(OutcomeKind.TIME_TO_EVENT);
        assertThat(share(external, external::event)).isCloseTo(0.4, within(0.007));
        assertThat(external.control().mean()).isCloseTo(0.2, within(0.003));
        Cohort followed = drawn.data().externals().get(1);
        assertThat(share(followed, followed::event)).isEqualTo(1);
        assertThat(drawn.truth()).isCloseTo(Math.log(2), within(1e-4));
    }

    @Test
    void aMissingCovariateStillShapesTheOutcome() {
        Cohort trial = Plans.draw(Plans.scenario("""
                covariates: {x: "normal(0, 1)"}
                missing: {x: 0.6*(x > 0)}
                outcome: x + 0*arm
                trial: {size: 50000}
                """), 0, 1).data().trial();
        assertThat(share(trial, i -> Double.isNaN(trial.covariate(0, i)))).isCloseTo(0.3, within(0.009));
        assertThat(share(
                        trial,
                        i -> Double.isNaN(trial.covariate(0, i))
                                ? trial.outcome(i) > 0
                                : trial.outcome(i) == trial.covariate(0, i)))
                .isEqualTo(1);
    }

    @Test
    void aSharedValueIsDrawnOncePerReplicateForAllStudies() {
        Plan plan = Plans.scenario("""
                shared: {level: "normal(0, 1)", gain: "uniform(1, 2)"}
                outcome: level + gain*arm
                trial: {size: 2}
                external: [{size: 1, copies: 2}]
                """);
        Set<Double> levels = new HashSet<>();
        for (int replicate = 0; replicate < 10; replicate++) {
            TrialModel.Replicate drawn = Plans.draw(plan, 0, replicate);
            Cohort trial = drawn.data().trial();
            levels.add(trial.control().mean());
            assertThat(drawn.data().externals())
                    .extracting(study -> study.outcome(0))
                    .containsOnly(trial.control().mean());
            assertThat(drawn.truth())
                    .isCloseTo(trial.experimental().mean() - trial.control().mean(), within(1e-12));
        }
        assertThat(levels).hasSize(10);
    }

    /** Weights of x give a uniform x the density 2x, and a mean of 2/3. */
    @Test
    void aPoolIsSampledByEachStudysWeights() {
        Dataset data = Plans.draw(Plans.scenario("""
                covariates: {x: "uniform(0, 1)"}
                outcome: x + arm
                pool: {size: 50000, replace: true}
                trial: {size: 50000, weight: x}
                external: [{size: 50000, weight: 1 - x}]
                """), 0, 1).data();
        assertThat(Sample.of(Plans.covariate(data.trial(), 0)).mean()).isCloseTo(2.0 / 3, within(0.007));
        assertThat(data.externals().get(0).control().mean()).isCloseTo(1.0 / 3, within(0.007));
    }

    /** One patient of two, with weights 3 and 1. */
    @Test
    void withoutReplacementNoPatientIsInTwoStudies() {
        Plan plan = Plans.scenario("""
                covariates: {group: "quota(1, 1)"}
                outcome: normal(arm, 1)
                pool: {size: 2}
                trial: {size: 1, allocation: "1:0", weight: "if(group == 1, 3, 1)"}
                external: [{size: 1}]
                """);
        double first = 0;
        for (int replicate = 0; replicate < 4000; replicate++) {
            TrialModel.Replicate drawn = Plans.draw(plan, 0, replicate);
            assertThat(drawn.data().trial().covariate(0, 0)
                            + drawn.data().externals().get(0).covariate(0, 0))
                    .isEqualTo(1);
            assertThat(drawn.truth()).isNaN();
            first += (1 - drawn.data().trial().covariate(0, 0)) / 4000;
        }
        assertThat(first).isCloseTo(0.75, within(0.028));
    }

    /** The source is Weibull, censored uniformly. With 20,000 in each arm, the log hazard ratio has an SE of about 0.014. */
    @ParameterizedTest
    @ValueSource(doubles = {0.6, 1, 1.5})
    void aResampledTrialHasTheHazardRatioAskedFor(double ratio) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Files.write(
                folder.resolve("patients.csv"),
                Stream.concat(
                                Stream.of("time,event"),
                                Stream.generate(() -> {
                                            double lasts = Math.sqrt(random.nextExponential());
                                            double ends = random.nextDouble(2.5);
                                            return Math.min(lasts, ends) + "," + (lasts <= ends ? 1 : 0);
                                        })
                                        .limit(5000))
                        .toList());
        Plan plan = Plan.withoutMethods(
                Plans.study(folder.resolve("study.yaml").toString(), """
                scenarios:
                  s:
                    resample: {data: patients.csv, replace: true, effect: {hazard_ratio: %s}}
                    trial: {size: 40000}
                """.formatted(ratio)), StudyOverrides.NONE);
        Fit fit = MethodChoice.of(Methods.load().get("cox"), Question.DEFAULT)
                .prepare()
                .run(Plans.draw(plan, 0, 1).data(), RandomStream.of(1));
        assertThat(((Fit.Success) fit).estimate().value()).isCloseTo(Math.log(ratio), within(0.056));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            censoring: 0                        | a time must be above 0
            missing: {y: 0.1}                   | unknown covariate 'y'
            missing: {x: 2}                     | from 0 to 1
            shared: {a: x}                      | 'x'
            pool: {size: 5}                     | 20 patients cannot be chosen from the pool
            external: [{size: 5, weight: x}]    | pool
            external: [{size: 5, censoring: 1}] | is time-to-event, but the trial
            """)
    void aMistakeIsNamed(String line, String message) {
        assertThatThrownBy(() -> Plans.draw(Plans.scenario("""
                        covariates: {x: "uniform(0, 1)"}
                        outcome: exponential(1 + arm)
                        trial: {size: 20}
                        """ + line), 0, 1))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("study.yaml:")
                .hasMessageContaining(message);
    }
}

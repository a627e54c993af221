package org.opchar.core.builtin.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.method.Wald;
import org.opchar.core.random.RandomStream;

/** What must hold for each of the eight methods, whatever the data. */
class RiskDifferenceMethodsTest {
    private static void assertAllAgree(Dataset actual, Dataset expected) {
        for (String id : Trials.EIGHT) {
            var wanted = new HashMap<>(Trials.analyse(id, expected));
            // Balance is given by each covariate's name, and the two data sets name theirs differently.
            wanted.keySet().removeIf(name -> name.startsWith("smd_"));
            Trials.assertAgree(id, Trials.analyse(id, actual), wanted, 1e-6);
        }
    }

    @Property(tries = 30, seed = "1")
    void unitsAndRedundantCovariatesChangeNothing(@ForAll long seed, @ForAll @IntRange(min = -12, max = 12) int power) {
        var rows = Trials.simulate(seed, 3, 40, 0, 2);
        double unit = Math.pow(10, power);
        var changed = Trials.map(rows, r -> new double[] {r[0], r[1], 7, unit * (r[2] + 60), r[3], 1 - r[3]});
        assertAllAgree(Trials.dataset(changed), Trials.dataset(rows));
    }

    @Property(tries = 30, seed = "2")
    void aCategoryEqualsItsIndicators(@ForAll long seed) {
        var rows = Trials.simulate(seed, 2, 60, 3, 0);
        var covariates = List.of(new Covariate("site", List.of("a", "b", "c", "unused")), Covariate.numeric("x"));
        var indicators = Trials.map(rows, r -> new double[] {r[0], r[1], r[2] == 1 ? 1 : 0, r[2] == 2 ? 1 : 0, r[3]});
        assertAllAgree(Trials.dataset(rows, covariates), Trials.dataset(indicators));
    }

    @Property(tries = 30, seed = "3")
    void reversingOutcomeAndDirectionKeepsTheTest(@ForAll long seed) {
        var rows = Trials.simulate(seed, 3, 40, 0, 2);
        Dataset reversed = Trials.dataset(Trials.map(rows, r -> new double[] {r[0], 1 - r[1], r[2], r[3]}));
        for (String id : Trials.EIGHT) {
            var usual = Trials.analyse(id, Trials.dataset(rows));
            var less = Trials.analyse(Trials.choose(id, Question.DEFAULT.withDirection(Direction.LESS)), reversed);
            var expected = Map.of(
                    "p_value", usual.get("p_value"), "estimate", -usual.get("estimate"), "lower", -usual.get("upper"));
            Trials.assertAgree(id, less, expected, 1e-7);
        }
    }

    @Test
    void sidesAndConfidenceFollowTheQuestion() throws IOException {
        Dataset data = Trials.fixture("binary-covariates");
        for (String id : Trials.EIGHT) {
            var usual = Trials.analyse(id, data);
            var other = Trials.analyse(
                    Trials.choose(id, Question.DEFAULT.withSides(2).withConfidence(0.8)), data);
            assertThat(other.get("p_value")).isEqualTo(2 * usual.get("p_value"));
            // qnorm(0.975) and qnorm(0.9) in R.
            assertThat((usual.get("upper") - usual.get("estimate")) / usual.get("se"))
                    .isCloseTo(1.959963984540054, within(1e-12));
            assertThat((other.get("estimate") - other.get("lower")) / other.get("se"))
                    .isCloseTo(1.2815515655446, within(1e-12));
        }
    }

    @Property(tries = 30, seed = "4")
    void withoutExternalPatientsEachIsItsTrialOnlyCounterpart(@ForAll long seed) {
        Dataset data = Trials.dataset(Trials.simulate(seed, 0, 40, 0, 2));
        Trials.assertAgree("ttp", Trials.analyse("ttp", data), Trials.analyse("zprop", data), 0);
        for (String id : List.of("fe", "re", "pss-re", "ps-re")) {
            Trials.assertAgree(id, Trials.analyse(id, data), Trials.analyse("glm", data), 0);
        }
    }

    @Property(tries = 30, seed = "5")
    void withTwoBinaryCovariatesTheScoresAddTheirProduct(@ForAll long seed) {
        var rows = Trials.simulate(seed, 3, 41, 2, 2);
        var scored = Trials.analyse("ps-re", Trials.dataset(rows));
        Assume.that(scored.get("ps_columns") > 0);
        var withProduct = Trials.map(rows, r -> new double[] {r[0], r[1], r[2], r[3], r[2] * r[3]});
        Trials.assertAgree("ps-re", scored, Trials.analyse("re", Trials.dataset(withProduct)), 1e-6);
    }

    @Property(tries = 400, seed = "6")
    void tinyTrialsGiveASaneResult(
            @ForAll long seed, @ForAll @IntRange(max = 4) int externals, @ForAll @IntRange(min = 1, max = 6) int size) {
        Dataset data = Trials.dataset(Trials.simulate(seed, externals, size, 0, 2, 3));
        for (String id : Trials.EIGHT) {
            Fit fit = Trials.choose(id, Question.DEFAULT).prepare().run(data, RandomStream.of(1));
            if (fit instanceof Fit.Success success) {
                Fit.Estimate estimate = success.estimate();
                assertThat(estimate.value()).as(id).isBetween(estimate.lower(), estimate.upper());
                assertThat(success.test().pValue()).as(id).isBetween(0.0, 1.0);
            } else {
                assertThat(fit).as(id).isEqualTo(Wald.PROPENSITY_NOT_CONVERGED);
            }
        }
    }

    /** Their fitted risks go to 0, so they carry no information. */
    @Property(tries = 40, seed = "7")
    void nonRespondersWhomCovariatesSeparateChangeNothing(@ForAll long seed) {
        var rows = Trials.simulate(seed, 2, 40, 0);
        List<List<double[]>> more = new ArrayList<>(Trials.map(rows, r -> new double[] {r[0], r[1], r[2], 0, 0, 0}));
        more.add(new SplittableRandom(seed)
                .doubles(20, 0.2, 3)
                .mapToObj(u -> new double[] {0, 0, 0, u, u * u, Math.exp(3 * u)})
                .toList());
        Trials.assertAgree(
                "re", Trials.analyse("re", Trials.dataset(more)), Trials.analyse("re", Trials.dataset(rows)), 1e-5);
    }

    /** The scores then isolate that study, and leave the Hessian singular to rounding error in directions without gamma. */
    @Property(tries = 40, seed = "8")
    void aSeparatedStudyWithoutRespondersCausesNoFallback(@ForAll long seed) {
        List<List<double[]>> rows = new ArrayList<>(Trials.simulate(seed, 1, 50, 0, 2));
        SplittableRandom random = new SplittableRandom(seed);
        rows.add(Stream.generate(() -> new double[] {0, 0, random.nextDouble(-8, -6), random.nextInt(2)})
                .limit(20)
                .toList());
        assertThat(Trials.analyse("ps-re", Trials.dataset(rows))).containsEntry("fallback", 0.0);
    }

    @Test
    void onlyTheRegressionsLeaveOutPatientsWhoLackACovariate() {
        var complete = Trials.simulate(1, 2, 40, 0);
        List<List<double[]>> more = new ArrayList<>();
        complete.forEach(rows -> more.add(new ArrayList<>(rows)));
        more.forEach(rows -> rows.add(0, new double[] {0, 1, Double.NaN}));
        Dataset filled = Trials.dataset(Trials.map(more, r -> new double[] {r[0], r[1], 0}));
        for (String id : Trials.EIGHT) {
            Dataset seen = List.of("zprop", "ttp").contains(id) ? filled : Trials.dataset(complete);
            assertThat(Trials.analyse(id, Trials.dataset(more))).isEqualTo(Trials.analyse(id, seen));
        }
    }

    @Test
    void anEmptyArmIsANamedFailure() {
        for (String id : Trials.EIGHT) {
            Analysis analysis = Trials.choose(id, Question.DEFAULT).prepare();
            Fit fit = analysis.run(Trials.counts(3, 9, 0, 0), RandomStream.of(1));
            assertThat(fit).isEqualTo(new Fit.Failure("empty trial arm"));
            assertThat(analysis.rejects(fit)).isFalse();
        }
    }
}

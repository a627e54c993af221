package org.opchar.core.builtin.permutation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.fixtures.Fixtures;
import org.opchar.core.method.Direction;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.random.RandomStream;

/** The bounds of an unfinished fit against the finished one, from trials that nearly separate to large ones, and under priors up to the vaguest. */
class RoughPosteriorTest {
    @Property(tries = 150, seed = "1")
    void boundsHoldTheFinishedStatisticAndGiveItsAnswers(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = 12 + random.nextInt(random.nextBoolean() ? 10 : 200);
        double variance = StrictMath.pow(10, random.nextInt(-1, 10));
        double intercept = random.nextDouble(-2.5, 2.5);
        List<List<double[]>> studies = List.of(new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < 2 * size; i++) {
            double marker = i % 4 == 0 ? 1 : 0;
            double age = Math.rint(random.nextGaussian(60, 10));
            double arm = i < size && i % 3 > 0 ? 1 : 0;
            double rate = PortableMath.expit(intercept + marker + (age - 60) / 20 + arm * marker);
            studies.get(i < size ? 0 : 1).add(new double[] {arm, random.nextDouble() < rate ? 1 : 0, marker, age});
        }
        Dataset data = Fixtures.dataset(studies, List.of(Covariate.numeric("marker"), Covariate.numeric("age")));
        var settings = (PermutationSettings) Fixtures.choose(
                        "edpt",
                        "modifiers=marker;shift=intercept;standardize=" + random.nextBoolean() + ";prior_variance="
                                + variance)
                .values();
        Reference reference = new Reference.Key(settings, Direction.GREATER, RandomStream.of(seed)).from(data);
        Shuffles shuffles =
                new Shuffles(reference.randomization, RandomStream.of(seed).generator());
        double[] shares = reference.data.shares;
        double threshold = random.nextDouble(-0.5, 0.5);
        int rough = 0;
        for (int draw = 0; draw < 40; draw++) {
            Assignment assignment = shuffles.get();
            Scored sketch = reference.model.sketch(assignment);
            Posterior finished = reference.model.score(assignment);
            for (PermutationSettings.Statistic statistic : PermutationSettings.Statistic.values()) {
                double value = finished.statistic(statistic, threshold, shares);
                if (sketch instanceof RoughPosterior bounds) {
                    assertThat(value)
                            .isBetween(
                                    bounds.bound(-1, statistic, threshold, shares),
                                    bounds.bound(1, statistic, threshold, shares));
                    rough++;
                }
                double tie = 1e-9 * Math.max(1, Math.abs(value));
                assertThat(sketch.reaches(value - tie, statistic, threshold, shares))
                        .isTrue();
                assertThat(sketch.reaches(value + tie, statistic, threshold, shares))
                        .isFalse();
            }
        }
        if (variance <= 100 && size > 100) {
            assertThat(rough).as("fits that stopped early").isPositive();
        }
    }
}

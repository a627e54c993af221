package org.opchar.core.design;

import java.util.Optional;
import java.util.OptionalDouble;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Layout;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Traits;
import org.opchar.core.numerics.Normal;

/**
 * Raises the last count until the conditional power at the current trend is the target. With b = (c - sqrt(t) z) / sqrt(1 - t)
 * at count m, that takes m (1 + ((b + Q^-1(1 - power)) / z)^2). The final test keeps the planned weights and bound, and so its level:
 * Cui, Hung and Wang (1999), doi:10.1111/j.0006-341X.1999.00853.x.
 *
 * @param leastPower below this conditional power, the plan stands
 * @param most the largest count
 */
public record Reestimation(double power, double leastPower, int most) implements Adaptation {
    /**
     * sqrt(t) z + sqrt(1 - t) (sqrt(n) z' - sqrt(m) z) / sqrt(n - m), for the last look's z' at count n. If dropouts leave n
     * below the planned count, a lower z raises that sum, and an exact test's p-value of 1 would reject by itself. So z then counts
     * as at least 0, which can only take a rejection away.
     */
    private record WeightedTest(double z, int count, int planned) implements FinalTest {
        @Override
        public boolean rejects(Review review, Fit fit) {
            int last = review.look.count();
            if (last == planned || last == count || Double.isNaN(z)) {
                return USUAL.rejects(review, fit);
            }
            double t = (double) count / planned;
            double lastZ = review.z(review.row);
            return reaches(z, lastZ, t, review) || (review.boundary.sides == 2 && reaches(-z, -lastZ, t, review));
        }

        private boolean reaches(double firstZ, double lastZ, double t, Review review) {
            int last = review.look.count();
            double first = last < planned ? Math.max(0, firstZ) : firstZ;
            double later = (Math.sqrt(last) * lastZ - Math.sqrt(count) * first) / Math.sqrt(last - count);
            return Math.sqrt(t) * first + Math.sqrt(1 - t) * later >= review.boundary.bound.z();
        }

        @Override
        public int count(Look look) {
            return planned;
        }
    }

    @Override
    public Progress adapt(Review review, Progress planned) {
        Protocol protocol = review.protocol;
        double z = review.z(review.row);
        double t = review.fraction();
        Progress weighted = planned.testing(new WeightedTest(z, review.look.count(), protocol.planned()));
        double now = review.chanceOfSuccess(z, z / Math.sqrt(t), 0);
        if (!(now >= leastPower && now < power)) {
            return weighted;
        }
        double ratio = ((review.lastBound() - Math.sqrt(t) * z) / Math.sqrt(1 - t)
                        + Normal.inverseSurvivalProbability(1 - power))
                / z;
        double needed = z > 0 ? Math.ceil(review.look.count() * (1 + ratio * ratio)) : most;
        int count = (int) Math.max(protocol.planned(), Math.min(most, needed));
        if (count == protocol.planned()) {
            return weighted;
        }
        return protocol.kind().hasEvents()
                ? weighted.endingAt(new Trigger(Trigger.Kind.EVENTS, count))
                : weighted.enrolling(
                        planned.enrolment()
                                .amended(review.look, (int) sizeFor(count, protocol), OptionalDouble.empty()),
                        true);
    }

    @Override
    public long largestSize(Protocol protocol) {
        return protocol.kind().hasEvents() ? protocol.size() : sizeFor(most, protocol);
    }

    private static long sizeFor(int count, Protocol protocol) {
        return ((long) protocol.size() * count + protocol.planned() - 1) / protocol.planned();
    }

    @Override
    public Optional<String> refusal(Analysis row, Layout layout) {
        if (!row.traits().tests()) {
            return Optional.of("the rule needs a p-value, and " + row.row().method() + " gives none");
        }
        return row.traits().has(Traits.Trait.TESTS_ONE_SIDED)
                ? Optional.empty()
                : Optional.of("the weighted test needs a z with a sign to keep its level, and "
                        + row.row().method() + " tests only two sides");
    }
}

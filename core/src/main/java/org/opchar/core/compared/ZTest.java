package org.opchar.core.compared;

import org.opchar.core.data.Cohort.ArmTotals;

/** Score tests of a difference between two rates, without continuity correction. */
final class ZTest {
    private ZTest() {}

    /** The unpooled standard error of a - b: sqrt(a (1 - a) / m + b (1 - b) / n). */
    static double standardError(ArmTotals first, ArmTotals second) {
        return spread(first.mean(), first.patients(), second.mean(), second.patients());
    }

    /**
     * (a - b - nullDifference) over its standard error at the most likely rates under the null, or 0 if that is 0. With
     * no difference, both are the pooled rate; otherwise see Farrington and Manning (1990), doi:10.1002/sim.4780091208.
     */
    static double statistic(ArmTotals first, ArmTotals second, double nullDifference) {
        double secondRate =
                nullDifference == 0 ? first.plus(second).mean() : mostLikelySecondRate(first, second, nullDifference);
        double spread = spread(secondRate + nullDifference, first.patients(), secondRate, second.patients());
        return spread > 0 ? (first.mean() - second.mean() - nullDifference) / spread : 0;
    }

    private static double spread(double a, int m, double b, int n) {
        return Math.sqrt(a * (1 - a) / m + b * (1 - b) / n);
    }

    /** Bisects the score, which falls throughout; unlike the closed-form cubic this needs no special cases. */
    private static double mostLikelySecondRate(ArmTotals first, ArmTotals second, double difference) {
        double low = Math.max(0, -difference);
        double high = Math.min(1, 1 - difference);
        while (high - low > 1e-14) {
            double rate = (low + high) / 2;
            if (score(first, rate + difference) + score(second, rate) > 0) {
                low = rate;
            } else {
                high = rate;
            }
        }
        return (low + high) / 2;
    }

    private static double score(ArmTotals arm, double rate) {
        return (arm.sum() - arm.patients() * rate) / (rate * (1 - rate));
    }
}

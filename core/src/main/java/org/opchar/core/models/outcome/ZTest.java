package org.opchar.core.models.outcome;

import org.opchar.core.data.Cohort.ArmTotals;
import org.opchar.core.method.Fit;

/** Score tests of a difference between two rates, without continuity correction. */
public final class ZTest {
    private ZTest() {}

    /** The unpooled standard error of a - b: sqrt(a (1 - a) / m + b (1 - b) / n). */
    static double standardError(ArmTotals first, ArmTotals second) {
        return spread(first.mean(), first.patients(), second.mean(), second.patients());
    }

    /**
     * (a - b - nullDifference) over its standard error at the most likely rates under the null, or 0 if that is 0. With
     * no difference, both are the pooled rate; otherwise see Farrington and Manning (1990), doi:10.1002/sim.4780091208.
     */
    public static double statistic(ArmTotals first, ArmTotals second, double nullDifference) {
        double secondRate =
                nullDifference == 0 ? first.plus(second).mean() : mostLikelySecondRate(first, second, nullDifference);
        double spread = spread(secondRate + nullDifference, first.patients(), secondRate, second.patients());
        return spread > 0 ? (first.mean() - second.mean() - nullDifference) / spread : 0;
    }

    /**
     * For arms whose rates are each 0 or 1, where Wald's standard error is 0. The interval is the hybrid score one of Newcombe
     * (1998), Statistics in Medicine 17:873, method 10: an arm of n patients may lie z^2 / (n + z^2) inside its rate, and those
     * lengths add in squares. The standard error adds a responder and a non-responder to each arm: Agresti and Caffo (2000),
     * doi:10.1080/00031305.2000.10474560.
     */
    static Fit.Estimate ofConstantArms(ArmTotals first, ArmTotals second, double z) {
        double a = first.mean();
        double b = second.mean();
        int m = first.patients();
        int n = second.patients();
        double own = z * z / (m + z * z);
        double other = z * z / (n + z * z);
        return new Fit.Estimate(
                a - b,
                spread((first.sum() + 1) / (m + 2), m + 2, (second.sum() + 1) / (n + 2), n + 2),
                a - b - Math.sqrt(a * own * own + (1 - b) * other * other),
                a - b + Math.sqrt((1 - a) * own * own + b * other * other));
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

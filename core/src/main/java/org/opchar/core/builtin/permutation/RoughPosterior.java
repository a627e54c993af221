package org.opchar.core.builtin.permutation;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.opchar.core.numerics.Cholesky;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * A {@link LogisticPosterior} whose fit stopped early, with proven bounds on what it would come to. The fit is finished
 * only if the observed statistic lies between them, so every answer is the finished fit's. Not thread-safe.
 */
final class RoughPosterior implements Scored {
    /** Covers rounding. */
    private static final double SAFETY = 1e-6;

    private final double logEvidence;
    private final double[] means;
    private final double[] deviations;
    private final int size;
    private final Remainder remainder;
    private final Supplier<Posterior> finish;
    private @Nullable Posterior finished;

    /**
     * How far the mode can be from the end of a Newton step. Where no log odds moves by more than r, the information
     * changes by at most a factor e^r: Bach (2010), doi:10.1214/09-EJS521.
     *
     * @param move the most that a log odds moves from the step's start to the mode
     * @param distance from the step's end to the mode, in standard errors
     * @param gain the most that the log posterior rises from the step's start
     */
    record Remainder(double move, double distance, double gain) {
        private static final double SMALL = 0.3;

        /** In standard errors, how near the mode a finished fit is sure to be. Under a vague prior that can be far in log odds. */
        private static final double FINISHED = 1e-5;

        /**
         * A step of d standard errors that moves a log odds by at most r leaves a gradient of at most d (e^r - 1 - r) / r. If
         * no log odds has a standard error above R, a gradient g leaves a move of at most -log(1 - R g).
         */
        static Remainder after(double decrement, double reach, double largestError) {
            double growth = PortableMath.exp(reach);
            double gradient = Math.sqrt(decrement) * reach / 2 * growth;
            double move = reach - PortableMath.log(1 - largestError * gradient * growth) + largestError * FINISHED;
            double factor = PortableMath.exp(move);
            return new Remainder(move, (gradient + FINISHED) * factor, decrement / 2 * factor);
        }

        boolean isSmall() {
            return move < SMALL;
        }
    }

    /** The evidence and the factor are those at the last step's start, and the point is its end. */
    RoughPosterior(
            double logEvidence,
            double[][] contrasts,
            double[] point,
            Cholesky factor,
            Remainder remainder,
            Supplier<Posterior> finish) {
        this.logEvidence = logEvidence;
        this.remainder = remainder;
        this.finish = finish;
        size = point.length;
        means = new double[contrasts.length];
        deviations = new double[contrasts.length];
        for (int k = 0; k < contrasts.length; k++) {
            means[k] = Vectors.dot(contrasts[k], point);
            deviations[k] = Math.sqrt(factor.quadraticForm(contrasts[k]));
        }
    }

    @Override
    public boolean reaches(double level, PermutationSettings.Statistic statistic, double threshold, double[] shares) {
        if (bound(1, statistic, threshold, shares) < level) {
            return false;
        }
        if (bound(-1, statistic, threshold, shares) >= level) {
            return true;
        }
        if (finished == null) {
            finished = finish.get();
        }
        return finished.reaches(level, statistic, threshold, shares);
    }

    /** A ceiling on the statistic with a side of 1, and a floor with -1. */
    double bound(int side, PermutationSettings.Statistic statistic, double threshold, double[] shares) {
        double value = switch (statistic) {
            case M -> logEvidence + (side > 0 ? remainder.gain : 0) + side * size * remainder.move / 2;
            case M1 -> furthest(side, threshold, true).statistic(statistic, threshold, shares);
            // A rate rises by at most a quarter of the rise in its log odds; the rest allows for the quadrature.
            case M2 -> side > 0 ? furthest(side, threshold, false).expectedGain(shares) / 3.99 : 0;
        };
        return value + side * SAFETY * (1 + Math.abs(value));
    }

    /** The normal posterior that goes furthest to one side: in its z statistics, or else in its means and SDs. */
    private Posterior furthest(int side, double threshold, boolean inZ) {
        double widening = PortableMath.exp(remainder.move / 2);
        double[] shifted = new double[means.length];
        double[] scaled = new double[means.length];
        for (int k = 0; k < means.length; k++) {
            shifted[k] = means[k] + side * remainder.distance * deviations[k];
            scaled[k] =
                    inZ && side * (shifted[k] - threshold) > 0 ? deviations[k] / widening : deviations[k] * widening;
        }
        return new Posterior(0, shifted, scaled);
    }
}

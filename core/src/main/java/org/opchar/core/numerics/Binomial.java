package org.opchar.core.numerics;

import org.apache.commons.math3.special.Beta;

/** Exact tail probabilities of counts, for more trials than an {@code int} holds. */
public final class Binomial {
    private Binomial() {}

    /** Pr(X &ge; x) = I_p(x, n - x + 1) for X ~ Binomial(n, p). */
    public static double upperTail(long x, long n, double p) {
        if (x <= 0 || x > n) {
            return x <= 0 ? 1 : 0;
        }
        return p <= 0 ? 0 : p >= 1 ? 1 : Beta.regularizedBeta(p, (double) x, (double) (n - x + 1));
    }

    /** Pr(X &le; x). */
    public static double lowerTail(long x, long n, double p) {
        return upperTail(n - x, n, 1 - p);
    }

    /** The smallest x with Pr(X &ge; x) &le; level; n + 1 if no count is that rare. */
    public static long critical(long n, double p, double level) {
        return Bisection.first(0, n + 1, x -> upperTail(x, n, p) <= level);
    }

    /**
     * Fisher's exact test: given both samples' total, the chance of at least x of n if their rates are equal. It adds
     * the hypergeometric terms by their ratios, outwards from x, until they no longer count.
     */
    public static double fisherUpperTail(long x, long n, long otherX, long otherN) {
        double atLeast = 1 + termsBeyond(x, n, otherX, otherN);
        return Double.isInfinite(atLeast) ? 1 : atLeast / (atLeast + termsBeyond(otherX, otherN, x, n));
    }

    /** The sum of Pr(k) / Pr(x) over k above x. */
    private static double termsBeyond(long x, long n, long otherX, long otherN) {
        double sum = 0;
        double term = 1;
        for (long moved = 0; term > 1e-17 * sum && Double.isFinite(sum); moved++) {
            term *= (double) (n - x - moved) / (x + moved + 1) * (otherX - moved) / (otherN - otherX + moved + 1);
            sum += term;
        }
        return sum;
    }
}

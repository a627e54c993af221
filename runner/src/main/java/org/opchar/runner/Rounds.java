package org.opchar.runner;

/**
 * The numbers of replicates at which all cells of a run draw level. They are the same in every run, so that one run's
 * blocks fit another's rounds.
 */
public final class Rounds {
    private static final long ROUNDING = 100;

    private Rounds() {}

    /** The next of 10, 100, 1,000, 3,000, 10,000, 30,000 and so on, but at most {@code goal}. */
    public static long after(long done, long goal) {
        long next = 10;
        while (next <= done) {
            next = next < 1000 ? 10 * next : next % 3 == 0 ? next / 3 * 10 : 3 * next;
        }
        return Math.min(next, goal);
    }

    /**
     * The replicates, in hundreds, that bring this rate's MCSE down to the precision. Two successes and two failures
     * are added (Agresti and Coull, 1998), so that a rate of 0 in a few replicates does not pass for precise.
     */
    public static long neededFor(double precision, MonteCarloEstimate rate) {
        double p = (rate.count() + 2.0) / (rate.replicates() + 4);
        return ROUNDING * (long) Math.ceil(p * (1 - p) / (precision * precision) / ROUNDING - 1e-9);
    }

    /** The replicates that give the precision whatever the rate is. */
    public static long enoughFor(double precision) {
        return neededFor(precision, MonteCarloEstimate.rate(1, 2));
    }
}

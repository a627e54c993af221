package org.opchar.runner;

/** A performance measure with its Monte Carlo standard error, over some replicates. NaN marks what is unknown. */
public record Measured(double value, double mcse, long replicates) {
    public static final Measured UNKNOWN = new Measured(Double.NaN, Double.NaN, 0);

    /** p = x / n, with MCSE sqrt(p (1 - p) / n). */
    static Measured rate(long count, long trials) {
        double p = (double) count / trials;
        return new Measured(p, trials < 2 ? Double.NaN : Math.sqrt(p * (1 - p) / trials), trials);
    }

    /** The square root, whose MCSE by the delta method is mcse / (2 sqrt(value)). */
    Measured root() {
        double root = Math.sqrt(value);
        return new Measured(root, mcse == 0 ? 0 : mcse / (2 * root), replicates);
    }
}

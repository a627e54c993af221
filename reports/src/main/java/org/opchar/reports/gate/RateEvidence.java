package org.opchar.reports.gate;

import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.LongPredicate;
import org.opchar.core.numerics.Binomial;
import org.opchar.core.numerics.Bisection;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.study.Check;

/** x events in n trials against a limit, by the exact binomial test. A floor is a ceiling on the other outcome. */
record RateEvidence(long events, long trials, Check.Bound bound) implements Evidence.Provable {
    private static final long STEPS = 1L << 30;

    @Override
    public double chance() {
        return Binomial.upperTail(against(), trials, up(bound.limit()));
    }

    /** A sum of counts with rates at most L has a lighter upper tail than one binomial count at L. */
    @Override
    public Evidence plus(Evidence other) {
        RateEvidence more = (RateEvidence) other;
        return new RateEvidence(events + more.events, trials + more.trials, bound);
    }

    @Override
    public double detectable(double level) {
        long critical = Binomial.critical(trials, up(bound.limit()), level);
        return critical > trials
                ? Double.NaN
                : up(firstRate(rate -> Binomial.upperTail(critical, trials, rate) >= SENSITIVITY));
    }

    @Override
    public OptionalDouble shortfall(double level) {
        LongPredicate enough =
                n -> Binomial.upperTail(Binomial.critical(n, up(bound.limit()), level), n, up(bound.detect()))
                        >= SENSITIVITY;
        return enough.test(trials) ? OptionalDouble.empty() : OptionalDouble.of(needed(enough));
    }

    /** Clopper and Pearson's: the rate at which so few events have a chance of 5%. */
    @Override
    public double confidenceLimit() {
        return up(firstRate(rate -> Binomial.lowerTail(against(), trials, rate) <= 1 - PROOF));
    }

    @Override
    public double neededToProve() {
        double rate = (double) against() / trials;
        // The counts that give a proof, seen from the other outcome.
        return needed(n ->
                Binomial.upperTail(Binomial.critical(n, 1 - up(bound.limit()), 1 - PROOF), n, 1 - rate) >= SENSITIVITY);
    }

    /** Exact power is saw-toothed, so the rounded number is tested itself. Infinite beyond what a run may have. */
    private double needed(LongPredicate enough) {
        long high = 2 * trials;
        while (!enough.test(high)) {
            if (high > Limits.REPLICATES) {
                return Double.POSITIVE_INFINITY;
            }
            high *= 2;
        }
        double needed = Evidence.roundUp((double) Bisection.first(high / 2, high, enough));
        while (!enough.test((long) needed)) {
            needed = Evidence.roundUp(needed + 1);
        }
        return needed;
    }

    private static double firstRate(DoublePredicate holds) {
        return (double) Bisection.first(0, STEPS, step -> holds.test((double) step / STEPS)) / STEPS;
    }

    private long against() {
        return bound.ceiling() ? events : trials - events;
    }

    private double up(double rate) {
        return bound.ceiling() ? rate : 1 - rate;
    }
}

package org.opchar.reports.gate;

import java.util.OptionalDouble;
import org.opchar.core.numerics.Binomial;
import org.opchar.core.numerics.Normal;
import org.opchar.runner.MonteCarloEstimate;

/** A rate against a baseline's, by Fisher's exact test. Runs that share random numbers only differ by less. */
record RateChange(MonteCarloEstimate now, MonteCarloEstimate before, boolean rise) implements Evidence {

    @Override
    public double chance() {
        MonteCarloEstimate higher = rise ? now : before;
        MonteCarloEstimate lower = rise ? before : now;
        return higher.value() > lower.value()
                ? Binomial.fisherUpperTail(higher.count(), higher.replicates(), lower.count(), lower.replicates())
                : 1;
    }

    @Override
    public Evidence plus(Evidence other) {
        RateChange more = (RateChange) other;
        return new RateChange(sum(now, more.now), sum(before, more.before), rise);
    }

    /** By the normal approximation on the arcsine scale, where a rate's variance is 1 / (4 n) whatever its size. */
    @Override
    public double detectable(double level) {
        double errors = Normal.inverseSurvivalProbability(level) + Normal.inverseSurvivalProbability(1 - SENSITIVITY);
        double shift = errors * Math.sqrt(0.25 / now.replicates() + 0.25 / before.replicates());
        double angle = StrictMath.asin(Math.sqrt(before.value())) + (rise ? shift : -shift);
        return angle < 0 || angle > Math.PI / 2 ? Double.NaN : StrictMath.sin(angle) * StrictMath.sin(angle);
    }

    @Override
    public OptionalDouble shortfall(double level) {
        return Math.min(now.replicates(), before.replicates()) < FEWEST
                ? OptionalDouble.of((double) FEWEST)
                : OptionalDouble.empty();
    }

    private static MonteCarloEstimate sum(MonteCarloEstimate a, MonteCarloEstimate b) {
        return MonteCarloEstimate.rate(a.count() + b.count(), a.replicates() + b.replicates());
    }
}

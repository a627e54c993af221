package org.opchar.reports.gate;

import java.util.OptionalDouble;
import org.opchar.core.numerics.Normal;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Check;

/**
 * A measure against a limit, by a normal test on its MCSE.
 *
 * @param excess how far it is beyond the limit
 * @param fits those behind it; the fewer of the two, for a difference from a baseline
 * @param replicates those run, of which some fits may have failed
 */
record MeanEvidence(double excess, double mcse, long fits, long replicates, Check.Bound bound)
        implements Evidence.Provable {
    /** Results are stored to twelve digits, and a measure without spread still has rounding error. */
    private static final double ROUNDING = 1e-11;

    static MeanEvidence of(MonteCarloEstimate measured, long replicates, Check.Bound bound) {
        double excess = bound.excess(measured.value());
        boolean atLimit = Math.abs(excess) <= ROUNDING * Math.abs(bound.limit());
        return new MeanEvidence(atLimit ? 0 : excess, measured.mcse(), measured.replicates(), replicates, bound);
    }

    /** The MCSE of a few fits is too rough for a test far out in the tail. */
    @Override
    public double chance() {
        return fits < FEWEST || excess <= 0 ? 1 : mcse == 0 ? 0 : Normal.survivalProbability(excess / mcse);
    }

    @Override
    public Evidence plus(Evidence other) {
        MeanEvidence more = (MeanEvidence) other;
        return new MeanEvidence(
                excess + more.excess,
                Math.sqrt(mcse * mcse + more.mcse * more.mcse),
                Math.min(fits, more.fits),
                replicates,
                bound);
    }

    @Override
    public double detectable(double level) {
        return fits < FEWEST ? Double.NaN : beyond(errors(level) * mcse);
    }

    @Override
    public OptionalDouble shortfall(double level) {
        double factor = Double.isNaN(bound.detect()) || Double.isNaN(mcse)
                ? 0
                : errors(level) * mcse / bound.excess(bound.detect());
        return factor <= 1 && fits >= FEWEST ? OptionalDouble.empty() : OptionalDouble.of(scaledBy(factor));
    }

    @Override
    public double confidenceLimit() {
        return fits < FEWEST ? Double.NaN : beyond(excess + Normal.inverseSurvivalProbability(1 - PROOF) * mcse);
    }

    @Override
    public double neededToProve() {
        return scaledBy(Double.isNaN(mcse) ? 0 : errors(1 - PROOF) * mcse / excess);
    }

    /** The replicates that divide the MCSE by this factor, and give the fewest fits that count. */
    private double scaledBy(double factor) {
        return Evidence.roundUp(replicates * Math.max(factor * factor, (double) FEWEST / fits));
    }

    private double beyond(double distance) {
        return bound.limit() + (bound.ceiling() ? distance : -distance);
    }

    private static double errors(double level) {
        return Normal.inverseSurvivalProbability(level) + Normal.inverseSurvivalProbability(1 - SENSITIVITY);
    }
}

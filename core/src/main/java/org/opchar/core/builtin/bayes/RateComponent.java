package org.opchar.core.builtin.bayes;

import org.opchar.core.numerics.PortableMath;

/** A distribution of a rate, as a density of its log odds up to the {@link #EDGE}s, and a mass beyond each. */
interface RateComponent extends MixtureComponent {
    /** Beyond it, a rate is within 2e-9 of 0 or 1. */
    double EDGE = 20;

    /** A density this far below its peak, in logs, is taken as 0. */
    double NEGLIGIBLE = 30;

    /** Steps for each SD of the log odds. */
    double RESOLUTION = 8;

    /** The log odds between which it has its density, and a step that resolves that. */
    record Span(double from, double to, double step) {}

    Span span();

    /** At a log odds, which comes with the logs of the rate and of 1 less the rate. */
    double logDensity(double logOdds, double logRate, double logRest);

    double massBelow();

    double massAbove();

    static double logRest(double logOdds) {
        return logOdds > 0
                ? -logOdds - PortableMath.log(1 + PortableMath.exp(-logOdds))
                : -PortableMath.log(1 + PortableMath.exp(logOdds));
    }

    default double logDensity(double logOdds) {
        double logRest = logRest(logOdds);
        return logDensity(logOdds, logOdds + logRest, logRest);
    }
}

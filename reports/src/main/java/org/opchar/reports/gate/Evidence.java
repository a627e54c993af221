package org.opchar.reports.gate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalDouble;

/** What replicates say about one side of one limit. */
interface Evidence {
    /** The chance with which a check must fail at the value that it is to detect. */
    double SENSITIVITY = 0.9;

    /** The one-sided confidence of a proof. */
    double PROOF = 0.95;

    /** The fewest replicates at which a normal test, or a comparison with a baseline, counts. */
    long FEWEST = 100;

    /** The chance of a result at least this far beyond the limit, if the true value were at the limit. */
    double chance();

    /** Together with evidence of the same kind and limit from an independent cell. */
    Evidence plus(Evidence other);

    /** The true value at which a test at this level fails with a chance of {@link #SENSITIVITY}. */
    double detectable(double level);

    /** The replicates that a test at this level needs in order to pass; empty if it has enough. */
    OptionalDouble shortfall(double level);

    /** Evidence that can also show that a limit is kept. */
    interface Provable extends Evidence {
        /** The one-sided confidence limit on the side of the bound. */
        double confidenceLimit();

        /** The replicates at which the proof would succeed with a chance of {@link #SENSITIVITY}, if the estimate is right. */
        double neededToProve();
    }

    /** Rounds up to two significant digits. */
    static double roundUp(double replicates) {
        return Double.isFinite(replicates)
                ? new BigDecimal(Math.ceil(replicates))
                        .round(new MathContext(2, RoundingMode.CEILING))
                        .doubleValue()
                : replicates;
    }
}

package org.opchar.runner.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.opchar.core.design.Protocol;
import org.opchar.core.method.Fit;
import org.opchar.core.numerics.Bisection;
import org.opchar.runner.RowOutcome;

/** The thresholds that calibration chooses from: every number of three significant digits from 1e-12 to 0.999. */
final class Thresholds {
    private static final int PER_DECADE = 900;
    private static final int DECADES = 12;
    private static final double[] ALL = IntStream.range(0, DECADES * PER_DECADE)
            .mapToDouble(i -> Double.parseDouble((100 + i % PER_DECADE) + "e" + (i / PER_DECADE - DECADES - 2)))
            .toArray();

    /** The rank of a p-value that no threshold rejects. */
    static final int NEVER = DECADES * PER_DECADE;

    private Thresholds() {}

    /**
     * The rank of the smallest alpha at which the row rejects, with futility overruled. Bounds fall as alpha rises, so it can be
     * bisected. A re-estimated size follows alpha too, which makes that only nearly so; the check on fresh replicates is exact.
     */
    static int rank(RowOutcome row) {
        if (row.replay() != null) {
            return (int) Bisection.first(
                    -1, NEVER, rank -> row.rejectsAt(ALL[(int) rank], Protocol.FutilityStops.OVERRULED));
        }
        Fit fit = row.fit();
        Fit.Test test = fit instanceof Fit.Success success ? success.test() : null;
        if (test == null) {
            return NEVER;
        }
        int found = Arrays.binarySearch(ALL, test.pValue());
        return found >= 0 ? found : -found - 1;
    }

    /** NaN for the rank -1, which rejects nothing. */
    static double value(int rank) {
        return rank < 0 ? Double.NaN : ALL[rank];
    }
}

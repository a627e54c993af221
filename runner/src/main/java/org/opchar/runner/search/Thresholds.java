package org.opchar.runner.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.opchar.core.method.Fit;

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

    /** The rank of the smallest threshold that rejects the fit. */
    static int rank(Fit fit) {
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

package org.opchar.core.numerics;

import java.util.function.LongPredicate;

/** Binary search over whole numbers. */
public final class Bisection {
    private Bisection() {}

    /** The first number that passes, given that {@code failing} does not and {@code passing} does. Neither is tested. */
    public static long first(long failing, long passing, LongPredicate passes) {
        long low = failing;
        long high = passing;
        while (high - low > 1) {
            long middle = low + (high - low) / 2;
            if (passes.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}

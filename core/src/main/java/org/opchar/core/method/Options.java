package org.opchar.core.method;

import java.util.List;
import org.opchar.core.Internal;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;

/** Checks for the constructors of options records. */
public final class Options {
    private Options() {}

    /**
     * Refuses a value with a message such as "screen must be from 0 to 1, but is 2". Write {@code valid} so that NaN
     * makes it false.
     *
     * @throws IllegalArgumentException unless {@code valid}
     */
    public static void require(boolean valid, String name, String expected, double value) {
        if (!valid) {
            throw new InputException(name + " must be " + expected + ", but is " + Numbers.format(value));
        }
    }

    /** An option's times, which name quantities, and so come once each. */
    @Internal
    public static List<Double> times(List<Double> times) {
        times.forEach(time -> require(time > 0, "times", "above 0", time));
        return times.stream().distinct().toList();
    }
}

package org.opchar.core.method;

import java.util.function.Function;
import org.opchar.core.Internal;
import org.opchar.core.random.RandomStream;

/**
 * How to repeat the one random draw on which a fit rests, with all else as it was.
 *
 * @param what is drawn, as in "the choice among tied controls"
 * @param advice the way to rest less on it
 * @param fit the fit that another stream would have given
 */
@Internal
public record Redraw(String what, String advice, int times, Function<RandomStream, Fit> fit) {
    public static final int FEWEST = 20;
    private static final int MOST = 200;
    private static final double STEPS_IN_ALL = 2e8;

    /** How often to repeat a draw of about this many steps. It goes by the data's size, as a clock would not repeat. */
    public static int timesFor(double steps) {
        return (int) Math.max(FEWEST, Math.min(MOST, STEPS_IN_ALL / steps));
    }
}

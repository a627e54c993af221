package org.opchar.core.method;

import org.opchar.core.Internal;

/** Which outcomes are better. */
public enum Direction {
    GREATER,
    LESS;

    /** The effect with its sign chosen so that a benefit is positive. */
    public double benefit(double effect) {
        return this == GREATER ? effect : -effect;
    }

    /** For an estimate that falls as the outcome rises, as a hazard ratio does. */
    @Internal
    public Direction opposite() {
        return this == GREATER ? LESS : GREATER;
    }
}

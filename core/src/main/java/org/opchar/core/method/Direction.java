package org.opchar.core.method;

/** Which outcomes are better. */
public enum Direction {
    GREATER,
    LESS;

    /** The effect with its sign chosen so that a benefit is positive. */
    public double benefit(double effect) {
        return this == GREATER ? effect : -effect;
    }
}

package org.opchar.core.method;

import static java.util.Objects.requireNonNull;

import org.opchar.core.Internal;
import org.opchar.core.text.InputException;

/**
 * What every method is asked.
 *
 * @param alpha a test rejects when its p-value is at most this
 * @param sides 1 or 2
 * @param margin the null hypothesis is that the treatment is worse by at least this much; 0 tests superiority
 * @param confidence the level of two-sided intervals
 */
public record Question(double alpha, int sides, Direction direction, double margin, double confidence) {
    public static final Question DEFAULT = new Question(0.025, 1, Direction.GREATER, 0, 0.95);

    /** Beyond it, the normal quantile loses its digits, and soon becomes infinite. */
    private static final double SMALLEST_TAIL = 1e-15;

    /** An {@link #excess} up to this is rounding error. */
    @Internal
    public static final double ROUNDING = 1e-9;

    @Internal
    public Question {
        requireNonNull(direction, "direction");
        Options.require(alpha > 0 && alpha < 1, "alpha", "between 0 and 1", alpha);
        Options.require(alpha >= SMALLEST_TAIL, "alpha", "at least 1e-15", alpha);
        Options.require(sides == 1 || sides == 2, "sides", "1 or 2", sides);
        Options.require(
                margin >= 0 && Double.isFinite(margin),
                "margin",
                "the size of the largest acceptable loss, 0 or more, whatever the direction",
                margin);
        Options.require(confidence > 0 && confidence < 1, "confidence", "between 0 and 1", confidence);
        Options.require(1 - confidence >= SMALLEST_TAIL, "confidence", "at least 1e-15 below 1", confidence);
        if (sides == 2 && margin > 0) {
            throw new InputException("a test against a margin is one-sided; remove the margin or sides: 2");
        }
    }

    /** How far a true effect lies inside the alternative; 0 or less where the null hypothesis holds. */
    public double excess(double effect) {
        return sides == 2 ? Math.abs(effect) : direction.benefit(effect) + margin;
    }

    public Question withAlpha(double value) {
        return new Question(value, sides, direction, margin, confidence);
    }

    public Question withSides(int value) {
        return new Question(alpha, value, direction, margin, confidence);
    }

    public Question withDirection(Direction value) {
        return new Question(alpha, sides, value, margin, confidence);
    }

    public Question withMargin(double value) {
        return new Question(alpha, sides, direction, value, confidence);
    }

    public Question withConfidence(double value) {
        return new Question(alpha, sides, direction, margin, value);
    }
}

package org.opchar.scenarios.model;

import java.util.Map;
import org.opchar.core.data.Cohort;
import org.opchar.core.method.Direction;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Formula;

/** The treatment effect given to resampled patients in the experimental arm. */
public record Effect(Kind kind, Formula size, Direction direction) {
    /** The ways to state an effect. */
    public enum Kind {
        /** The chance that a failure becomes a success. */
        FLIP,
        /** The change in the rate of outcome 1, made by flipping outcomes one way. */
        RISK_DIFFERENCE,
        /** A constant added to a continuous outcome. */
        SHIFT
    }

    /** An outcome equal to {@code from} flips with the given chance; then {@code shift} is added. */
    record Change(double from, double chance, double shift, double truth) {
        static final Change NONE = new Change(0, 0, 0, 0);

        double apply(double outcome, double uniform) {
            return (outcome == from && uniform < chance ? 1 - from : outcome) + shift;
        }
    }

    /** The truth is the mean change over the source's patients. */
    Change bind(Map<String, Double> parameters, Cohort source) {
        double value = size.value(parameters);
        double rate = source.control().mean();
        return switch (kind) {
            case SHIFT -> new Change(0, 0, value, value);
            case FLIP -> {
                if (!(value >= 0 && value <= 1)) {
                    throw size.error("a chance must be from 0 to 1, but is " + Numbers.format(value));
                }
                yield direction == Direction.GREATER
                        ? new Change(0, value, 0, value * (1 - rate))
                        : new Change(1, value, 0, -value * rate);
            }
            case RISK_DIFFERENCE -> {
                if (!(value >= -rate && value <= 1 - rate)) {
                    throw size.error("a difference of " + Numbers.format(value) + " is impossible in " + source.name()
                            + ", whose rate is " + Numbers.significant(rate, 4));
                }
                yield value > 0
                        ? new Change(0, value / (1 - rate), 0, value)
                        : value < 0 ? new Change(1, -value / rate, 0, value) : Change.NONE;
            }
        };
    }
}

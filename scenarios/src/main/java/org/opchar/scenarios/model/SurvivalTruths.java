package org.opchar.scenarios.model;

import org.opchar.core.method.SurvivalTarget;

/** The true values of a trial's hazard ratios and of the differences between its curves. Safe to share between threads. */
@FunctionalInterface
public interface SurvivalTruths {
    SurvivalTruths UNKNOWN = (target, precise) -> Value.UNKNOWN;
    SurvivalTruths NO_EFFECT = (target, precise) -> Value.ZERO;

    /** With the standard error of its integration; NaN if it is unknown. */
    record Value(double value, double error) {
        public static final Value ZERO = new Value(0, 0);
        static final Value UNKNOWN = new Value(Double.NaN, Double.NaN);
    }

    /** Without {@code precise}, a quick value with a larger error will do. */
    Value of(SurvivalTarget target, boolean precise);
}

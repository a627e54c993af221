package org.opchar.core.method;

import org.opchar.core.data.OutcomeKind;

/** What an estimate estimates. Both are average effects in the trial's population, experimental minus control. */
public enum Estimand {
    RISK_DIFFERENCE,
    MEAN_DIFFERENCE;

    /** The average treatment effect for this kind of outcome. */
    public static Estimand averageEffect(OutcomeKind kind) {
        return switch (kind) {
            case BINARY -> RISK_DIFFERENCE;
            case CONTINUOUS -> MEAN_DIFFERENCE;
        };
    }
}

package org.opchar.core.method;

import org.opchar.core.data.OutcomeKind;

/** What an estimate estimates, experimental against control. The differences are averages over the trial's population. */
public enum Estimand {
    RISK_DIFFERENCE,
    MEAN_DIFFERENCE,
    /** Given the covariates. No scenario has a truth for it. */
    LOG_ODDS_RATIO,
    /** The difference in mean log time. */
    LOG_TIME_RATIO,
    /** Negative if times are longer. A scenario has a truth for it only if the method is built in. */
    LOG_HAZARD_RATIO,
    /** The difference in mean time up to a horizon. */
    RMST_DIFFERENCE,
    /** The difference in the chance of lasting beyond a horizon. */
    SURVIVAL_DIFFERENCE,
    /** None of these. It has no truth, and is taken to grow with the outcome. */
    OTHER;

    /** The average treatment effect for this kind of outcome. */
    public static Estimand averageEffect(OutcomeKind kind) {
        return switch (kind) {
            case BINARY -> RISK_DIFFERENCE;
            case CONTINUOUS -> MEAN_DIFFERENCE;
            case TIME_TO_EVENT -> LOG_TIME_RATIO;
        };
    }
}

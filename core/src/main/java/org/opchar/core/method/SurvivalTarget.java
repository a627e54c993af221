package org.opchar.core.method;

import java.util.Optional;
import org.opchar.core.Internal;

/**
 * All that decides the true value of a survival method's estimate, where that is not the scenario's average effect.
 *
 * @param adjusted whether a hazard ratio is given the covariates that methods see
 * @param horizon of a difference; 0 for a hazard ratio
 */
@Internal
public record SurvivalTarget(Estimand estimand, boolean adjusted, double horizon) {
    public static Optional<SurvivalTarget> hazardRatio(boolean adjusted) {
        return Optional.of(new SurvivalTarget(Estimand.LOG_HAZARD_RATIO, adjusted, 0));
    }

    public boolean isHazardRatio() {
        return estimand == Estimand.LOG_HAZARD_RATIO;
    }
}

package org.opchar.core.script;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.NamedOptions;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Estimand;
import org.opchar.core.method.SurvivalTarget;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;

/** What a script may say that its method estimates. */
public enum ScriptEstimand {
    RISK_DIFFERENCE(Estimand.RISK_DIFFERENCE, OutcomeKind.BINARY),
    LOG_ODDS_RATIO(Estimand.LOG_ODDS_RATIO, OutcomeKind.BINARY),
    MEAN_DIFFERENCE(Estimand.MEAN_DIFFERENCE, OutcomeKind.CONTINUOUS),
    LOG_TIME_RATIO(Estimand.LOG_TIME_RATIO, OutcomeKind.TIME_TO_EVENT),
    /** It has no truth, which would depend on the covariates that the model holds. */
    LOG_HAZARD_RATIO(Estimand.LOG_HAZARD_RATIO, OutcomeKind.TIME_TO_EVENT),
    MARGINAL_LOG_HAZARD_RATIO(Estimand.LOG_HAZARD_RATIO, OutcomeKind.TIME_TO_EVENT),
    CONDITIONAL_LOG_HAZARD_RATIO(Estimand.LOG_HAZARD_RATIO, OutcomeKind.TIME_TO_EVENT),
    RMST_DIFFERENCE(Estimand.RMST_DIFFERENCE, OutcomeKind.TIME_TO_EVENT),
    SURVIVAL_DIFFERENCE(Estimand.SURVIVAL_DIFFERENCE, OutcomeKind.TIME_TO_EVENT),
    OTHER(Estimand.OTHER, null);

    static final String HORIZON = "horizon";

    final Estimand estimand;
    private final @Nullable OutcomeKind kind;

    ScriptEstimand(Estimand estimand, @Nullable OutcomeKind kind) {
        this.estimand = estimand;
        this.kind = kind;
    }

    /** Times have no usual scale, and the common ones differ in sign, so none is assumed. */
    static ScriptEstimand assumed(OutcomeKind kind) {
        return switch (kind) {
            case BINARY -> RISK_DIFFERENCE;
            case CONTINUOUS -> MEAN_DIFFERENCE;
            case TIME_TO_EVENT -> OTHER;
        };
    }

    String key() {
        return Keywords.of(this);
    }

    boolean suits(OutcomeKind outcome) {
        return kind == null || kind == outcome;
    }

    boolean hasHorizon() {
        return this == RMST_DIFFERENCE || this == SURVIVAL_DIFFERENCE;
    }

    /** Whether a study's margin, which is a difference, is on its scale. */
    boolean takesMargin() {
        return this == RISK_DIFFERENCE || this == MEAN_DIFFERENCE || hasHorizon();
    }

    Optional<SurvivalTarget> target(NamedOptions options) {
        if (this == MARGINAL_LOG_HAZARD_RATIO || this == CONDITIONAL_LOG_HAZARD_RATIO) {
            return SurvivalTarget.hazardRatio(this == CONDITIONAL_LOG_HAZARD_RATIO);
        }
        return hasHorizon()
                ? Optional.of(new SurvivalTarget(estimand, false, options.number(HORIZON)))
                : Optional.empty();
    }

    void requireFit(Set<OutcomeKind> outcomes, NamedOptions options) {
        if (kind != null && !outcomes.contains(kind)) {
            throw new InputException("the estimand " + key() + " is for a " + kind.words()
                    + " outcome, which is not among the method's outcomes");
        }
        if (hasHorizon()
                && options.all().stream()
                        .noneMatch(option -> option.name().equals(HORIZON) && option.value() instanceof Double)) {
            throw new InputException("the estimand " + key() + " needs an option " + HORIZON
                    + ", the time at which the curves are compared");
        }
    }
}

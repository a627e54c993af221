package org.opchar.core.builtin.survival;

import java.util.List;
import java.util.Optional;
import org.opchar.core.builtin.common.NamedMethod;
import org.opchar.core.method.Question;
import org.opchar.core.method.SurvivalTarget;
import org.opchar.core.method.Traits;
import org.opchar.core.models.outcome.HazardQuestion;
import org.opchar.core.models.outcome.SurvivalAnalyses;

/** What the methods that borrow for a time to an event share. */
public abstract class SurvivalBorrowing<O extends Record> extends NamedMethod<O> {
    static final Traits OF_HAZARDS = SurvivalAnalyses.TESTS.with(
            Traits.Trait.ESTIMATES, Traits.Trait.NEEDS_COMPLETE_COVARIATES, Traits.Trait.BORROWS);

    /** A standard error up to this is rounding error. */
    static final double NO_SPREAD = 1e-12;

    SurvivalBorrowing(String id, String summary, String source) {
        super(id, summary, source);
    }

    @Override
    public Optional<List<String>> covariates(O options) {
        return options instanceof HazardOptions hazard && hazard.adjust() ? Optional.empty() : Optional.of(List.of());
    }

    @Override
    public double nullEffect(O options, Question question) {
        return options instanceof HazardOptions hazard
                ? new HazardQuestion(question, hazard.hrMargin()).nullEffect()
                : 0;
    }

    @Override
    public Optional<SurvivalTarget> target(O options) {
        return options instanceof HazardOptions hazard ? SurvivalTarget.hazardRatio(hazard.adjust()) : Optional.empty();
    }

    @Override
    public String meaning(String quantity) {
        return switch (quantity) {
            case "log_hr" -> "the log hazard ratio, experimental against control";
            case "hazard_ratio" -> "its exponential";
            case "prob_benefit" -> "the posterior probability that the null hypothesis is false";
            case "weight_sum" -> "the sum of the external patients' weights";
            case "n_intervals" -> "the pieces of the baseline hazard that have an event";
            case "drift_mean" ->
                "the posterior mean of the log hazard ratio of external patients against the trial's controls";
            case "posterior_vague_weight" -> "the posterior weight of the prior's vague part";
            case "n_borrowed" -> "the external patients pooled";
            case "rmst_arm1" -> "the experimental arm's mean time up to the horizon";
            case "rmst_arm0" -> "the controls' mean time up to the horizon";
            case "survival_arm1" -> "the share of the experimental arm that lasts beyond the horizon";
            case "survival_arm0" -> "the share of the controls that lasts beyond the horizon";
            default -> "";
        };
    }

    static Optional<String> lacking(String option, Optional<Double> value) {
        return value.isEmpty()
                ? Optional.of("needs the option " + option + ", which has no default")
                : Optional.empty();
    }
}

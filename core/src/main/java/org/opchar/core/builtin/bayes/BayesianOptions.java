package org.opchar.core.builtin.bayes;

import java.util.Map;
import java.util.Optional;
import org.opchar.core.method.Options;

/** The options that all these methods have. */
interface BayesianOptions {
    String TREATED = "the experimental arm's prior, as in beta(0.5, 1) or normal(0, 100); auto is the initial one";
    String OUTCOME_SD = "a continuous outcome's SD, taken as known; auto estimates it in each study";
    String DELTA = "the benefit that a success must exceed";
    String INITIAL = "the prior before any data; auto is beta(1, 1) for a rate, and flat for a mean";

    Optional<PriorSpec> treatedPrior();

    Optional<Double> outcomeSd();

    double delta();

    /** The priors given, by their options' names. */
    default Map<String, Optional<PriorSpec>> controlPriors() {
        return Map.of();
    }

    default Optional<PriorSpec> initialPrior() {
        return Optional.empty();
    }

    /** The SD between studies that the options state, if they do, by the option that gives it its units. */
    default Map<String, Double> betweenStudies() {
        return Map.of();
    }

    static void require(Optional<Double> outcomeSd, double delta) {
        outcomeSd.ifPresent(value -> requireScale(value, "outcome_sd"));
        Options.require(delta >= 0, "delta", "0 or more, whatever the direction", delta);
    }

    static void requireScale(double value, String name) {
        Options.require(value >= 1e-50 && value <= 1e50, name, "above 0, from 1e-50 to 1e50", value);
    }

    static void requireShare(double value, String name) {
        Options.require(value >= 0 && value <= 1, name, "from 0 to 1", value);
    }
}

package org.opchar.core.builtin.bayes;

import java.util.Map;
import java.util.function.DoubleFunction;

/** One method's way from the external studies to a prior for the controls. Thread-safe. */
interface Borrowing {
    /** Data that give the same prior should give the same result here, so that they share the work. */
    default Totals.External reduce(Totals.External external) {
        return external.pooled();
    }

    Mixture prior(Totals.External external);

    /** Whether there is anything to borrow. */
    default boolean varies(Totals.External external) {
        return !external.studies().isEmpty();
    }

    /** What the weight is called that {@link #withWeight} varies. */
    default String weightName() {
        return "Prior weight on the informative part";
    }

    /** The prior without any vague part of its own. */
    default Mixture informative(Totals.External external) {
        return prior(external);
    }

    /** By the weight, from 0 to 1, the prior of the sensitivity analysis. */
    default DoubleFunction<Mixture> withWeight(Totals.External external) {
        Mixture prior = informative(external);
        return weight -> robust(prior, external, 1 - weight);
    }

    /** More about the prior, for a real trial. */
    default Map<String, Double> describe(Totals.External external) {
        return Map.of();
    }

    /** Uniform for a rate, and flat for a mean. */
    static MixtureComponent ignorance(Totals.External external) {
        return external.isBinary() ? BetaComponent.UNIFORM : NormalComponent.FLAT;
    }

    /** The vague part is Beta(1, 1), or a normal at the prior's mean that is worth one patient. */
    static Mixture robust(Mixture prior, Totals.External external, double vagueWeight) {
        if (external.isBinary()) {
            return prior.robust(vagueWeight, BetaComponent.UNIFORM);
        }
        return prior.problem().isPresent()
                ? prior
                : prior.robust(vagueWeight, new NormalComponent(prior.law().mean(), external.variance()));
    }
}

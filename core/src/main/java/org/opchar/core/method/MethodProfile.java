package org.opchar.core.method;

import org.opchar.core.Internal;

/**
 * What a reader needs to choose a method.
 *
 * @param name in words, as a statistician would search for it
 * @param advice when to pick it, as a sentence or two
 * @param paper where it is published, if its {@link Method#source} does not say
 */
@Internal
public record MethodProfile(Family family, String name, String advice, String paper) {
    /** In the order in which they are listed. */
    public enum Family {
        TRIAL_ALONE("The trial alone"),
        POOLING("Pooling and hierarchical models"),
        PROPENSITY("Propensity scores"),
        CAUSAL("Standardisation, doubly robust estimators and balancing"),
        BAYESIAN("Bayesian priors"),
        GUARANTEED("Tests with a guarantee on type I error"),
        SURVIVAL("Standard analyses of a time to an event"),
        SURVIVAL_BORROWING("Borrowing for a time to an event"),
        SINGLE_ARM("Single-arm trials"),
        OWN("Your own methods"),
        COMPARATORS("The papers' comparators, kept to reproduce their results");

        private final String title;

        Family(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }

        public MethodProfile profile(String name, String advice) {
            return profile(name, advice, "");
        }

        public MethodProfile profile(String name, String advice, String paper) {
            return new MethodProfile(this, name, advice, paper);
        }
    }
}

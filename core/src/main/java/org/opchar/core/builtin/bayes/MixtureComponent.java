package org.opchar.core.builtin.bayes;

/** One component of a {@link Mixture}. */
interface MixtureComponent {
    /** A posterior, with the log marginal likelihood but for a term that depends on the data alone. */
    record Updated(MixtureComponent part, double logMarginal) {}

    /** The arm has at least one patient. */
    Updated update(Arm arm);

    boolean isProper();
}

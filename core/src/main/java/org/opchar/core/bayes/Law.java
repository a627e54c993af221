package org.opchar.core.bayes;

/** The distribution of one arm's rate or mean. */
interface Law extends Spread {
    double density(double x);

    /** That of this less an independent one of the same kind. */
    Spread minus(Law other);
}

package org.opchar.core.builtin.bayes;

/** The distribution of one arm's rate or mean. */
interface ArmDistribution extends ContinuousDistribution {
    double density(double x);

    /** The variance on a scale where one patient's information does not depend on the value: for a rate p, that of asin(sqrt(p)). */
    double stableVariance();

    /** That of this less an independent one of the same kind. */
    ContinuousDistribution minus(ArmDistribution other);
}

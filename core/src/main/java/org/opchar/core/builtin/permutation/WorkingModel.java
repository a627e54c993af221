package org.opchar.core.builtin.permutation;

/** A Bayesian model of one data set, for any assignment of its trial. Not thread-safe. */
interface WorkingModel {
    Posterior score(Assignment assignment);

    /** The same, where it need only be held against a level. The assignment must stay as it is until then. */
    default Scored sketch(Assignment assignment) {
        return score(assignment);
    }

    /** The posterior SD of the mean effect over the trial's patients. */
    double deviationOfMean(Assignment assignment);

    /** About how many numbers each posterior holds. */
    long footprint();
}

package org.opchar.core.builtin.permutation;

/** An assignment as a test sees it: something to hold against the observed statistic. */
interface Scored {
    /** Whether its statistic is at least the level, or cannot be worked out. */
    boolean reaches(double level, PermutationSettings.Statistic statistic, double threshold, double[] shares);
}

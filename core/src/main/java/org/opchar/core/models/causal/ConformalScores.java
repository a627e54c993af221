package org.opchar.core.models.causal;

/**
 * How like the trial's controls each external patient is, by the jackknife+ of Barber, Cand&egrave;s, Ramdas and Tibshirani (2021),
 * doi:10.1214/20-AOS1965. Each control is left out in turn, and both that control and the external patient get a score of how badly they
 * fit the remaining ones.
 */
public interface ConformalScores {
    /** Scores no further apart than this, in the outcome's or the covariates' SDs, are equal. */
    double SLACK = 1e-9;

    /** For each external patient, whether at least so many controls have a score of their own that is at least that patient's. */
    boolean[] keeps(Groups groups, int needed);
}

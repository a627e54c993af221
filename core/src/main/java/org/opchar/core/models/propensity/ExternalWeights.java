package org.opchar.core.models.propensity;

import java.util.Arrays;
import java.util.Optional;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Wald;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.text.Keywords;

/** What each external patient counts for, where a trial patient counts for 1. */
public enum ExternalWeights implements Keywords.Hyphenated {
    /** 1. */
    NONE,
    /** The fitted odds o of being in the trial: see {@link OddsWeights}. They add up to about the trial's size. */
    ODDS,
    /** o &Sigma;o / &Sigma;o&sup2;, which add up to Kish's effective size, and so to no more than the patients' number. */
    SCALED_ODDS;

    public static final Fit.Failure NO_OVERLAP = new Fit.Failure("no overlap");

    /** Weights that add up to less mean no overlap. */
    public static final double LEAST_SUM = 1e-6;

    /** Odds below this tend to 0 under separation, and have only the value at which the iteration stopped. */
    private static final double SEPARATED = 1e-9;

    private static final Dataset.Derivation<Optional<double[]>> FITTED =
            data -> OddsWeights.of(data, Optional.empty(), 1);

    /** Why these data have no such weights, if they have none. */
    public Optional<Fit> failure(Dataset data, double a0) {
        if (isFlat(data, a0)) {
            return Optional.empty();
        }
        Optional<double[]> odds = data.derive(FITTED);
        if (odds.isEmpty()) {
            return Optional.of(Wald.PROPENSITY_NOT_CONVERGED);
        }
        return Vectors.sum(odds.get(), data.trial().size(), data.patients()) < LEAST_SUM
                ? Optional.of(NO_OVERLAP)
                : Optional.empty();
    }

    /** A weight for each of the {@link PatientRows}, where those of external patients are multiplied by a0. There must be no {@link #failure}. */
    public double[] of(Dataset data, double a0) {
        int trial = data.trial().size();
        double[] weights = Vectors.ones(data.patients());
        if (isFlat(data, a0)) {
            Arrays.fill(weights, trial, weights.length, a0);
            return weights;
        }
        double[] odds = data.derive(FITTED).orElseThrow();
        double sum = 0;
        double squares = 0;
        for (int row = trial; row < weights.length; row++) {
            sum += odds[row];
            squares += odds[row] * odds[row];
        }
        double factor = this == ODDS ? a0 : a0 * sum / squares;
        for (int row = trial; row < weights.length; row++) {
            weights[row] = odds[row] < SEPARATED ? 0 : factor * odds[row];
        }
        return weights;
    }

    private boolean isFlat(Dataset data, double a0) {
        return this == NONE || a0 == 0 || data.externals().isEmpty();
    }
}

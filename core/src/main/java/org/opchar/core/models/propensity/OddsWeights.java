package org.opchar.core.models.propensity;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.opchar.core.data.Dataset;
import org.opchar.core.models.regression.PatientLogistic;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/** Weights that make the external patients resemble the trial's. */
public final class OddsWeights {
    private OddsWeights() {}

    /**
     * Each patient's fitted log odds of being in the trial, from one fit that all methods share. Empty if it does not converge.
     *
     * @param covariates empty for all
     */
    public record Propensity(Optional<List<String>> covariates) implements Dataset.Blind<Optional<double[]>> {
        public static final Propensity OF_ALL = new Propensity(Optional.empty());

        @Override
        public Optional<double[]> from(Dataset data) {
            PatientRows rows = PatientRows.of(data);
            double[] inTrial = new double[rows.size()];
            Arrays.fill(inTrial, 0, rows.trialSize(), 1);
            PatientLogistic model = new PatientLogistic(rows.matrix(covariates), inTrial);
            return model.converged() ? Optional.of(model.logOdds()) : Optional.empty();
        }
    }

    /**
     * 1 for a trial patient, and for an external one a multiple of the fitted odds of being in the trial. Empty if that
     * logistic model does not converge.
     */
    public static Optional<double[]> of(Dataset data, Optional<List<String>> covariates, double multiplier) {
        double[] weights = Vectors.ones(data.patients());
        if (data.externals().isEmpty()) {
            return Optional.of(weights);
        }
        return data.derive(new Propensity(covariates)).map(logOdds -> {
            for (int row = data.trial().size(); row < weights.length; row++) {
                weights[row] = multiplier * PortableMath.exp(logOdds[row]);
            }
            return weights;
        });
    }
}

package org.opchar.core.models.propensity;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.opchar.core.models.regression.PatientLogistic;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.PortableMath;

/** Weights that make the external patients resemble the trial's. */
public final class OddsWeights {
    private OddsWeights() {}

    /**
     * 1 for a trial patient, and for an external one a multiple of the fitted odds of being in the trial. Empty if that
     * logistic model does not converge.
     */
    public static Optional<double[]> of(PatientRows rows, Optional<List<String>> covariates, double multiplier) {
        double[] weights = new double[rows.size()];
        Arrays.fill(weights, 0, rows.trialSize(), 1);
        if (rows.size() > rows.trialSize()) {
            PatientLogistic model = new PatientLogistic(rows.matrix(covariates), weights);
            if (!model.converged()) {
                return Optional.empty();
            }
            double[] logOdds = model.logOdds();
            for (int row = rows.trialSize(); row < rows.size(); row++) {
                weights[row] = multiplier * PortableMath.exp(logOdds[row]);
            }
        }
        return Optional.of(weights);
    }
}

package org.opchar.core.builtin.propensity;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.opchar.core.builtin.common.ComparatorMethod;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.DescribedFitter;
import org.opchar.core.method.Fit;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Wald;
import org.opchar.core.models.propensity.OddsWeights;
import org.opchar.core.models.propensity.WeightDiagnostics;
import org.opchar.core.models.regression.PatientRows;

/**
 * {@code ipw}: the difference between the treated patients' mean and the weighted mean of all controls, with the HC3
 * variance. An external patient has weight e / (1 - e) times n_external / n_trial, where e is the fitted probability of being
 * in the trial, so that the weights add up to about the number of external patients.
 */
public final class InverseWeighting implements ComparatorMethod<ComparatorMethod.Adjustment> {
    @Override
    public String id() {
        return "ipw";
    }

    @Override
    public String summary() {
        return "difference of means with external patients weighted by their propensity odds";
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.COMPARATORS.profile(
                "Inverse probability weighting",
                "Ren et al. compare the permutation test with it. It has no outcome model, so the propensity model must be right.");
    }

    @Override
    public Traits traits() {
        return ESTIMATES;
    }

    @Override
    public Adjustment defaults() {
        return new Adjustment(Optional.empty());
    }

    @Override
    public Optional<List<String>> covariates(Adjustment options) {
        return options.covariates();
    }

    @Override
    public Fitter prepare(Adjustment options, Question question) {
        Function<Dataset, Optional<double[]>> weights = data -> OddsWeights.of(
                data,
                options.covariates(),
                (double) (data.patients() - data.trial().size()) / data.trial().size());
        return new DescribedFitter(
                (data, random) -> weights.apply(data)
                        .map(each -> compare(PatientRows.of(data), each, question))
                        .orElse(Wald.PROPENSITY_NOT_CONVERGED),
                (data, random, fit) ->
                        WeightDiagnostics.of(data, weights.apply(data).orElseThrow()));
    }

    private static Fit compare(PatientRows rows, double[] weights, Question question) {
        double[] totals = new double[2];
        double[] sums = new double[2];
        for (int row = 0; row < weights.length; row++) {
            totals[(int) rows.arms()[row]] += weights[row];
            sums[(int) rows.arms()[row]] += weights[row] * (rows.outcomes()[row] - rows.outcomes()[0]);
        }
        double variance = 0;
        for (int row = 0; row < weights.length; row++) {
            int arm = (int) rows.arms()[row];
            double leverage = weights[row] / totals[arm];
            double influence =
                    leverage * (rows.outcomes()[row] - rows.outcomes()[0] - sums[arm] / totals[arm]) / (1 - leverage);
            variance += influence * influence;
        }
        return Wald.normal(question, sums[1] / totals[1] - sums[0] / totals[0], Math.sqrt(variance));
    }
}

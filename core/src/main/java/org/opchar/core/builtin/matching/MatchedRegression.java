package org.opchar.core.builtin.matching;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.opchar.core.builtin.common.ComparatorMethod;
import org.opchar.core.method.DescribedFitter;
import org.opchar.core.method.Fit;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.PatientsUsed;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Wald;
import org.opchar.core.models.matching.GreedyMatching;
import org.opchar.core.models.matching.Ties;
import org.opchar.core.models.propensity.Balance;
import org.opchar.core.models.propensity.WeightDiagnostics;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.LeastSquares;
import org.opchar.core.models.regression.PatientLogistic;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Sample;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;

/**
 * {@code matching}: in falling order of their fitted probability of treatment, the treated each take the nearest unused
 * control, from the trial or outside. The pairs are regressed on the covariates, centred at the treated means, the arm and
 * their products. The arm's slope gets the HC1 variance, clustered by pair.
 */
public final class MatchedRegression implements ComparatorMethod<ComparatorMethod.Adjustment> {
    @Override
    public String id() {
        return "matching";
    }

    @Override
    public String summary() {
        return "linear regression on pairs matched greedily by propensity score";
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.COMPARATORS.profile(
                "Greedy propensity matching",
                "Ren et al. compare the permutation test with it. It treats the trial's controls like external ones.");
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
        Fitter fitter = (data, random) -> {
            PatientRows rows = PatientRows.of(data);
            return match(rows, options, random)
                    .map(GreedyMatching::rows)
                    .map(matched -> regress(
                            Vectors.gather(rows.matrix(options.covariates()), matched),
                            Vectors.gather(rows.arms(), matched),
                            Vectors.gather(rows.outcomes(), matched),
                            question))
                    .orElse(Wald.PROPENSITY_NOT_CONVERGED);
        };
        return new DescribedFitter(fitter, (data, random, fit) -> {
            PatientRows rows = PatientRows.of(data);
            GreedyMatching matching = match(rows, options, random).orElseThrow();
            return Ties.describe(
                            matching.tied(),
                            matching.rows().length / 2,
                            rows.inArm(0).length,
                            other -> fitter.fit(data, other))
                    .with(PatientsUsed.of(data, matching.rows()))
                    .plus(WeightDiagnostics.of(data, Balance.equalWeights(rows, matching.rows())));
        });
    }

    /** Empty if the propensity model does not converge. */
    private static Optional<GreedyMatching> match(PatientRows rows, Adjustment options, RandomStream random) {
        PatientLogistic model = new PatientLogistic(rows.matrix(options.covariates()), rows.arms());
        return model.converged()
                ? Optional.of(new GreedyMatching(
                        Arrays.stream(model.logOdds()).map(PortableMath::expit).toArray(), rows.arms(), random))
                : Optional.empty();
    }

    private static Fit regress(double[][] covariates, double[] arms, double[] outcomes, Question question) {
        int pairs = arms.length / 2;
        double[][] products = Arrays.stream(covariates)
                .map(column -> ComparatorMethod.timesArm(
                        column, Sample.of(column, 0, pairs).mean(), arms))
                .toArray(double[][]::new);
        LeastSquares fit = LeastSquares.of(Basis.join(Basis.join(covariates, products), arms), arms.length, outcomes);
        if (!fit.identifiesLast()) {
            return Wald.UNIDENTIFIED;
        }
        double[] influences = fit.lastInfluences();
        double variance = 0;
        for (int pair = 0; pair < pairs; pair++) {
            double both = influences[pair] + influences[pairs + pair];
            variance += both * both;
        }
        return Wald.normal(
                question,
                fit.lastSlope(),
                Math.sqrt(variance * pairs / (pairs - 1) * (arms.length - 1) / fit.residualDegrees()));
    }
}

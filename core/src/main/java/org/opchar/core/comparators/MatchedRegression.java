package org.opchar.core.comparators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.opchar.core.matching.GreedyMatching;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Wald;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Sample;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.regression.Basis;
import org.opchar.core.regression.LeastSquares;
import org.opchar.core.regression.PatientLogistic;
import org.opchar.core.regression.PatientRows;

/**
 * {@code matching}: in falling order of their fitted probability of treatment, the treated each take the nearest unused
 * control, from the trial or outside. The pairs are regressed on the covariates, centred at the treated means, the arm and
 * their products. The arm's slope gets the HC1 variance, clustered by pair.
 */
public final class MatchedRegression implements RenComparator<RenComparator.Adjustment> {
    @Override
    public String id() {
        return "matching";
    }

    @Override
    public String summary() {
        return "linear regression on pairs matched greedily by propensity score";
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
        return (data, random) -> {
            PatientRows rows = PatientRows.of(data);
            double[][] covariates = rows.matrix(options.covariates());
            PatientLogistic model = new PatientLogistic(covariates, rows.arms());
            if (!model.converged()) {
                return Wald.PROPENSITY_NOT_CONVERGED;
            }
            int[] matched = GreedyMatching.pairs(
                    Arrays.stream(model.logOdds()).map(PortableMath::expit).toArray(), rows.arms());
            return regress(
                    Vectors.gather(covariates, matched),
                    Vectors.gather(rows.arms(), matched),
                    Vectors.gather(rows.outcomes(), matched),
                    question);
        };
    }

    private static Fit regress(double[][] covariates, double[] arms, double[] outcomes, Question question) {
        int pairs = arms.length / 2;
        double[][] products = Arrays.stream(covariates)
                .map(column -> RenComparator.timesArm(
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

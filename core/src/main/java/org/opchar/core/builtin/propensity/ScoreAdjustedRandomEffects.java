package org.opchar.core.builtin.propensity;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.opchar.core.builtin.common.RiskDifferenceMethod;
import org.opchar.core.builtin.pooling.RandomEffects;
import org.opchar.core.builtin.pooling.RandomEffects.Settings;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Traits.Trait;
import org.opchar.core.method.Wald;
import org.opchar.core.models.cells.BlindCells;
import org.opchar.core.models.cells.Cells;
import org.opchar.core.models.cells.CollapsedData;
import org.opchar.core.models.cells.PooledRows;
import org.opchar.core.models.outcome.MixedAnalysis;
import org.opchar.core.models.outcome.RiskDifferenceInference;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.MultinomialFit;
import org.opchar.core.numerics.Vectors;

/**
 * {@code ps-re}: {@link RandomEffects} with one more column per study, the log odds of belonging to it under a
 * multinomial model of study on the covariates. Columns that depend on earlier ones are dropped.
 */
public final class ScoreAdjustedRandomEffects implements RiskDifferenceMethod<Settings> {
    private static final Dataset.Blind<Optional<double[][]>> BASIS =
            data -> Optional.ofNullable(basisWithScores(BlindCells.of(data).pooled()));

    @Override
    public String id() {
        return "ps-re";
    }

    @Override
    public String summary() {
        return "re, also adjusted for generalised propensity scores";
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.PROPENSITY.profile(
                "Propensity-adjusted random effects",
                "Use it with several external studies whose covariates differ. Its results are usually close to those of plain random effects.");
    }

    @Override
    public Traits traits() {
        return RiskDifferenceInference.REGRESSION_TRAITS.with(Trait.BORROWS);
    }

    @Override
    public Settings defaults() {
        return Settings.DEFAULT;
    }

    @Override
    public List<String> quantities(Settings options) {
        return List.of("gamma", "gamma_se", "sigma", "ps_columns");
    }

    @Override
    public Fitter prepare(Settings options, Question question) {
        MixedAnalysis analysis = new MixedAnalysis(question, options.penaltyShape(), options.penaltyRate());
        return (data, random) -> {
            PooledRows rows = CollapsedData.pooled(data);
            double[][] basis = data.derive(BASIS).orElse(null);
            if (basis == null) {
                return Wald.PROPENSITY_NOT_CONVERGED;
            }
            return analysis.fit(rows, basis, data.trial()).and(basis.length - rows.basis.length);
        };
    }

    /** Null if the multinomial model does not converge. */
    private static double @Nullable [][] basisWithScores(PooledRows rows) {
        Cells cells = rows.cells;
        int patterns = cells.patterns.count();
        // With two studies the scores are linear in the covariates, and a saturated design has room for nothing.
        if (cells.studies() <= 2 || rows.basis.length + 1 == patterns) {
            return rows.basis;
        }
        double[][] counts = Vectors.zeros(cells.studies(), patterns);
        int[] rowOfPattern = new int[patterns];
        for (int study = 0; study < counts.length; study++) {
            for (int cell = cells.studyStarts[study]; cell < cells.studyStarts[study + 1]; cell++) {
                counts[study][cells.pattern[cell]] += cells.patients[cell];
                rowOfPattern[cells.pattern[cell]] = rows.ofCell[cell];
            }
        }
        double[][] covariates = Vectors.gather(rows.basis, rowOfPattern);
        MultinomialFit fit = MultinomialFit.of(covariates, counts);
        if (!fit.converged()) {
            return null;
        }
        double[][] byPattern = Basis.join(covariates, fit.logOddsAgainstRest());
        return Vectors.gather(Basis.orthonormalise(byPattern, fit.patients()), rows.pattern);
    }
}

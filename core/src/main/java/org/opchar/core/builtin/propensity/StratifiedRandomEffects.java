package org.opchar.core.builtin.propensity;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.builtin.common.RiskDifferenceMethod;
import org.opchar.core.builtin.pooling.RandomEffects;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.method.Added;
import org.opchar.core.method.DescribedFitter;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.method.PatientsUsed;
import org.opchar.core.method.Question;
import org.opchar.core.method.Redraw;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Traits.Trait;
import org.opchar.core.method.Wald;
import org.opchar.core.models.cells.Cells;
import org.opchar.core.models.cells.PooledRows;
import org.opchar.core.models.outcome.MixedAnalysis;
import org.opchar.core.models.outcome.RiskDifferenceInference;
import org.opchar.core.models.propensity.StratifiedSample;
import org.opchar.core.models.propensity.WeightDiagnostics;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;

/**
 * {@code pss-re}: takes from each external study the same number of patients in every propensity stratum of the trial,
 * then applies {@link RandomEffects} to the trial and those taken.
 *
 * <p>With L the smallest of the study's stratum counts, each stratum gives L patients at random. If they are spaced instead, a
 * stratum of m patients gives those at zero-based positions floor((2j + 1) m / (2L)), j = 0 to L - 1, in input order.
 */
public final class StratifiedRandomEffects implements RiskDifferenceMethod<StratifiedRandomEffects.Settings> {
    private static final int MOST_STRATA = 1000;

    /** Which of a stratum's patients are taken. */
    public enum Selection {
        RANDOM,
        SPACED
    }

    /** The options of {@code pss-re}. */
    public record Settings(
            @Option(value = "number of propensity strata, cut at quantiles of the trial's scores", synonym = "strata")
            int nStrata,

            @Option(MixedAnalysis.SHAPE_MEANING) double penaltyShape,
            @Option(MixedAnalysis.RATE_MEANING) double penaltyRate,

            @Added @Option("random, or spaced to take a stratum's patients at even steps in the order of the rows")
            Selection selection) {
        public Settings {
            Options.require(nStrata >= 1 && nStrata <= MOST_STRATA, "n_strata", "from 1 to " + MOST_STRATA, nStrata);
            MixedAnalysis.requireValidPenalty(penaltyShape, penaltyRate);
        }
    }

    @Override
    public String id() {
        return "pss-re";
    }

    @Override
    public String summary() {
        return "re, on external patients selected evenly across propensity strata";
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.PROPENSITY.profile(
                "Propensity-stratified random effects",
                "Use it to balance the external patients before a random-effects model. It discards some of them at random.");
    }

    @Override
    public Traits traits() {
        return RiskDifferenceInference.REGRESSION_TRAITS.with(Trait.BORROWS);
    }

    @Override
    public Settings defaults() {
        return new Settings(5, MixedAnalysis.DEFAULT_SHAPE, MixedAnalysis.DEFAULT_RATE, Selection.RANDOM);
    }

    @Override
    public List<String> quantities(Settings options) {
        return List.of("gamma", "gamma_se", "sigma", "n_borrowed");
    }

    @Override
    public Fitter prepare(Settings options, Question question) {
        MixedAnalysis analysis = new MixedAnalysis(question, options.penaltyShape(), options.penaltyRate());
        Fitter fitter = (data, random) -> fit(analysis, data, data.derive(rule(options, random)));
        return new DescribedFitter(fitter, (data, random, fit) -> {
            StratifiedSample sample = data.derive(rule(options, random)).orElseThrow();
            double[] weights = sample.weights();
            int tied = sample.tied();
            int borrowed = (int) fit.quantity(quantities(options).indexOf("n_borrowed"));
            Details details = new Details(Map.of("n_tied", (double) tied), List.of())
                    .with(PatientsUsed.trialAnd(data, fit.fallback() == null ? borrowed : 0))
                    .plus(fit.fallback() == null ? WeightDiagnostics.of(data, weights) : Details.NONE);
            return tied == 0 || options.selection() == Selection.SPACED
                    ? details
                    : details.with(new Redraw(
                            "the choice of external patients within strata",
                            "use re or ps-re, which keep them all",
                            Redraw.timesFor(1000.0 * data.patients()),
                            other -> fit(analysis, data, rule(options, other).from(data))));
        });
    }

    @Override
    public List<String> notes(Settings options, Question question, Layout layout) {
        return options.selection() == Selection.SPACED
                ? List.of("with selection = spaced, the order of the rows decides who is borrowed")
                : List.of();
    }

    private static StratifiedSample.Rule rule(Settings options, RandomStream random) {
        return new StratifiedSample.Rule(options.nStrata(), options.selection() == Selection.RANDOM ? random : null);
    }

    private static Fit fit(MixedAnalysis analysis, Dataset data, Optional<StratifiedSample> sample) {
        if (sample.isEmpty()) {
            return Wald.PROPENSITY_NOT_CONVERGED;
        }
        PooledRows rows = sample.get().cells().withOutcomes(data);
        Cells cells = rows.cells;
        return analysis.fit(rows, rows.basis, data.trial())
                .and(Vectors.sum(cells.patients, cells.trialCells(), cells.size()));
    }
}

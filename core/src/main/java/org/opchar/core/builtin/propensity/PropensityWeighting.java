package org.opchar.core.builtin.propensity;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.opchar.core.builtin.common.RiskDifferenceMethod;
import org.opchar.core.cautions.CloseCalls;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.DescribedFitter;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.method.PatientsUsed;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Wald;
import org.opchar.core.models.cells.PooledRows;
import org.opchar.core.models.cells.StratifiedBootstrap;
import org.opchar.core.models.outcome.RiskDifferenceInference;
import org.opchar.core.models.outcome.StandardizedEffect;
import org.opchar.core.models.outcome.WeightedLinearFit;
import org.opchar.core.models.outcome.WeightedRegression;
import org.opchar.core.models.propensity.OddsWeights;
import org.opchar.core.models.propensity.WeightDiagnostics;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.Sample;
import org.opchar.core.random.RandomStream;

/**
 * {@code psw}: logistic regression on the covariates and the arm, in which an external patient has weight C e / (1 -
 * e), with e the fitted probability of being in the trial, and a trial patient has weight 1.
 *
 * <p>Standard errors come from the sandwich estimator, which takes the weights as known, or from a bootstrap that
 * resamples within each study and arm and refits both models.
 */
public final class PropensityWeighting implements RiskDifferenceMethod<PropensityWeighting.Settings> {
    private static final int FEWEST_SAMPLES = 20;
    private static final int MOST_SAMPLES = 1_000_000;
    private static final double LARGEST_SHARE_DROPPED = 0.1;
    private static final Fit TOO_MANY_DROPPED =
            new Fit.Failure("effect not identified in over 10% of bootstrap samples");

    /** The options of {@code psw}. */
    public record Settings(
            @Option("the constant C that multiplies every external patient's weight")
            double weightMultiplier,

            @Option("bootstrap samples for the variance; 0 uses the sandwich estimator")
            int bootstrap) {
        public Settings {
            Options.require(weightMultiplier >= 0, "weight_multiplier", "0 or more", weightMultiplier);
            Options.require(
                    bootstrap == 0 || (bootstrap >= FEWEST_SAMPLES && bootstrap <= MOST_SAMPLES),
                    "bootstrap",
                    "0, or a number of samples from " + FEWEST_SAMPLES + " to " + MOST_SAMPLES,
                    bootstrap);
        }
    }

    @Override
    public String id() {
        return "psw";
    }

    @Override
    public String summary() {
        return "regression with external patients weighted by their propensity odds";
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.PROPENSITY.profile(
                "Propensity-weighted regression",
                "Use it when the measured covariates explain the differences between the studies. An unmeasured one biases it.");
    }

    @Override
    public Traits traits() {
        return RiskDifferenceInference.BOTH_REGRESSIONS;
    }

    @Override
    public Settings defaults() {
        return new Settings(1, 0);
    }

    @Override
    public List<String> quantities(Settings options) {
        return options.bootstrap() == 0
                ? List.of("gamma", "gamma_se", "weight_sum")
                : List.of("gamma", "gamma_se", "weight_sum", "bootstrap_dropped");
    }

    @Override
    public Fitter prepare(Settings options, Question question) {
        RiskDifferenceInference reporter = new RiskDifferenceInference(question);
        Fitter binary = (data, random) -> {
            WeightedRegression fit = WeightedRegression.of(data, options.weightMultiplier());
            if (fit == null) {
                return Wald.PROPENSITY_NOT_CONVERGED;
            }
            StandardizedEffect effect = fit.effect();
            if (effect == null) {
                Fit.Success fallback = reporter.fallBack(data.trial(), RiskDifferenceInference.UNIDENTIFIED)
                        .and(fit.weightSum());
                return options.bootstrap() == 0 ? fallback : fallback.and(Double.NaN);
            }
            return options.bootstrap() == 0
                    ? reporter.adjusted(effect).and(fit.weightSum())
                    : logisticBootstrap(data, options, effect, fit.weightSum(), reporter, random.generator());
        };
        return new DescribedFitter(
                RiskDifferenceMethod.byOutcome(binary, (data, random) -> linear(data, options, question, random)),
                (data, random, fit) -> describe(data, fit, options, question));
    }

    /** The SD of B samples, and so the statistic, has a relative error of 1 / sqrt(2 B). */
    private static Details describe(Dataset data, Fit.Success fit, Settings options, Question question) {
        Details details = options.weightMultiplier() == 0
                ? Details.NONE.with(PatientsUsed.trialAnd(data, 0))
                : OddsWeights.of(data, Optional.empty(), options.weightMultiplier())
                        .filter(weights -> fit.fallback() == null)
                        .map(weights -> WeightDiagnostics.of(data, weights))
                        .orElse(Details.NONE);
        if (options.bootstrap() == 0 || fit.fallback() != null) {
            return details;
        }
        double z = requireNonNull(fit.test()).statistic();
        return details.warning(CloseCalls.of(
                question.sides() == 1 ? z : Math.abs(z),
                Normal.inverseSurvivalProbability(question.alpha() / question.sides()),
                Math.abs(z) / Math.sqrt(2.0 * options.bootstrap()),
                "bootstrap"));
    }

    private static Fit linear(Dataset data, Settings options, Question question, RandomStream random) {
        WeightedLinearFit fit = WeightedLinearFit.of(data, options.weightMultiplier());
        if (Double.isNaN(fit.slope())) {
            return Double.isNaN(fit.weightSum()) ? Wald.PROPENSITY_NOT_CONVERGED : Wald.UNIDENTIFIED;
        }
        if (options.bootstrap() == 0) {
            return Wald.normal(
                    question, fit.slope(), fit.standardError(), fit.slope(), fit.standardError(), fit.weightSum());
        }
        UniformRandomProvider generator = random.generator();
        return bootstrap(
                options,
                () -> new double[] {
                    WeightedLinearFit.of(StratifiedBootstrap.resample(data, generator), options.weightMultiplier())
                            .slope()
                },
                (errors, dropped) -> Wald.normal(
                        question, fit.slope(), errors[0], fit.slope(), errors[0], fit.weightSum(), dropped));
    }

    private static Fit logisticBootstrap(
            Dataset data,
            Settings options,
            StandardizedEffect effect,
            double weightSum,
            RiskDifferenceInference reporter,
            UniformRandomProvider random) {
        StratifiedBootstrap bootstrap = new StratifiedBootstrap(data);
        return bootstrap(
                options,
                () -> {
                    WeightedRegression fit =
                            WeightedRegression.of(new PooledRows(bootstrap.sample(random)), options.weightMultiplier());
                    StandardizedEffect resampled = fit == null ? null : fit.effect();
                    return resampled == null
                            ? new double[] {Double.NaN}
                            : new double[] {resampled.riskDifference(), resampled.gamma()};
                },
                (errors, dropped) -> reporter.adjusted(
                                new StandardizedEffect(effect.riskDifference(), errors[0], effect.gamma(), errors[1]))
                        .and(weightSum, dropped));
    }

    /** Hands {@code report} each estimate's SD over the samples, and the number of samples whose first estimate was not finite. */
    private static Fit bootstrap(
            Settings options, Supplier<double[]> estimates, BiFunction<double[], Double, Fit> report) {
        List<double[]> kept = Stream.generate(estimates)
                .limit(options.bootstrap())
                .filter(sample -> Double.isFinite(sample[0]))
                .toList();
        // The samples without an estimate are the extreme ones, so dropping many would understate the variance.
        double dropped = (double) options.bootstrap() - kept.size();
        if (dropped > LARGEST_SHARE_DROPPED * options.bootstrap()) {
            return TOO_MANY_DROPPED;
        }
        double[] errors = IntStream.range(0, kept.get(0).length)
                .mapToDouble(j -> Math.sqrt(
                        Sample.of(kept.stream().mapToDouble(sample -> sample[j]).toArray())
                                .variance()))
                .toArray();
        return report.apply(errors, dropped);
    }
}

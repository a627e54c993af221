package org.opchar.core.builtin.synthetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.opchar.core.cautions.CloseCalls;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Caution;
import org.opchar.core.method.Details;
import org.opchar.core.method.Divisible;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.models.outcome.OutcomeModel;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Quantiles;
import org.opchar.core.numerics.Sample;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Numbers;

/**
 * {@code ca-ppmx}: the treated and the controls share clusters of covariates, and have their own normal outcomes, or log times, in
 * each. The effect is &Sigma; &pi; (&mu;1 - &mu;2), over the treated patients' shares &pi; of the clusters. The p-value is the posterior
 * chance of no benefit.
 */
public final class CommonAtoms implements Method<CommonAtoms.Settings> {
    private static final double LARGE_BENEFIT = 0.6;

    /** The options of {@code ca-ppmx}. */
    public record Settings(
            @Option(OutcomeModel.CATEGORICAL) List<String> categorical,
            @Option(Sampling.STANDARDIZE) boolean standardize,
            @Option("at which to give the hazard ratio") List<Double> times,
            @Option(Sampling.ITERATIONS) int iterations,
            @Option(Sampling.BURNIN) int burnin,
            @Option(Sampling.THIN) int thin,
            @Option(Sampling.CHAINS) int chains,
            @Option(Sampling.K) int k,
            @Option(Sampling.FIXED) Optional<Double> alpha1,
            @Option(Sampling.FIXED) Optional<Double> alpha2,
            @Option(Sampling.FIXED) Optional<Double> mu0,
            @Option(Sampling.FIXED) Optional<Double> b0) {
        public Settings {
            times = Options.times(times);
            Sampling.requireCounts(k, iterations, burnin, thin, chains);
            Sampling.requireModerate(alpha1, "alpha1");
            Sampling.requireModerate(alpha2, "alpha2");
            Sampling.requireModerate(b0, "b0");
        }

        Sampling sampling() {
            return new Sampling(k, iterations, burnin, thin, categorical, standardize, true, alpha1, alpha2, mu0, b0);
        }
    }

    @Override
    public String id() {
        return "ca-ppmx";
    }

    @Override
    public String summary() {
        return "common-atoms mixture of the covariates, with a normal model for each arm in each cluster";
    }

    @Override
    public String source() {
        return Sampling.SOURCE;
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.SINGLE_ARM.profile(
                "Common-atoms regression",
                "Use it when covariates act in ways that a linear model would miss. It needs MCMC, so it is slow; check that its chains agree.");
    }

    @Override
    public Traits traits() {
        return Traits.of(
                        OutcomeKind.CONTINUOUS,
                        Traits.Trait.ESTIMATES,
                        Traits.Trait.TESTS_ONE_SIDED,
                        Traits.Trait.TESTS_TWO_SIDED,
                        Traits.Trait.TESTS_MARGIN,
                        Traits.Trait.BORROWS,
                        Traits.Trait.FOR_SINGLE_ARM)
                .taking(OutcomeKind.TIME_TO_EVENT);
    }

    @Override
    public Settings defaults() {
        return new Settings(
                List.of(),
                true,
                List.of(),
                6000,
                1000,
                5,
                4,
                15,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    @Override
    public Optional<String> refusal(Settings options, Question question, Layout layout) {
        return options.times().isEmpty() || layout.kind().hasEvents()
                ? options.sampling().refusal(layout)
                : Optional.of("has times, but the outcome is not a time to an event");
    }

    @Override
    public List<Caution> cautions(Settings options, Dataset data) {
        return options.sampling().cautions(data);
    }

    @Override
    public List<String> quantities(Settings options) {
        List<String> names = new ArrayList<>(
                List.of("effect_mean", "effect_sd", "prob_effect_positive", "clusters_mean", "weight_ess"));
        for (double time : options.times()) {
            Stream.of("hr_median_", "hr_q025_", "hr_q975_", "prob_hr_below_" + LARGE_BENEFIT + "_at_")
                    .forEach(name -> names.add(name + Numbers.format(time)));
        }
        return names;
    }

    @Override
    public Fitter prepare(Settings options, Question question) {
        Sampling sampling = options.sampling();
        return new Divisible() {
            @Override
            public List<Runnable> parts(Dataset data, RandomStream random) {
                return sampling.chains(data, random, options.chains());
            }

            @Override
            public Fit fit(Dataset data, RandomStream random) {
                return sampling.failure(data)
                        .orElseGet(() -> summarise(data.derive(new Sampling.Key(sampling, random)), options, question));
            }

            @Override
            public Details details(Dataset data, RandomStream random) {
                AtomPosterior posterior = data.derive(new Sampling.Key(sampling, random));
                Diagnostics diagnostics = new Diagnostics(posterior, sampling, random);
                diagnostics.compareChains(
                        data,
                        options.chains(),
                        "the estimate",
                        chain -> chain.estimate,
                        Math.sqrt(Sample.of(posterior.effects).variance()));
                diagnostics.traces();
                diagnostics.fit();
                if (posterior.data.survival) {
                    diagnostics.hazardRatio();
                }
                return new Details(means(posterior), closeCall(posterior, question)).plus(diagnostics.details());
            }
        };
    }

    private static Fit summarise(AtomPosterior posterior, Settings options, Question question) {
        double[] effects = posterior.effects;
        double deviation = Math.sqrt(Sample.of(effects).variance());
        Quantiles quantiles = new Quantiles(effects);
        double tail = (1 - question.confidence()) / 2;
        double noBenefit = share(effects, effect -> question.direction().benefit(effect) + question.margin() <= 0);
        Fit.Success fit = Fit.Success.of(
                new Fit.Estimate(posterior.estimate, deviation, quantiles.at(tail), quantiles.at(1 - tail)),
                new Fit.Test(
                        (question.direction().benefit(posterior.estimate) + question.margin()) / deviation,
                        question.sides() == 1 ? noBenefit : 2 * Math.min(noBenefit, 1 - noBenefit)),
                posterior.estimate,
                deviation,
                share(effects, effect -> effect > 0),
                Sample.of(posterior.clusters).mean(),
                posterior.effectiveSize());
        for (double time : options.times()) {
            double[] ratios = posterior.hazardRatios(time);
            Quantiles spread = new Quantiles(ratios);
            fit = fit.and(
                    spread.median(), spread.at(0.025), spread.at(0.975), share(ratios, ratio -> ratio < LARGE_BENEFIT));
        }
        return fit;
    }

    /** The error is that of batch means, and at least that of independent draws at the threshold. */
    private static List<String> closeCall(AtomPosterior posterior, Question question) {
        double[] noBenefit = Arrays.stream(posterior.effects)
                .map(effect -> question.direction().benefit(effect) + question.margin() <= 0 ? 1 : 0)
                .toArray();
        double share = Sample.of(noBenefit).mean();
        double level = question.alpha() / question.sides();
        double variance = Math.max(
                Diagnostics.batches(noBenefit, 0, noBenefit.length).meanVariance(),
                level * (1 - level) / noBenefit.length);
        return CloseCalls.of(
                question.sides() == 1 ? share : Math.min(share, 1 - share), level, Math.sqrt(variance), "iterations");
    }

    private static Map<String, Double> means(AtomPosterior posterior) {
        Map<String, Double> means = new LinkedHashMap<>();
        Quantiles effects = new Quantiles(posterior.effects);
        means.put("effect_q025", effects.at(0.025));
        means.put("effect_q975", effects.at(0.975));
        means.put("mu0_mean", Sample.of(posterior.mu0).mean());
        means.put("b0_mean", Sample.of(posterior.b0).mean());
        means.put(
                "log_alpha1_mean",
                Sample.of(Arrays.stream(posterior.alpha1).map(PortableMath::log).toArray())
                        .mean());
        means.put(
                "log_alpha2_mean",
                Sample.of(Arrays.stream(posterior.alpha2).map(PortableMath::log).toArray())
                        .mean());
        return means;
    }

    private static double share(double[] draws, DoublePredicate holds) {
        return (double) Arrays.stream(draws).filter(holds).count() / draws.length;
    }
}

package org.opchar.core.builtin.synthetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Caution;
import org.opchar.core.method.Details;
import org.opchar.core.method.Divisible;
import org.opchar.core.method.Fit;
import org.opchar.core.method.KnownQuantities;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Question;
import org.opchar.core.method.Redraw;
import org.opchar.core.method.SurvivalTarget;
import org.opchar.core.method.Traits;
import org.opchar.core.models.outcome.OutcomeModel;
import org.opchar.core.models.propensity.Balance;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.Sample;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;
import org.opchar.core.random.Variates;
import org.opchar.core.text.Numbers;

/**
 * Draws as many controls as there are treated patients, once and with replacement, by the common-atoms model's importance weights. A
 * {@link OutcomeModel} then compares the two.
 */
public abstract sealed class SyntheticControl implements Method<SyntheticControl.Settings> {
    private static final List<String> AREAS = List.of(KnownQuantities.AREA_AFTER, KnownQuantities.AREA_BEFORE);

    private final @Nullable OutcomeModel step;

    /** The options of {@code is-lm}, {@code is-cox}, {@code is-log-rank} and {@code cam-weights}. */
    public record Settings(
            @Option(OutcomeModel.CATEGORICAL) List<String> categorical,
            @Option(Sampling.STANDARDIZE) boolean standardize,
            @Option(OutcomeModel.ADJUST) boolean adjust,

            @Option("true lets the outcomes shape the weights, which raises type I error")
            boolean outcomeModel,

            @Option("whether to check with BART that the controls resemble the treated; auto does so in analyze only")
            Optional<Boolean> equivalence,

            @Option(Sampling.ITERATIONS) int iterations,
            @Option(Sampling.BURNIN) int burnin,
            @Option(Sampling.THIN) int thin,
            @Option(Sampling.CHAINS) int chains,
            @Option(Sampling.K) int k,
            @Option(Sampling.FIXED) Optional<Double> alpha1,
            @Option(Sampling.FIXED) Optional<Double> alpha2) {
        public Settings {
            Sampling.requireCounts(k, iterations, burnin, thin, chains);
            Sampling.requireModerate(alpha1, "alpha1");
            Sampling.requireModerate(alpha2, "alpha2");
        }

        Sampling sampling() {
            return new Sampling(
                    k,
                    iterations,
                    burnin,
                    thin,
                    categorical,
                    standardize,
                    outcomeModel,
                    alpha1,
                    alpha2,
                    Optional.empty(),
                    Optional.empty());
        }
    }

    /** The weighted and the unweighted sample's areas under the ROC curve. */
    private record Areas(Sampling.Key key) implements Dataset.Derivation<double[]> {
        @Override
        public double[] from(Dataset data) {
            PatientRows rows = OutcomeModel.filled(data, key.sampling().categorical());
            Variates random = new Variates(key.random().split("equivalence"));
            int[] unweighted = resample(rows, Balance.equalWeights(rows, rows.inArm(0)), random);
            return new double[] {
                Equivalence.area(rows, controls(data, key), random), Equivalence.area(rows, unweighted, random)
            };
        }

        @Override
        public boolean isBlind() {
            return key.isBlind();
        }
    }

    /** Shared by all the methods with these weights. */
    private record Checks(Sampling.Key key, int chains) implements Dataset.Derivation<Details> {
        @Override
        public Details from(Dataset data) {
            AtomPosterior posterior = data.derive(key);
            // Blind draws may come from a data set with other outcomes.
            AtomData own = new AtomData(data, key.sampling());
            double[] outcomes = new double[own.size];
            for (int i = 0; i < outcomes.length; i++) {
                outcomes[own.rows[i]] = own.scale * (own.outcomes[i] + own.centre);
            }
            int[] controls = controls(data, key);
            Diagnostics diagnostics = new Diagnostics(posterior, key.sampling(), key.random());
            diagnostics.compareChains(
                    data,
                    chains,
                    "the controls' weighted mean " + (posterior.data.survival ? "log time" : "outcome"),
                    chain -> Vectors.dot(chain.weights, outcomes),
                    Math.sqrt(Sample.of(Vectors.gather(outcomes, controls)).meanVariance()));
            diagnostics.traces();
            diagnostics.weights();
            return new Details(Map.of("weighted_mean_outcome", Vectors.dot(posterior.weights, outcomes)), List.of())
                    .plus(diagnostics.details())
                    .plus(OutcomeModel.describe(data, posterior.weights, controls, "the synthetic control"));
        }
    }

    private SyntheticControl(@Nullable OutcomeModel step) {
        this.step = step;
    }

    /** {@code is-lm}. */
    public static final class Linear extends SyntheticControl {
        public Linear() {
            super(OutcomeModel.LM);
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.SINGLE_ARM.profile(
                    "Synthetic control with a linear model",
                    "Use it to give a single arm a control arm that others can analyse as usual. Its result rests on one random resample.");
        }
    }

    /** {@code is-cox}. */
    public static final class Cox extends SyntheticControl {
        public Cox() {
            super(OutcomeModel.COX);
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.SINGLE_ARM.profile(
                    "Synthetic control with Cox regression",
                    "Use it for a hazard ratio against such a control arm. Its result rests on one random resample.");
        }
    }

    /** {@code is-log-rank}. */
    public static final class LogRank extends SyntheticControl {
        public LogRank() {
            super(OutcomeModel.LOG_RANK);
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.SINGLE_ARM.profile(
                    "Synthetic control with the log-rank test",
                    "Use it for a test of survival against such a control arm. Its result rests on one random resample.");
        }
    }

    /** {@code cam-weights}: the first step alone. */
    public static final class WeightsAlone extends SyntheticControl {
        public WeightsAlone() {
            super(null);
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.SINGLE_ARM.profile(
                    "Synthetic control for export",
                    "Use it to write the weights and the chosen controls to files, and analyse them elsewhere.");
        }
    }

    @Override
    public String id() {
        return step == null ? "cam-weights" : "is-" + step.suffix();
    }

    @Override
    public String summary() {
        return "a synthetic control by common-atoms weights, "
                + (step == null ? "without any comparison of outcomes" : "then " + step.words());
    }

    @Override
    public String source() {
        return Sampling.SOURCE;
    }

    @Override
    public String streamName() {
        return "cam-weights";
    }

    @Override
    public Traits traits() {
        return step != null
                ? step.traits()
                : Traits.of(OutcomeKind.BINARY, Traits.Trait.BORROWS, Traits.Trait.COMPARATOR)
                        .taking(OutcomeKind.CONTINUOUS)
                        .taking(OutcomeKind.TIME_TO_EVENT);
    }

    @Override
    public Settings defaults() {
        return new Settings(
                List.of(),
                true,
                step == OutcomeModel.LM,
                false,
                Optional.empty(),
                6000,
                1000,
                5,
                4,
                15,
                Optional.empty(),
                Optional.empty());
    }

    @Override
    public Optional<String> refusal(Settings options, Question question, Layout layout) {
        return options.sampling()
                .refusal(layout)
                .or(() -> step == null
                        ? Optional.empty()
                        : step.refusal(options.adjust(), options.categorical(), layout));
    }

    @Override
    public List<String> notes(Settings options, Question question, Layout layout) {
        return options.outcomeModel()
                ? List.of("the outcomes shape the weights, so the test that follows rejects too often")
                : List.of();
    }

    @Override
    public List<String> unusedOptions() {
        return step == null ? List.of("adjust") : step.unusedOptions();
    }

    @Override
    public List<Caution> cautions(Settings options, Dataset data) {
        return options.sampling().cautions(data);
    }

    @Override
    public List<String> quantities(Settings options) {
        List<String> names = new ArrayList<>(step == null ? List.of() : step.quantities());
        names.addAll(List.of("clusters_mean", "weight_ess"));
        names.addAll(options.equivalence().orElse(false) ? AREAS : List.of());
        return names;
    }

    @Override
    public Optional<SurvivalTarget> target(Settings options) {
        return step == OutcomeModel.COX ? SurvivalTarget.hazardRatio(options.adjust()) : Optional.empty();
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
                Optional<Fit> failure = sampling.failure(data);
                if (failure.isPresent()) {
                    return failure.get();
                }
                Sampling.Key key = new Sampling.Key(sampling, random);
                AtomPosterior posterior = data.derive(key);
                double[] own = DoubleStream.concat(
                                DoubleStream.of(Sample.of(posterior.clusters).mean(), posterior.effectiveSize()),
                                options.equivalence().orElse(false)
                                        ? Arrays.stream(data.derive(new Areas(key)))
                                        : DoubleStream.empty())
                        .toArray();
                return step == null
                        ? Fit.Success.of(null, null, own)
                        : step.compare(
                                OutcomeModel.filled(data, options.categorical()),
                                controls(data, key),
                                options.adjust(),
                                question,
                                own);
            }

            @Override
            public Details details(Dataset data, RandomStream random) {
                Sampling.Key key = new Sampling.Key(sampling, random);
                Details checks = data.derive(new Checks(key, options.chains()));
                Details details = options.equivalence().orElse(true)
                        ? equivalence(data.derive(new Areas(key))).plus(checks)
                        : checks;
                return step == null
                        ? details
                        : details.with(OutcomeModel.used(data, controls(data, key)))
                                .with(redraw(step, data, data.derive(key).weights, options, question));
            }
        };
    }

    /** The weights stay as they are: {@code chains} checks those. */
    private static Redraw redraw(
            OutcomeModel step, Dataset data, double[] weights, Settings options, Question question) {
        PatientRows rows = OutcomeModel.filled(data, options.categorical());
        return new Redraw(
                "the one resample of controls",
                "use a method that keeps all controls, such as ca-ppmx",
                Redraw.timesFor(100.0 * rows.size()),
                other -> step.compare(rows, resample(rows, weights, new Variates(other)), options.adjust(), question));
    }

    private static Details equivalence(double[] areas) {
        Map<String, Double> quantities = new LinkedHashMap<>();
        quantities.put(AREAS.get(0), areas[0]);
        quantities.put(AREAS.get(1), areas[1]);
        return new Details(
                quantities,
                areas[0] >= KnownQuantities.EQUIVALENT_AREA
                        ? List.of("the covariates still tell the synthetic control from the treated, with an AUC of "
                                + Numbers.fixed(areas[0], 2) + "; below " + KnownQuantities.EQUIVALENT_AREA
                                + " counts as equivalent")
                        : List.of());
    }

    private static int[] controls(Dataset data, Sampling.Key key) {
        return resample(
                PatientRows.of(data),
                data.derive(key).weights,
                new Variates(key.random().split("resample")));
    }

    static int[] resample(PatientRows rows, double[] weights, Variates random) {
        double[] totals = Vectors.runningTotals(weights);
        return IntStream.generate(() -> random.index(totals, totals.length))
                .limit(rows.inArm(1).length)
                .toArray();
    }
}

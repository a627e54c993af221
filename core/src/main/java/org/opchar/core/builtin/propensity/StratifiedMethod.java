package org.opchar.core.builtin.propensity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.cautions.CovariateGaps;
import org.opchar.core.cautions.FixedScales;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Caution;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.PatientsUsed;
import org.opchar.core.method.Question;
import org.opchar.core.method.Redraw;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Wald;
import org.opchar.core.models.outcome.OutcomeModel;
import org.opchar.core.models.propensity.WeightDiagnostics;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.Sample;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;

/**
 * Estimates within {@link ScoreStrata}, averaged over the trial's patients. With two arms, the control arm borrows, and the effect is
 * the experimental arm's mean less that. With one, borrowing would mix the treated with the controls, so the effect is the plain
 * difference within strata, and the pooled mean is only the quantity {@code theta}.
 */
public abstract sealed class StratifiedMethod implements Method<StrataSettings> {
    private final String id;
    private final String summary;
    private final @Nullable Borrowing borrowing;

    private interface Borrowing {
        StratumMean of(Sample own, Sample external, double borrowed, StratumMean.Prior prior);
    }

    private StratifiedMethod(String id, String summary, @Nullable Borrowing borrowing) {
        this.id = id;
        this.summary = summary;
        this.borrowing = borrowing;
    }

    /** {@code ps-power-prior}. */
    public static final class PowerPrior extends StratifiedMethod {
        public PowerPrior() {
            super(
                    "ps-power-prior",
                    "a power prior within propensity strata",
                    (own, external, borrowed, prior) -> prior.discount(own, external, borrowed));
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.PROPENSITY.profile(
                    "Propensity-stratified power prior",
                    "Use it to borrow a number of patients that is fixed beforehand, from where the groups overlap most.",
                    "Wang et al. (2019), doi:10.1080/10543406.2019.1657133");
        }

        @Override
        public List<Caution> cautions(StrataSettings options, Dataset data) {
            // A single arm's effect is the plain difference, on which the prior has no bearing.
            return data.layout().singleArm() ? List.of() : scaleCautions(options, data);
        }

        @Override
        List<Caution> scaleCautions(StrataSettings options, Dataset data) {
            return options.priorScale()
                    .filter(scale -> data.outcomeKind() == OutcomeKind.CONTINUOUS)
                    .map(scale -> FixedScales.ofOutcome(
                            data,
                            scale / StrataSettings.USUAL_SCALE,
                            "prior_scale",
                            Numbers.format(scale),
                            "set prior_scale to auto, which follows the data"))
                    .orElse(List.of());
        }
    }

    /** {@code ps-composite-likelihood}. */
    public static final class CompositeLikelihood extends StratifiedMethod {
        public CompositeLikelihood() {
            super(
                    "ps-composite-likelihood",
                    "a composite likelihood within propensity strata",
                    (own, external, borrowed, prior) -> StratumMean.composite(own, external, borrowed));
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.PROPENSITY.profile(
                    "Propensity-stratified composite likelihood",
                    "Use it for the same purpose as the stratified power prior, when you want no prior.",
                    "Wang et al. (2020), doi:10.1080/10543406.2019.1684309");
        }

        @Override
        public List<String> unusedOptions() {
            return List.of("prior_scale");
        }
    }

    /** {@code ps-stratified}. */
    public static final class Difference extends StratifiedMethod {
        public Difference() {
            super("ps-stratified", "a single arm against the external patients, within propensity strata", null);
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.SINGLE_ARM.profile(
                    "Propensity stratification",
                    "Use it as a simple, quick comparison of a single arm with the external patients.",
                    "Rosenbaum and Rubin (1984), doi:10.1080/01621459.1984.10478078");
        }

        @Override
        public List<String> unusedOptions() {
            return List.of("n_borrowed", "pooled_mean", "prior_scale");
        }
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public String streamName() {
        return "scores";
    }

    @Override
    public StrataSettings defaults() {
        return new StrataSettings(
                StrataSettings.Score.LOGISTIC,
                5000,
                5,
                Optional.empty(),
                List.of(),
                false,
                Optional.of(StrataSettings.USUAL_SCALE));
    }

    @Override
    public Traits traits() {
        Traits traits = Traits.of(
                        OutcomeKind.CONTINUOUS,
                        Traits.Trait.ESTIMATES,
                        Traits.Trait.TESTS_ONE_SIDED,
                        Traits.Trait.TESTS_TWO_SIDED,
                        Traits.Trait.TESTS_MARGIN,
                        Traits.Trait.BORROWS)
                .taking(OutcomeKind.BINARY);
        return borrowing == null ? traits.with(Traits.Trait.FOR_SINGLE_ARM) : traits;
    }

    @Override
    public Traits traits(StrataSettings options) {
        return options.pooledMean() ? traits().with(Traits.Trait.INVALID) : traits();
    }

    @Override
    public Optional<String> refusal(StrataSettings options, Question question, Layout layout) {
        if (layout.covariates().isEmpty()) {
            return Optional.of("has no covariates to make scores from");
        }
        if (options.pooledMean() && (borrowing == null || !layout.singleArm())) {
            return Optional.of("has no pooled mean here; remove pooled_mean");
        }
        return borrowing == null && !layout.singleArm()
                ? Optional.of("is for a trial with a single arm")
                : Analysis.unknownAmong(options.categorical(), layout);
    }

    @Override
    public List<String> notes(StrataSettings options, Question question, Layout layout) {
        if (options.pooledMean()) {
            return List.of("the estimate is a mean of trial and external patients together, not a treatment effect");
        }
        return borrowing != null && layout.singleArm()
                ? List.of(
                        "with a single arm, its estimate is that of ps-stratified; theta mixes treated and external patients, and is no effect")
                : List.of();
    }

    @Override
    public Map<String, String> idleOptions(StrataSettings options, Layout layout) {
        Map<String, String> idle = new HashMap<>();
        if (options.score() != StrataSettings.Score.FOREST) {
            idle.put("trees", "without score = forest");
        }
        if (layout.kind() == OutcomeKind.BINARY) {
            idle.put("prior_scale", "for a binary outcome");
        }
        return idle;
    }

    @Override
    public boolean runsUnasked(OutcomeKind kind) {
        return kind == OutcomeKind.CONTINUOUS;
    }

    @Override
    public List<String> quantities(StrataSettings options) {
        return borrowing == null ? List.of("trimmed") : List.of("trimmed", "n_borrowed", "theta", "theta_se");
    }

    @Override
    public Fitter prepare(StrataSettings options, Question question) {
        return new Fitter() {
            @Override
            public Fit fit(Dataset data, RandomStream random) {
                return estimate(data, strata(data, options, random), options, question);
            }

            @Override
            public Details details(Dataset data, RandomStream random) {
                Details details = describe(data, strata(data, options, random), options);
                return options.score() == StrataSettings.Score.FOREST
                        ? details.with(new Redraw(
                                "the random forest",
                                "raise the option trees",
                                Redraw.FEWEST,
                                other -> fit(data, other)))
                        : details;
            }
        };
    }

    List<Caution> scaleCautions(StrataSettings options, Dataset data) {
        return List.of();
    }

    /** A plain difference borrows nobody, so the number to borrow must not decide which strata it compares. */
    private ScoreStrata strata(Dataset data, StrataSettings options, RandomStream random) {
        return ScoreStrata.of(data, options, borrowing == null ? Optional.empty() : options.nBorrowed(), random);
    }

    private Fit estimate(Dataset data, ScoreStrata strata, StrataSettings options, Question question) {
        boolean single = data.layout().singleArm();
        StratumMean.Prior prior = options.priorFor(data);
        if (Double.isNaN(prior.scale())) {
            return Wald.NO_VARIATION;
        }
        StratumMean pooled =
                StratumMean.average(strata, stratum -> stratum.own().size() > 0, stratum -> pooled(stratum, prior));
        StratumMean effect = options.pooledMean()
                ? pooled
                : StratumMean.average(
                        strata,
                        stratum -> isCompared(stratum, single),
                        stratum -> single
                                ? StratumMean.of(stratum.own()).minus(StratumMean.of(stratum.external()))
                                : mean(stratum.other(), stratum.external(), 0, prior)
                                        .minus(pooled(stratum, prior)));
        if (Double.isNaN(effect.value())) {
            return new Fit.Failure("no stratum has patients to compare");
        }
        // The normal power prior's posterior is then improper, and its spread would be that of our grid.
        if (!prior.binary()
                && strata.strata().stream()
                        .flatMap(stratum -> Stream.of(stratum.own(), stratum.other(), stratum.external()))
                        .noneMatch(sample -> sample.size() > 1 && sample.variance() > 0)) {
            return Wald.NO_VARIATION;
        }
        if (prior.binary()
                && (effect.standardError() <= 1e-12
                        || Sample.of(PatientRows.of(data).outcomes()).variance() == 0)) {
            return Wald.NO_VARIATION;
        }
        double borrowed = strata.strata().stream()
                .mapToDouble(ScoreStrata.Stratum::borrowed)
                .reduce(0, Double::sum);
        double[] quantities = {strata.trimmed(), borrowed, pooled.value(), pooled.standardError()};
        return Wald.normal(
                question,
                effect.value(),
                effect.standardError(),
                Arrays.copyOf(quantities, quantities(options).size()));
    }

    private static boolean isCompared(ScoreStrata.Stratum stratum, boolean single) {
        return single
                ? stratum.borrowed() > 0
                : stratum.own().size() > 0 && stratum.other().size() > 0;
    }

    private StratumMean pooled(ScoreStrata.Stratum stratum, StratumMean.Prior prior) {
        return mean(stratum.own(), stratum.external(), stratum.borrowed(), prior);
    }

    private StratumMean mean(Sample own, Sample external, double borrowed, StratumMean.Prior prior) {
        return borrowing == null ? StratumMean.of(own) : borrowing.of(own, external, borrowed, prior);
    }

    private Details describe(Dataset data, ScoreStrata strata, StrataSettings options) {
        Map<String, Double> quantities = new LinkedHashMap<>();
        if (options.score() == StrataSettings.Score.LOGISTIC) {
            quantities.putAll(ScoreStrata.coefficients(OutcomeModel.filled(data, options.categorical())));
        }
        boolean single = data.layout().singleArm();
        int lost = 0;
        for (int s = 1; s <= strata.strata().size(); s++) {
            ScoreStrata.Stratum stratum = strata.strata().get(s - 1);
            quantities.put("n_trial_" + s, (double) stratum.trialPatients());
            quantities.put("n_external_" + s, (double) stratum.external().size());
            quantities.put("overlap_" + s, stratum.overlap());
            if (borrowing != null && stratum.own().size() > 0) {
                quantities.put("borrow_" + s, stratum.borrowed());
                StratumMean pooled = pooled(stratum, options.priorFor(data));
                quantities.put("theta_" + s, pooled.value());
                quantities.put("theta_se_" + s, pooled.standardError());
            }
            lost += isCompared(stratum, single) ? 0 : stratum.trialPatients();
        }
        List<String> warnings = new ArrayList<>(CovariateGaps.filledIn(data));
        if (single) {
            scaleCautions(options, data)
                    .forEach(caution -> warnings.add("for its pooled mean theta, " + caution.text()));
        }
        if (lost > 0 && !options.pooledMean()) {
            warnings.add("the estimate leaves out " + Names.count(lost, "trial patient")
                    + ", whose strata have too few patients to compare them with");
        }

        return new Details(quantities, warnings)
                .with(used(strata, single, options))
                .plus(options.pooledMean() ? Details.NONE : WeightDiagnostics.of(data, weights(data, strata, single)));
    }

    /** In the control mean, where an external patient counts for what is borrowed of them. */
    private static double[] weights(Dataset data, ScoreStrata strata, boolean single) {
        double[] weights = new double[data.patients()];
        strata.strata().stream().filter(stratum -> isCompared(stratum, single)).forEach(stratum -> {
            double share = single ? 1 : stratum.borrowed() / (stratum.own().size() + stratum.borrowed());
            stratum.members().spread(stratum.trialPatients() * (1 - share), stratum.trialPatients() * share, weights);
        });
        return weights;
    }

    private static PatientsUsed used(ScoreStrata strata, boolean single, StrataSettings options) {
        int own = 0;
        int other = 0;
        int external = 0;
        for (ScoreStrata.Stratum stratum : strata.strata()) {
            if (options.pooledMean() || isCompared(stratum, single)) {
                own += stratum.own().size();
                other += stratum.other().size();
                external += stratum.borrowed() > 0 ? stratum.external().size() : 0;
            }
        }
        return single ? new PatientsUsed(own, 0, external) : new PatientsUsed(other, own, external);
    }
}

package org.opchar.core.builtin.survival;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Estimand;
import org.opchar.core.method.Fit;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.method.Question;
import org.opchar.core.method.SurvivalTarget;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Wald;
import org.opchar.core.models.outcome.SurvivalAnalyses;
import org.opchar.core.models.propensity.ExternalWeights;
import org.opchar.core.models.survival.CurveSummary;
import org.opchar.core.models.survival.TimedPatients;
import org.opchar.core.text.Numbers;

/** The difference between the two arms' {@link CurveSummary}, where external patients join the controls with their weights. */
public abstract sealed class CurveDifference extends WeightedBorrowing<CurveDifference.Settings> {
    private static final Fit BEYOND = new Fit.Failure("horizon beyond follow-up");
    private static final Fit EMPTY = new Fit.Failure("an arm is empty");

    private final Estimand estimand;

    /** The options of {@code rmst} and {@code survival-difference}. */
    public record Settings(
            @Option("required: the time up to which the curves are compared, in the data's units")
            Optional<Double> horizon,

            @Option(A0 + "; auto is 1 for a trial with one arm, and else 0")
            Optional<Double> a0,

            @Option(WEIGHTS) ExternalWeights weights,

            @Option("the difference under the null; auto is 0, or the loss that the margin allows")
            Optional<Double> theta0)
            implements Weighting {
        public Settings {
            horizon.ifPresent(time -> Options.require(time > 0, "horizon", "above 0", time));
            a0.ifPresent(WeightedBorrowing::requireDiscount);
        }

        @Override
        public Optional<Double> discount() {
            return a0;
        }

        double time() {
            return horizon.orElse(Double.NaN);
        }
    }

    private CurveDifference(String id, String summary, String source, Estimand estimand) {
        super(id, summary, source);
        this.estimand = estimand;
    }

    /** {@code rmst}: of the areas under the curves. */
    public static final class RestrictedMean extends CurveDifference {
        public RestrictedMean() {
            super(
                    "rmst",
                    "difference in mean survival time up to a horizon",
                    "Royston and Parmar (2013), doi:10.1186/1471-2288-13-152",
                    Estimand.RMST_DIFFERENCE);
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.SURVIVAL_BORROWING.profile(
                    "Restricted mean survival time",
                    "Use it when hazards may not be proportional, or the effect is wanted in units of time. Beside the trial's own controls, it borrows only if you set a0.");
        }
    }

    /** {@code survival-difference}: of the curves' heights. */
    public static final class AtHorizon extends CurveDifference {
        public AtHorizon() {
            super(
                    "survival-difference",
                    "difference in survival at one time",
                    "Uno et al. (2014), doi:10.1200/JCO.2014.55.2208",
                    Estimand.SURVIVAL_DIFFERENCE);
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.SURVIVAL_BORROWING.profile(
                    "Survival at a milestone",
                    "Use it when the protocol names a time, such as a year. Beside the trial's own controls, it borrows only if you set a0.");
        }
    }

    private boolean isArea() {
        return estimand == Estimand.RMST_DIFFERENCE;
    }

    @Override
    public Settings defaults() {
        return new Settings(Optional.empty(), Optional.empty(), ExternalWeights.NONE, Optional.empty());
    }

    @Override
    public Traits traits() {
        return Traits.of(
                OutcomeKind.TIME_TO_EVENT,
                estimand,
                Traits.Trait.ESTIMATES,
                Traits.Trait.TESTS_ONE_SIDED,
                Traits.Trait.TESTS_TWO_SIDED,
                Traits.Trait.TESTS_MARGIN,
                Traits.Trait.NEEDS_COMPLETE_COVARIATES);
    }

    @Override
    public Traits traits(Settings options) {
        return options.a0().isPresent() ? traits().with(Traits.Trait.BORROWS) : traits();
    }

    @Override
    public List<String> quantities(Settings options) {
        String name = isArea() ? "rmst" : "survival";
        return List.of(name + "_arm1", name + "_arm0", "weight_sum");
    }

    @Override
    public double nullEffect(Settings options, Question question) {
        return options.theta0().orElse(0.0);
    }

    @Override
    public Optional<SurvivalTarget> target(Settings options) {
        return Optional.of(new SurvivalTarget(estimand, false, options.time()));
    }

    @Override
    public Optional<String> refusal(Settings options, Question question, Layout layout) {
        if (options.theta0().isPresent() && question.margin() > 0) {
            return Optional.of("has both theta0 and a margin, which say the same thing; remove one");
        }
        double largest = isArea() ? options.time() : 1;
        if (question.margin() + Math.abs(nullEffect(options, question)) >= largest) {
            return Optional.of("estimates a difference that lies within " + Numbers.format(largest) + " of 0, so its "
                    + (question.margin() > 0 ? "margin" : "theta0") + " must too");
        }
        return lacking("horizon", options.horizon()).or(() -> super.refusal(options, question, layout));
    }

    @Override
    public List<String> notes(Settings options, Question question, Layout layout) {
        return options.a0().isEmpty()
                ? SurvivalAnalyses.notes(Optional.empty(), layout)
                : super.notes(options, question, layout);
    }

    @Override
    Fit analyse(Settings options, Question question, Dataset data, TimedPatients patients) {
        double external = patients.weightOf(TimedPatients.Group.EXTERNAL);
        if (patients.weightOf(TimedPatients.Group.CONTROLS) + external == 0) {
            return EMPTY;
        }
        CurveSummary treated = CurveSummary.of(patients, 1, options.time(), isArea());
        CurveSummary controls = CurveSummary.of(patients, 0, options.time(), isArea());
        if (!treated.reachesHorizon() || !controls.reachesHorizon()) {
            return BEYOND;
        }
        double standardError = Math.sqrt(treated.variance() + controls.variance());
        if (!(standardError > NO_SPREAD * (isArea() ? options.time() : 1))) {
            return Wald.NO_VARIATION;
        }
        Fit fit = Wald.against(
                nullEffect(options, question),
                question,
                treated.value() - controls.value(),
                standardError,
                treated.value(),
                controls.value(),
                external);
        return !isArea() && fit instanceof Fit.Success success ? success.withLimitsWithin(-1, 1) : fit;
    }

    @Override
    List<String> warnings(Settings options, TimedPatients patients) {
        return IntStream.of(1, 0)
                .filter(arm ->
                        CurveSummary.of(patients, arm, options.time(), isArea()).variance() == 0)
                .mapToObj(
                        arm -> "the " + (arm == 1 ? "experimental" : "control")
                                + " arm's curve is at 1 or 0 at the horizon and shows no spread, so the interval is too narrow; report the numbers of events and at risk")
                .toList();
    }
}

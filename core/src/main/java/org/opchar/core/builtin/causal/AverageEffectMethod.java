package org.opchar.core.builtin.causal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.opchar.core.builtin.common.NamedMethod;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.DescribedFitter;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Wald;
import org.opchar.core.models.causal.ArmMeans;
import org.opchar.core.models.outcome.RiskDifferenceInference;
import org.opchar.core.models.regression.Sandwich;
import org.opchar.core.text.Numbers;

/** A method that gives {@link ArmMeans}, and tests their difference by Wald's rule. */
public abstract class AverageEffectMethod<O extends Record & AverageEffectMethod.Inference> extends NamedMethod<O> {
    public static final String THETA0 = "the effect under the null; auto is 0, or the loss that the margin allows";
    public static final String RATIO =
            "the residual variance of the trial's controls over that of the external patients; auto estimates it, and is 1 for a binary outcome";

    static final String SANDWICH = "how residuals are inflated in the variance: hc0, hc2 or hc3";
    static final String INTERACTIONS = "true gives each arm its own slopes";

    public static final Traits TRAITS = Traits.of(
                    OutcomeKind.BINARY,
                    Traits.Trait.ESTIMATES,
                    Traits.Trait.TESTS_ONE_SIDED,
                    Traits.Trait.TESTS_TWO_SIDED,
                    Traits.Trait.TESTS_MARGIN,
                    Traits.Trait.NEEDS_COMPLETE_COVARIATES)
            .taking(OutcomeKind.CONTINUOUS);

    /** A standard error up to this share of the outcomes' spread is rounding error. */
    private static final double NO_SPREAD = 1e-12;

    private final List<String> own;

    /** The options of them all. */
    public interface Inference {
        Optional<Double> theta0();

        Sandwich sandwich();
    }

    AverageEffectMethod(String id, String summary, String source, String... own) {
        super(id, summary, source);
        this.own = Stream.concat(Stream.of("treated_mean", "control_mean"), Stream.of(own))
                .toList();
    }

    abstract ArmMeans means(O options, Dataset data);

    Details details(O options, Dataset data) {
        return Details.NONE;
    }

    static boolean isBinary(Dataset data) {
        return data.outcomeKind() == OutcomeKind.BINARY;
    }

    public static Optional<String> nullRefusal(Optional<Double> theta0, Question question, Layout layout) {
        if (theta0.isPresent() && question.margin() > 0) {
            return Optional.of("has both theta0 and a margin, which say the same thing; remove one");
        }
        return theta0.filter(value -> Math.abs(value) >= layout.kind().largestEffect())
                .map(value -> "estimates a risk difference, so theta0 must lie between -1 and 1, but is "
                        + Numbers.format(value));
    }

    @Override
    public Optional<String> refusal(O options, Question question, Layout layout) {
        return nullRefusal(options.theta0(), question, layout);
    }

    @Override
    public double nullEffect(O options, Question question) {
        return options.theta0().orElse(0.0);
    }

    @Override
    public List<String> quantities(O options) {
        return own;
    }

    @Override
    public String meaning(String quantity) {
        return switch (quantity) {
            case "treated_mean" -> "the mean outcome of the trial's population with the experimental treatment";
            case "control_mean" -> "the same with the control";
            case "score_correlation" -> "the correlation of prognostic score and outcome, within the trial's arms";
            case "variance_ratio" -> "the residual variance of the trial's controls over that of the external patients";
            case "external_share" -> "the external patients' share of the controls' weight";
            case "w" -> "the weight of the trial's controls";
            case "weight_ess" -> "the effective number of external patients";
            default -> "";
        };
    }

    @Override
    public final Fitter prepare(O options, Question question) {
        return new DescribedFitter(
                (data, random) -> fit(options, question, data),
                (data, random, fit) -> fit.fallback() == null ? details(options, data) : Details.NONE);
    }

    private Fit fit(O options, Question question, Dataset data) {
        Cohort trial = data.trial();
        if (trial.control().patients() == 0 && data.externals().isEmpty()) {
            return new Fit.Failure("an arm is empty");
        }
        double none = nullEffect(options, question);
        ArmMeans means = means(options, data);
        if (means instanceof ArmMeans.Found found) {
            double[] quantities = new double[own.size()];
            Arrays.setAll(
                    quantities,
                    q -> q == 0
                            ? found.treated()
                            : q == 1 ? found.control() : found.more().get(q - 2));
            return found.standardError() > NO_SPREAD * spread(trial)
                    ? Wald.against(none, question, found.treated() - found.control(), found.standardError(), quantities)
                    : Wald.NO_VARIATION;
        }
        Fit.Failure failure = ((ArmMeans.Missing) means).failure();
        return failure.equals(Wald.UNIDENTIFIED)
                        && isBinary(data)
                        && trial.control().patients() > 0
                ? new RiskDifferenceInference(question)
                        .compare(trial.experimental(), trial.control(), none)
                        .and(DoubleStream.generate(() -> Double.NaN)
                                .limit(own.size())
                                .toArray())
                        .asFallback(failure.reason())
                : failure;
    }

    private static double spread(Cohort trial) {
        double largest = 0;
        for (int i = 1; i < trial.size(); i++) {
            largest = Math.max(largest, Math.abs(trial.outcome(i) - trial.outcome(0)));
        }
        return largest == 0 ? 1 : largest;
    }
}

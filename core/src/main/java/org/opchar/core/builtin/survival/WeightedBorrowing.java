package org.opchar.core.builtin.survival;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.method.DescribedFitter;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Options;
import org.opchar.core.method.Question;
import org.opchar.core.method.SurvivalTarget;
import org.opchar.core.models.propensity.ExternalWeights;
import org.opchar.core.models.propensity.WeightDiagnostics;
import org.opchar.core.models.survival.TimedPatients;

/** A method that gives each external patient the weight a0 times one of the {@link ExternalWeights}, and then fits a model. */
public abstract class WeightedBorrowing<O extends Record & WeightedBorrowing.Weighting> extends SurvivalBorrowing<O> {
    static final String A0 = "what an external patient counts for, from 0 to 1";
    static final String WEIGHTS =
            "none; odds of being in the trial, given the covariates; or scaled-odds, which add up to their effective number";

    /** The options that decide the weights. */
    public interface Weighting {
        ExternalWeights weights();

        /** Empty for 1 in a trial with one arm, and 0 in any other. */
        Optional<Double> discount();

        default double discount(boolean singleArm) {
            return discount().orElse(singleArm ? 1.0 : 0.0);
        }
    }

    WeightedBorrowing(String id, String summary, String source) {
        super(id, summary, source);
    }

    abstract Fit analyse(O options, Question question, Dataset data, TimedPatients patients);

    /** How much was borrowed, and how much that matters, for a real trial that has external patients. */
    Details borrowed(O options, Question question, Dataset data, TimedPatients patients, Fit.Success fit) {
        if (data.layout().singleArm() && !countsWeightsAsPatients()) {
            return Details.NONE.remark(
                    "with one arm, a0 weighs all controls alike, so it discounts nothing and has no tipping point");
        }
        Details details = BorrowedAmount.events(patients.externalEventsUpTo(target(options)
                .map(SurvivalTarget::horizon)
                .filter(time -> time > 0)
                .orElse(Double.POSITIVE_INFINITY)));
        return MethodChoice.of(this, question).takesNumbers("a0")
                ? details.plus(TippingPoint.of(
                        "a0",
                        options.discount(data.layout().singleArm()),
                        question,
                        a0 -> fit(options, question, data, a0)))
                : details;
    }

    /** False if its variance is a robust one, to which only the ratios of an arm's weights matter. */
    boolean countsWeightsAsPatients() {
        return false;
    }

    @Override
    public List<String> notes(O options, Question question, Layout layout) {
        return layout.singleArm() && !countsWeightsAsPatients() && options.discount(true) < 1
                ? List.of(
                        "with one arm, a0 weighs all controls alike, so it does not widen the interval; pwe-power-prior does discount them")
                : List.of();
    }

    /** What else a user should know of a real trial. */
    List<String> warnings(O options, TimedPatients patients) {
        return List.of();
    }

    static void requireDiscount(double a0) {
        Options.require(a0 >= 0 && a0 <= 1, "a0", "from 0 to 1", a0);
    }

    @Override
    public Optional<List<String>> covariates(O options) {
        return options.weights() == ExternalWeights.NONE ? super.covariates(options) : Optional.empty();
    }

    @Override
    public Optional<String> refusal(O options, Question question, Layout layout) {
        return layout.singleArm() && options.discount(true) == 0
                ? Optional.of(
                        "borrows nothing with a0 = 0, so it needs control patients in the trial, but this trial has a single arm")
                : Optional.empty();
    }

    @Override
    public Map<String, String> idleOptions(O options, Layout layout) {
        return options.discount().isEmpty() && !layout.singleArm()
                ? Map.of(
                        "weights",
                        "on the borrowing unless a0 is set, yet it leaves out the patients who lack a covariate")
                : layout.covariates().isEmpty() && options.weights() == ExternalWeights.SCALED_ODDS
                        ? Map.of("weights", "without covariates")
                        : Map.of();
    }

    final Fit fit(O options, Question question, Dataset data, double a0) {
        return options.weights()
                .failure(data, a0)
                .orElseGet(() -> analyse(
                        options,
                        question,
                        data,
                        TimedPatients.of(data, options.weights().of(data, a0))));
    }

    @Override
    public final Fitter prepare(O options, Question question) {
        Fitter fitter = (data, random) -> fit(
                options, question, data, options.discount(data.trial().control().patients() == 0));
        return new DescribedFitter(fitter, (data, random, fit) -> {
            double[] weights =
                    options.weights().of(data, options.discount(data.layout().singleArm()));
            TimedPatients patients = TimedPatients.of(data, weights);
            Details details = BorrowedAmount.of(fitter, data, random, fit, patients)
                    .warning(warnings(options, patients))
                    .plus(
                            options.weights() == ExternalWeights.NONE
                                    ? Details.NONE
                                    : WeightDiagnostics.of(data, weights));
            return data.externals().isEmpty()
                    ? details
                    : details.plus(borrowed(options, question, data, patients, fit));
        });
    }
}

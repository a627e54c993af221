package org.opchar.core.design;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Layout;
import org.opchar.core.method.Fit;
import org.opchar.core.method.SurvivalTarget;
import org.opchar.core.method.Traits;
import org.opchar.core.numerics.Normal;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Numbers;

/**
 * Stops a trial in which a quantity is strictly below the look's threshold.
 *
 * @param thresholds one for each interim look; NaN for none
 * @param method whose z replaces the row's; or, for a chance of success, whose estimate is the belief about the effect
 * @param effect an assumed value in place of that belief, on the scale of the row's estimate
 */
public record Futility(Quantity quantity, List<Double> thresholds, Optional<Analysis> method, OptionalDouble effect)
        implements StoppingRule {
    /** z comes back from a p-value, so a tie is only nearly one. */
    private static final double TIE = 1e-9;

    /** What is held against the threshold. */
    public enum Quantity {
        Z,
        /** 1 - Q(z). */
        POSTERIOR,
        /** The chance of success if the effect is as believed; by default, as the trend so far. */
        CONDITIONAL_POWER,
        /** The same, averaged over the belief's uncertainty; by default, from a flat prior. */
        PREDICTIVE_PROBABILITY;

        /** Whether it is a chance of success at the last look. */
        public boolean looksAhead() {
            return this == CONDITIONAL_POWER || this == PREDICTIVE_PROBABILITY;
        }
    }

    @Override
    public boolean stops(Review review) {
        double threshold = thresholds.get(review.number - 1);
        return !Double.isNaN(threshold) && value(review) < threshold - TIE * (quantity == Quantity.Z ? 1 : threshold);
    }

    private double value(Review review) {
        if (!quantity.looksAhead()) {
            double z = review.z(method.orElse(review.row));
            return quantity == Quantity.Z || Double.isNaN(z) ? z : Normal.survivalProbability(-z);
        }
        double z = review.z(review.row);
        double t = review.fraction();
        double drift = z / Math.sqrt(t);
        double variance = 1 / t;
        if (method.isPresent() || effect.isPresent()) {
            Fit.Estimate own = review.estimate(review.row);
            Fit.Estimate belief = review.estimate(method.orElse(review.row));
            if (own == null || belief == null || !(own.standardError() > 0)) {
                return Double.NaN;
            }
            double lastError = own.standardError() * Math.sqrt(t);
            drift = review.row.beyondNull(effect.orElse(belief.value()), review.protocol.kind()) / lastError;
            variance = belief.standardError() * belief.standardError() / (lastError * lastError);
        }
        return review.chanceOfSuccess(z, drift, quantity == Quantity.PREDICTIVE_PROBABILITY ? variance : 0);
    }

    @Override
    public Optional<String> refusal(Analysis row, Layout layout) {
        Analysis tester = quantity.looksAhead() ? row : method.orElse(row);
        Optional<String> unfit = method.flatMap(other -> other.refusal(layout));
        if (unfit.isPresent()) {
            return unfit;
        }
        if (!tester.traits().tests()) {
            return Optional.of("the rule needs a p-value, and " + tester.row().method() + " gives none");
        }
        if (!quantity.looksAhead() || (method.isEmpty() && effect.isEmpty())) {
            return Optional.empty();
        }
        Analysis believed = method.orElse(row);
        for (Analysis each : List.of(row, believed)) {
            if (!each.traits().has(Traits.Trait.ESTIMATES) || each.traits().has(Traits.Trait.LACKS_STANDARD_ERROR)) {
                return Optional.of(
                        "the rule needs a standard error, and " + each.row().method() + " gives none");
            }
        }
        Function<Analysis, String> estimand = each -> each.row().method() + " estimates a "
                + Keywords.of(requireNonNull(each.traits().estimands().get(layout.kind())))
                        .replace('_', ' ') + (each.horizon() > 0 ? " at " + Numbers.format(each.horizon()) : "");
        if (!row.sharesScaleWith(believed, layout.kind())) {
            return Optional.of(
                    estimand.apply(believed) + ", but " + estimand.apply(row) + "; the rule needs both on one scale");
        }
        Optional<SurvivalTarget> own = row.choice().target();
        Optional<SurvivalTarget> other = believed.choice().target();
        if (layout.covariates().isEmpty() || own.isEmpty() || other.isEmpty() || own.equals(other)) {
            return Optional.empty();
        }
        boolean adjusted = own.get().adjusted();
        return Optional.of((adjusted ? row : believed).row().method()
                + " estimates the hazard ratio given the covariates, but "
                + (adjusted ? believed : row).row().method() + " the marginal one; the rule needs both on one scale");
    }
}

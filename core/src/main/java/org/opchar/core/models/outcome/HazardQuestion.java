package org.opchar.core.models.outcome;

import org.opchar.core.method.Direction;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Options;
import org.opchar.core.method.Question;
import org.opchar.core.method.Wald;
import org.opchar.core.numerics.GridDistribution;
import org.opchar.core.numerics.PortableMath;

/**
 * A question about a log hazard ratio, which a benefit of longer times makes negative. Its answers start their own quantities with
 * {@link SurvivalAnalyses#OF_COX}.
 *
 * @param margin the factor by which the hazard may be worse under the null hypothesis
 */
public record HazardQuestion(Question question, double margin) {
    public static final String MARGIN =
            "the factor by which the hazard may be worse under the null; above 1 tests non-inferiority";

    public static void requireMargin(double margin) {
        Options.require(margin > 0 && Double.isFinite(margin), "hr_margin", "above 0", margin);
    }

    /** The log hazard ratio under the null hypothesis. */
    public double nullEffect() {
        return question.direction().benefit(PortableMath.log(margin)) + 0.0;
    }

    public Fit wald(double estimate, double standardError) {
        Question ofHazards = question.withDirection(question.direction().opposite());
        return Wald.against(nullEffect(), ofHazards, estimate, standardError, estimate, PortableMath.exp(estimate));
    }

    /** The p-value is the posterior chance of the null hypothesis, and the next quantity is that of a benefit. */
    public Fit.Success posterior(GridDistribution effect) {
        double below = effect.below(nullEffect());
        double above = effect.above(nullEffect());
        boolean longer = question.direction() == Direction.GREATER;
        double pValue = question.sides() == 2 ? Math.min(1, 2 * Math.min(below, above)) : longer ? above : below;
        double tail = (1 - question.confidence()) / 2;
        return Fit.Success.of(
                new Fit.Estimate(effect.mean(), effect.sd(), effect.lowerLimit(tail), effect.upperLimit(tail)),
                new Fit.Test(question.direction().benefit(nullEffect() - effect.mean()) / effect.sd(), pValue),
                effect.mean(),
                PortableMath.exp(effect.mean()),
                longer ? below : above);
    }
}

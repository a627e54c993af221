package org.opchar.core.method;

import org.opchar.core.Internal;
import org.opchar.core.numerics.Tails;

/** Answers a question from an estimate and its standard error, by Student's t or the normal distribution. */
public final class Wald {
    public static final Fit.Failure NO_VARIATION = new Fit.Failure("no variation in the outcome");

    @Internal
    public static final Fit.Failure UNIDENTIFIED = new Fit.Failure("effect not identified");

    @Internal
    public static final Fit.Failure PROPENSITY_NOT_CONVERGED = new Fit.Failure("propensity model not converged");

    private Wald() {}

    public static Fit normal(Question question, double estimate, double standardError, double... quantities) {
        return student(question, estimate, standardError, Double.POSITIVE_INFINITY, quantities);
    }

    /** By the normal distribution, with another effect than 0 in the null hypothesis. */
    @Internal
    public static Fit against(
            double nullEffect, Question question, double estimate, double standardError, double... quantities) {
        return answer(nullEffect, question, estimate, standardError, Double.POSITIVE_INFINITY, quantities);
    }

    public static Fit student(
            Question question, double estimate, double standardError, double degrees, double... quantities) {
        return answer(0, question, estimate, standardError, degrees, quantities);
    }

    private static Fit answer(
            double nullEffect,
            Question question,
            double estimate,
            double standardError,
            double degrees,
            double[] quantities) {
        if (!(standardError > 0 && degrees > 0)) {
            return NO_VARIATION;
        }
        double statistic = (question.direction().benefit(estimate - nullEffect) + question.margin()) / standardError;
        double pValue = question.sides() == 1
                ? Tails.student(statistic, degrees)
                : 2 * Tails.student(Math.abs(statistic), degrees);
        double halfWidth = Tails.inverseStudent((1 - question.confidence()) / 2, degrees) * standardError;
        return Fit.Success.of(
                new Fit.Estimate(estimate, standardError, estimate - halfWidth, estimate + halfWidth),
                new Fit.Test(statistic, pValue),
                quantities);
    }
}

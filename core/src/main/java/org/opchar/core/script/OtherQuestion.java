package org.opchar.core.script;

import java.util.Map;
import java.util.stream.DoubleStream;
import org.opchar.core.method.Question;
import org.opchar.core.numerics.Normal;

/** Spots a p-value that answers another question than was asked, as R's usual two-sided one does in a one-sided study. */
final class OtherQuestion {
    static final String WARNING =
            "its p_value looks like that of another test than is asked here, such as a two-sided one in a"
                    + " one-sided study; follow the sides, direction and margin in its options, or return only estimate and se";

    /** A p-value must lie so far from Wald's, and so many times nearer to Wald's for another question. */
    private static final double FAR = 0.005;

    private static final double NEARER = 4;

    /** Without a standard error, a one-sided p-value below this cannot go with an estimate of harm. */
    private static final double FAVOURABLE = 0.25;

    private OtherQuestion() {}

    /** The question's direction is that in which the estimate shows a benefit. A missing number is no sign. */
    static boolean isAnswered(Map<String, Double> values, Question question) {
        double p = values.getOrDefault(Returns.P_VALUE, Double.NaN);
        double benefit = question.direction().benefit(values.getOrDefault(Returns.ESTIMATE, Double.NaN));
        double error = values.getOrDefault(Returns.SE, Double.NaN);
        if (!(error > 0 && Double.isFinite(benefit / error))) {
            return question.sides() == 1 && benefit + question.margin() < 0 && p < FAVOURABLE;
        }
        double upper = Normal.survivalProbability(benefit / error);
        double both = 2 * Math.min(upper, 1 - upper);
        double asked = question.sides() == 2 ? both : Normal.survivalProbability((benefit + question.margin()) / error);
        double gap = Math.abs(p - asked);
        return gap > FAR
                && DoubleStream.of(upper, 1 - upper, both).anyMatch(other -> NEARER * Math.abs(p - other) < gap);
    }
}

package org.opchar.core.builtin.common;

import java.util.Optional;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Method;
import org.opchar.core.method.Question;

/** One of the eight methods that a single paper compares. */
public interface RiskDifferenceMethod<O extends Record> extends Method<O> {
    @Override
    default String source() {
        return "Kotecha, Schwartz, Ventz and Trippa (2024), arXiv:2408.13409";
    }

    /** A logistic regression tests the log odds ratio, which a margin on the risk difference says nothing about. */
    @Override
    default Optional<String> refusal(O options, Question question, Layout layout) {
        return question.margin() > 0
                        && layout.kind() == OutcomeKind.BINARY
                        && quantities(options).contains("gamma")
                ? Optional.of("cannot test against a margin if the outcome is binary")
                : Optional.empty();
    }

    /** The fitter for each data set's kind of outcome. */
    static Fitter byOutcome(Fitter binary, Fitter continuous) {
        return (data, random) -> (data.outcomeKind() == OutcomeKind.BINARY ? binary : continuous).fit(data, random);
    }

    @Override
    default String meaning(String quantity) {
        return switch (quantity) {
            case "gamma" -> "the arm's coefficient given the covariates: a log odds ratio, or a mean difference";
            case "gamma_se" -> "its standard error";
            case "sigma" -> "the estimated SD of the studies' intercepts";
            case "n_borrowed" -> "the external patients used";
            case "weight_sum" -> "the total weight of the external patients, where a trial patient weighs 1";
            case "ps_columns" -> "the propensity scores that added something to the covariates";
            case "bootstrap_dropped" -> "the bootstrap samples without a finite log odds ratio";
            default -> "";
        };
    }
}

package org.opchar.core.binary;

import org.opchar.core.method.Method;

/** One of the eight methods that a single paper compares. */
interface ComparedMethod<O extends Record> extends Method<O> {
    @Override
    default String source() {
        return "Kotecha, Schwartz, Ventz and Trippa (2024), arXiv:2408.13409";
    }

    @Override
    default String meaning(String quantity) {
        return switch (quantity) {
            case "gamma" -> "the estimated log odds ratio of the arms, given the covariates";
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

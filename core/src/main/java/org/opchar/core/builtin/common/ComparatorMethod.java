package org.opchar.core.builtin.common;

import java.util.List;
import java.util.Optional;
import org.opchar.core.builtin.permutation.PermutationTest;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.Option;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Wald;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.Tails;

/** What the comparators share. */
public interface ComparatorMethod<O extends Record> extends Method<O> {
    String COVARIATES = "those to adjust for; auto takes all";
    String MODIFIERS = "the covariates that may change the effect, and define the subgroups";

    Traits TESTS = Traits.of(
            OutcomeKind.BINARY,
            Traits.Trait.TESTS_TWO_SIDED,
            Traits.Trait.NEEDS_TRIAL_CONTROLS,
            Traits.Trait.NEEDS_COMPLETE_COVARIATES,
            Traits.Trait.COMPARATOR);

    /** Those of the two that estimate a difference. */
    Traits ESTIMATES = TESTS.taking(OutcomeKind.CONTINUOUS)
            .with(
                    Traits.Trait.ESTIMATES,
                    Traits.Trait.TESTS_ONE_SIDED,
                    Traits.Trait.TESTS_MARGIN,
                    Traits.Trait.BORROWS);

    /** The options of a method that has only its covariates. */
    record Adjustment(@Option(COVARIATES) Optional<List<String>> covariates) {}

    @Override
    default String source() {
        return PermutationTest.SOURCE;
    }

    static Fit chiSquare(double statistic, int degrees) {
        return degrees == 0
                ? Wald.UNIDENTIFIED
                : Fit.Success.of(null, new Fit.Test(statistic, Tails.chiSquare(statistic, degrees)));
    }

    /** The arm, and its products with the modifiers. */
    static double[][] armTerms(PatientRows rows, List<String> modifiers) {
        double[][] terms = Basis.join(new double[][] {rows.arms()}, rows.matrix(Optional.of(modifiers)));
        for (int j = 1; j < terms.length; j++) {
            terms[j] = timesArm(terms[j], terms[j][0], rows.arms());
        }
        return terms;
    }

    static double[] timesArm(double[] column, double origin, double[] arms) {
        double[] product = new double[arms.length];
        for (int row = 0; row < product.length; row++) {
            product[row] = arms[row] * (column[row] - origin);
        }
        return product;
    }
}

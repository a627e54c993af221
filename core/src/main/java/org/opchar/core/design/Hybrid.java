package org.opchar.core.design;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Layout;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Traits;

/**
 * The hybrid design of Ventz et al. (2022), doi:10.1038/s41467-022-33192-1. Each look compares the trial's controls with the
 * external patients, who are used only if they are alike. If they are at the last interim look, later patients are assigned anew.
 *
 * @param method a two-sided test, whose p-value stands for the paper's index of dissimilarity
 * @param level the groups are alike at a p-value of this or more
 * @param share the experimental arm's, among the later patients
 */
public record Hybrid(Analysis method, double level, double share) implements Adaptation {
    @Override
    public void screen(Review review) {
        Fit.Test test = review.fit(method, Look.View.CONTROLS_AGAINST_EXTERNAL, true) instanceof Fit.Success fit
                ? fit.test()
                : null;
        if (test == null || test.pValue() < level) {
            review.leaveOutExternals();
        }
    }

    @Override
    public Progress adapt(Review review, Progress planned) {
        int size = planned.enrolment().size();
        return !review.seesExternals() || review.look.patients() == size || share == review.protocol.share()
                ? planned
                : planned.enrolling(planned.enrolment().amended(review.look, size, OptionalDouble.of(share)), true);
    }

    @Override
    public Optional<String> refusal(Analysis row, Layout layout) {
        if (method.traits().has(Traits.Trait.BORROWS) || method.traits().has(Traits.Trait.FOR_SINGLE_ARM)) {
            return Optional.of(
                    method.label()
                            + " borrows, so it cannot compare the two groups of controls; use a method such as zprop, glm, lm or cox");
        }
        if (!method.traits().has(Traits.Trait.TESTS_TWO_SIDED)) {
            return Optional.of(method.label() + " has no two-sided test, which the comparison of the controls needs");
        }
        return method.refusal(new Layout(layout.kind(), layout.covariates(), false, false, List.of()));
    }
}

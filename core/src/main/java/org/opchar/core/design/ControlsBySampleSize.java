package org.opchar.core.design;

import java.util.Optional;
import java.util.OptionalDouble;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Layout;

/**
 * Enrols as many more controls as their posterior lacks of a target, after Schmidli et al. (2014), doi:10.1111/biom.12242:
 * max(target - round(ESS) - controls in the pipeline, fewest). ESS is the posterior's effective sample size by its moments, so it
 * includes the controls seen. The treated stay as many as planned.
 *
 * @param method the prior; by default the row's own
 */
public record ControlsBySampleSize(int target, int fewest, Optional<Analysis> method) implements Adaptation {
    /** The moments are integrated, so a half is only nearly one. */
    private static final double HALF = 0.5 + 1e-6;

    @Override
    public Progress adapt(Review review, Progress planned) {
        double worth =
                method.orElse(review.row).controlPosterior().orElseThrow().effectiveSize(review.data());
        if (Double.isNaN(worth)) {
            review.noteFailure();
            return planned;
        }
        Look look = review.look;
        int size = planned.enrolment().size();
        int treated = Enrolment.treatedAmong(size, review.protocol.share()) - (look.patients() - look.controls());
        int controls = (int) Math.max(target - Math.floor(worth + HALF) - look.pendingControls(), fewest);
        int newSize = look.patients() + treated + controls;
        double share = (double) treated / Math.max(1, treated + controls);
        return planned.enrolling(planned.enrolment().amended(look, newSize, OptionalDouble.of(share)), newSize != size);
    }

    @Override
    public long largestSize(Protocol protocol) {
        return (long) protocol.size() + Math.max(target, fewest);
    }

    @Override
    public Optional<String> refusal(Analysis row, Layout layout) {
        Analysis prior = method.orElse(row);
        return prior.controlPosterior().isPresent()
                ? prior.refusal(layout)
                : Optional.of(
                        prior.row().method()
                                + (layout.kind().hasEvents()
                                        ? " has no effective sample size, as this rule is only for binary and continuous outcomes"
                                        : " is no Bayesian prior, so it has no effective sample size; name one as the rule's method"));
    }
}

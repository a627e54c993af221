package org.opchar.runner;

import static java.util.Objects.requireNonNull;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.design.Course;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.design.Protocol;
import org.opchar.core.design.Protocol.FutilityStops;
import org.opchar.core.measures.ScoredFit;
import org.opchar.core.method.Fit;
import org.opchar.scenarios.plan.Cell;

/**
 * What became of one row in one replicate.
 *
 * @param fit at the deciding look
 * @param truth the trial's true effect; NaN if it has none
 * @param course null without designs, and for a row that is skipped
 * @param replay null where the fit's p-value alone decides
 */
public record RowOutcome(
        Fit fit,
        boolean rejects,
        double truth,
        @Nullable Course course,
        boolean rejectsIgnoringFutility,
        @Nullable Replay replay) {
    static final RowOutcome SKIPPED = new RowOutcome(new Fit.Failure("not run"), false, Double.NaN, null, false, null);

    /** Takes the same trial through its design again. */
    public interface Replay {
        boolean rejects(double alpha, FutilityStops stops);
    }

    /** In a study without designs. */
    public static RowOutcome of(Analysis analysis, Fit fit, double truth) {
        boolean rejects = analysis.rejects(fit);
        return new RowOutcome(fit, rejects, truth, null, rejects, null);
    }

    /** Without {@code whole}, a p-value need only be on the right side of alpha, where that is all that counts. */
    static RowOutcome of(Analysis row, Protocol protocol, Cell.Drawn drawn, boolean whole) {
        double own = row.question().alpha();
        Course course = protocol.follow(row, drawn.trial(), own, FutilityStops.OBEYED, whole);
        Replay replay = (alpha, stops) ->
                protocol.follow(row, drawn.trial(), alpha, stops, true).rejects();
        boolean ignoring = course.decision() == Course.Decision.FUTILITY
                ? replay.rejects(own, FutilityStops.OVERRULED)
                : course.rejects();
        return new RowOutcome(
                course.fit(), course.rejects(), drawn.truth(), course, ignoring, protocol.isOneTest() ? null : replay);
    }

    /** Whether it would reject at another alpha, which the bounds follow. */
    public boolean rejectsAt(double alpha, FutilityStops stops) {
        if (replay != null) {
            return replay.rejects(alpha, stops);
        }
        Fit.Test test = fit instanceof Fit.Success success ? success.test() : null;
        return test != null && test.pValue() <= alpha;
    }

    /** For {@code ownTruth}, see {@link Cell#truthOf}. */
    public ScoredFit score(DoubleUnaryOperator ownTruth) {
        return ScoredFit.of(fit, rejects, ownTruth.applyAsDouble(truth));
    }

    public double of(DesignMeasure.At measure, ScoredFit score) {
        return measure.of(requireNonNull(course), rejectsIgnoringFutility, score);
    }
}

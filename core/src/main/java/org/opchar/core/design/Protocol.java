package org.opchar.core.design;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Fit;

/**
 * A design with numbers. It takes a row through a trial's looks; at each, the order is the hybrid check, efficacy, futility and
 * adaptation. Thread-safe.
 *
 * @param hasClock whether patients arrive in calendar time
 * @param share the experimental arm's
 * @param planned the outcomes or events planned for the last look; 0 if there is no such number
 */
public record Protocol(
        OutcomeKind kind,
        boolean hasClock,
        int size,
        double share,
        List<Trigger> looks,
        int planned,
        Efficacy efficacy,
        Optional<StoppingRule> futility,
        Optional<Adaptation> adaptation) {
    /** Whether a trial stops when its futility rule says so. */
    public enum FutilityStops {
        OBEYED,
        OVERRULED
    }

    /** The size at which its trials are drawn. */
    public long largestSize() {
        return adaptation.map(rule -> rule.largestSize(this)).orElse((long) size);
    }

    public boolean hasInterimLooks() {
        return looks.size() > 1;
    }

    /** Whether all that it asks is that one p-value be at most alpha. */
    public boolean isOneTest() {
        return !hasInterimLooks() && efficacy.followsAlpha();
    }

    /**
     * Takes a row through the trial, with the bounds for this alpha. Without {@code whole}, the p-value need only be on the right
     * side of the row's own alpha, if that is all that counts.
     */
    public Course follow(Analysis row, Trial trial, double alpha, FutilityStops stops, boolean whole) {
        Progress progress = start(row, alpha);
        for (int number = 1; ; number++) {
            Optional<Look> look = held(trial, progress, number);
            Step step = look.isEmpty() ? progress : review(row, progress, number, look.get(), stops, whole);
            if (step instanceof Course course) {
                return course;
            }
            progress = (Progress) step;
        }
    }

    public Progress start(Analysis row, double alpha) {
        FinalTest test = futility.orElse(null) instanceof FinalTest own ? own : FinalTest.USUAL;
        return new Progress(
                efficacy.start(alpha, row.question().sides()),
                Double.NEGATIVE_INFINITY,
                Enrolment.planned(size),
                looks.get(looks.size() - 1),
                test,
                false,
                false);
    }

    /** A look as it would be if nothing had stopped or adapted. Its time is infinite if it never falls. */
    public Look asPlanned(Trial trial, int number) {
        return trial.look(looks.get(number - 1), streamOf(number), Enrolment.planned(size));
    }

    /** What {@link Trial#seedAt} knows a look by. */
    public int streamOf(int number) {
        return number == looks.size() ? Trial.LAST : number;
    }

    /**
     * Empty for an interim look that is passed over: one that does not fall after the previous look and before the last, adds
     * nothing to the count, or has all that was planned.
     */
    public Optional<Look> held(Trial trial, Progress progress, int number) {
        Look last = trial.look(progress.last(), Trial.LAST, progress.enrolment());
        if (number == looks.size()) {
            return Optional.of(last);
        }
        Look look = trial.look(looks.get(number - 1), number, progress.enrolment());
        boolean held = look.time() > progress.date() + Timeline.SAME_DATE
                && look.time() < last.time() - Timeline.SAME_DATE
                && look.count() > progress.boundary().count
                && (planned == 0 || look.count() < planned);
        return held ? Optional.of(look) : Optional.empty();
    }

    /** What one look that is held leads to. */
    public Step review(Analysis row, Progress before, int number, Look look, FutilityStops stops, boolean whole) {
        return conclude(open(row, before, number, look), before, stops, whole);
    }

    /** The row's z at each look that the trial comes to, by the look's number, with the futility rule obeyed. A failed fit has none. */
    public Map<Integer, Double> path(Analysis row, Trial trial) {
        Map<Integer, Double> path = new LinkedHashMap<>();
        Step step = start(row, row.question().alpha());
        for (int number = 1; step instanceof Progress progress; number++) {
            Optional<Look> look = held(trial, progress, number);
            if (look.isPresent()) {
                Review review = open(row, progress, number, look.get());
                step = conclude(review, progress, FutilityStops.OBEYED, true);
                path.put(number, review.z(row));
            }
        }
        path.values().removeIf(z -> z.isNaN());
        return path;
    }

    private Review open(Analysis row, Progress before, int number, Look look) {
        int count = number < looks.size() ? look.count() : before.test().count(look);
        Review review = new Review(this, row, number, look, efficacy.next(before.boundary(), number, count));
        adaptation.ifPresent(rule -> rule.screen(review));
        return review;
    }

    private Step conclude(Review review, Progress before, FutilityStops stops, boolean whole) {
        int number = review.number;
        boolean early = number < looks.size();
        Boundary boundary = review.boundary;

        Fit fit = review.fit(whole || !isOneTest());
        Course.Decision decision = Course.Decision.NONE;
        if (early ? boundary.isCrossedBy(fit) : before.test().rejects(review, fit)) {
            decision = Course.Decision.EFFICACY;
        } else if (early
                && stops == FutilityStops.OBEYED
                && futility.isPresent()
                && futility.get().stops(review)) {
            decision = Course.Decision.FUTILITY;
        }
        if (!early || decision != Course.Decision.NONE) {
            return new Course(fit, decision, number, early, review.look, boundary, before, review.seesExternals());
        }
        return (number == looks.size() - 1 && adaptation.isPresent()
                        ? adaptation.get().adapt(review, before)
                        : before)
                .after(review);
    }
}

package org.opchar.core.design;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.opchar.core.design.Boundary.Bound;
import org.opchar.core.method.Question;
import org.opchar.core.numerics.Memo;

/**
 * A design's efficacy bounds, at the counts that a trial observes. They assume that the z values at counts m and n are normal,
 * with correlation sqrt(m / n). A two-sided row has the one-sided bounds for half its alpha. Thread-safe.
 */
public final class Efficacy {
    /** A look with less alpha to spend has no bound. */
    private static final double LEAST_ALPHA = 1e-12;

    private final int looks;
    private final Rule rule;
    private final Memo<Level, Boundary> starts = new Memo<>();
    private final Memo<Step, Boundary> steps = new Memo<>();

    /** How the bounds are stated. */
    public sealed interface Rule {}

    /**
     * By a spending function. The last look spends all that is left.
     *
     * @param skipped the interim looks without a bound
     */
    public record Spent(Spending function, double gamma, Set<Integer> skipped, int planned) implements Rule {}

    /**
     * As numbers.
     *
     * @param values one for each look, on z or on the p-value; NaN for none
     * @param spendsRest whether the last look has the alpha that the others leave, in place of a value
     */
    public record Given(boolean onZ, List<Double> values, boolean spendsRest) implements Rule {}

    private record Level(double alpha, int sides) {}

    private record Step(Boundary before, int look, int count) {}

    public Efficacy(int looks, Rule rule) {
        this.looks = looks;
        this.rule = rule;
    }

    /** No early stop, and a p-value of at most alpha at the last look. */
    public static Efficacy atTheEnd(int looks) {
        return new Efficacy(looks, new Given(false, Collections.nCopies(looks, Double.NaN), true));
    }

    static Efficacy none(int looks) {
        return new Efficacy(looks, new Given(false, Collections.nCopies(looks, Double.NaN), false));
    }

    /** False if all bounds are given. */
    public boolean followsAlpha() {
        return !(rule instanceof Given given) || given.spendsRest();
    }

    /** Whether a last bound is left at these counts, where 0 stands for a look that may not be held. */
    public boolean leavesAlpha(Question question, List<Integer> counts) {
        Boundary boundary = start(question.alpha(), question.sides());
        for (int look = 1; look < looks; look++) {
            if (counts.get(look - 1) > boundary.count) {
                boundary = next(boundary, look, counts.get(look - 1));
            } else if (stated(look, question.sides())
                    .filter(bound -> bound.pValue() >= question.alpha())
                    .isPresent()) {
                return false;
            }
        }
        return !followsAlpha() || question.alpha() / question.sides() - boundary.spent >= LEAST_ALPHA;
    }

    Boundary start(double alpha, int sides) {
        return starts.get(new Level(alpha, sides), level -> new Boundary(alpha, sides));
    }

    /** With one more look. Only the last may add nothing to the count, and it then takes the previous look's place. */
    Boundary next(Boundary before, int look, int count) {
        return steps.get(new Step(before, look, count), this::compute);
    }

    private Boundary compute(Step step) {
        Boundary before = step.before();
        int look = step.look();
        int count = step.count();
        Optional<Bound> stated = stated(look, before.sides);
        if (stated.isPresent() && (!followsAlpha() || stated.get().equals(Bound.NONE))) {
            return new Boundary(before, look, count, stated.get(), before.spent, before.tested);
        }
        Boundary base = count == before.count && before.previous != null ? before.previous : before;
        Boundary.Tested tested = base.tested;
        NullDistribution now = tested == null
                ? NullDistribution.first(count)
                : tested.distribution().next(tested.bound(), count);
        double level = before.alpha / before.sides;
        double due = (look < looks && rule instanceof Spent spent
                        ? spent.function().by((double) count / spent.planned(), level, spent.gamma())
                        : level)
                - base.spent;
        Bound bound;
        if (stated.isPresent()) {
            bound = stated.get();
        } else if (tested == null && look == looks) {
            bound = Bound.ofPValue(before.alpha, before.sides);
        } else if (due < LEAST_ALPHA) {
            return new Boundary(before, look, count, Bound.NONE, before.spent, before.tested);
        } else {
            bound = Bound.ofZ(now.boundFor(due, base.spent), before.sides);
        }
        return new Boundary(
                before,
                look,
                count,
                bound,
                base.spent + now.above(bound.z()),
                look < looks ? new Boundary.Tested(now, bound.z()) : null);
    }

    /** Empty for a bound that follows from alpha. */
    private Optional<Bound> stated(int look, int sides) {
        if (!(rule instanceof Given given)) {
            return ((Spent) rule).skipped().contains(look) ? Optional.of(Bound.NONE) : Optional.empty();
        }
        if (look == looks && given.spendsRest()) {
            return Optional.empty();
        }
        double value = given.values().get(look - 1);
        return Optional.of(
                Double.isNaN(value)
                        ? Bound.NONE
                        : given.onZ() ? Bound.ofZ(value, sides) : Bound.ofPValue(value, sides));
    }
}

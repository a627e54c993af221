package org.opchar.core.design;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.opchar.core.method.Fit;
import org.opchar.core.numerics.Normal;

/** The efficacy bounds of the looks that one trial has held so far, from the latest backwards. Immutable. */
public final class Boundary {
    final double alpha;
    final int sides;
    final @Nullable Boundary previous;
    final int look;
    final int count;
    final Bound bound;

    /** The null chance that one side's bounds have been crossed by now. */
    final double spent;

    /** At the latest interim look that has a bound, if later ones depend on it. */
    final @Nullable Tested tested;

    /** A bound on z, and the largest p-value that crosses it. */
    record Bound(double z, double pValue) {
        static final Bound NONE = new Bound(Double.POSITIVE_INFINITY, -1);

        static Bound ofZ(double z, int sides) {
            return new Bound(z, sides * Normal.survivalProbability(z));
        }

        static Bound ofPValue(double pValue, int sides) {
            return new Bound(Normal.inverseSurvivalProbability(pValue / sides), pValue);
        }
    }

    record Tested(NullDistribution distribution, double bound) {}

    /** Before any look. */
    Boundary(double alpha, int sides) {
        this.alpha = alpha;
        this.sides = sides;
        previous = null;
        look = 0;
        count = 0;
        bound = Bound.NONE;
        spent = 0;
        tested = null;
    }

    Boundary(Boundary previous, int look, int count, Bound bound, double spent, @Nullable Tested tested) {
        alpha = previous.alpha;
        sides = previous.sides;
        this.previous = previous;
        this.look = look;
        this.count = count;
        this.bound = bound;
        this.spent = spent;
        this.tested = tested;
    }

    /** The bound on z at a look; NaN if it was not held, or had none. */
    public double at(int number) {
        Boundary each = this;
        while (each.look > number && each.previous != null) {
            each = each.previous;
        }
        return each.look == number && Double.isFinite(each.bound.z()) ? each.bound.z() : Double.NaN;
    }

    /** Under one design, the looks and their counts decide the bounds. Two threads may each have computed the same. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Boundary that
                        && look == that.look
                        && count == that.count
                        && sides == that.sides
                        && alpha == that.alpha
                        && Objects.equals(previous, that.previous));
    }

    @Override
    public int hashCode() {
        return 31 * (previous == null ? Double.hashCode(alpha) + sides : previous.hashCode()) + 64 * count + look;
    }

    boolean isCrossedBy(Fit fit) {
        Fit.Test test = fit instanceof Fit.Success success ? success.test() : null;
        return test != null && test.pValue() <= bound.pValue();
    }
}

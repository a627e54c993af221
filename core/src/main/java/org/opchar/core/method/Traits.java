package org.opchar.core.method;

import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.opchar.core.data.OutcomeKind;

/**
 * What a method takes and gives.
 *
 * @param estimands the outcome kinds that it takes, each with what it estimates there
 */
public record Traits(Map<OutcomeKind, Estimand> estimands, Set<Trait> all) {
    /** One fact about a method. */
    public enum Trait {
        /** Gives an estimate with a standard error and an interval. */
        ESTIMATES,
        /** Gives a one-sided p-value. */
        TESTS_ONE_SIDED,
        /** Gives a two-sided p-value. */
        TESTS_TWO_SIDED,
        /** Can test against a non-inferiority margin. */
        TESTS_MARGIN,
        /** Cannot analyse a single-arm trial. */
        NEEDS_TRIAL_CONTROLS,
        /** Sees only the patients who have every covariate. */
        NEEDS_COMPLETE_COVARIATES,
        /** Uses external patients. */
        BORROWS,
        /** Has a prespecified fallback. */
        MAY_FALL_BACK,
        /** Is there to be compared with, so {@code analyze} runs it only if it is named. */
        COMPARATOR,
        /** Exceeds alpha even under its own assumptions, and is marked so in the output. */
        INVALID
    }

    public Traits {
        estimands = Collections.unmodifiableMap(new EnumMap<>(estimands));
        all = Collections.unmodifiableSet(EnumSet.copyOf(all));
    }

    /** A method that estimates the average effect on one kind of outcome. */
    public static Traits of(OutcomeKind kind, Trait first, Trait... others) {
        return new Traits(Map.of(kind, Estimand.averageEffect(kind)), EnumSet.of(first, others));
    }

    /** The same, where the method also estimates the average effect on another kind of outcome. */
    public Traits taking(OutcomeKind kind) {
        Map<OutcomeKind, Estimand> more = new EnumMap<>(estimands);
        more.put(kind, Estimand.averageEffect(kind));
        return new Traits(more, all);
    }

    public Traits with(Trait... more) {
        Set<Trait> union = EnumSet.copyOf(all);
        union.addAll(List.of(more));
        return new Traits(estimands, union);
    }

    public boolean has(Trait trait) {
        return all.contains(trait);
    }

    public boolean tests() {
        return has(Trait.TESTS_ONE_SIDED) || has(Trait.TESTS_TWO_SIDED);
    }
}

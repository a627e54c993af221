package org.opchar.core.method;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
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
        /** Takes a trial's own controls for external ones, so {@code analyze} runs it on two arms only if it is named. */
        FOR_SINGLE_ARM,
        /** Exceeds alpha even under its own assumptions, and is marked so in the output. */
        INVALID,
        /** With {@link #ESTIMATES}: its standard error and interval are NaN, so it has no coverage. */
        LACKS_STANDARD_ERROR
    }

    public Traits {
        estimands = Collections.unmodifiableMap(new EnumMap<>(estimands));
        all = Set.copyOf(all);
    }

    /** A method that estimates something else than the average effect, such as a hazard ratio. Its bias is then not measured. */
    public static Traits of(OutcomeKind kind, Estimand estimand, Trait... all) {
        return new Traits(Map.of(kind, estimand), Set.of(all));
    }

    /**
     * A method that estimates the average effect on one kind of outcome: the risk difference, the mean difference, or the
     * difference in mean log time. Bias and coverage are measured against that.
     */
    public static Traits of(OutcomeKind kind, Trait... all) {
        return new Traits(Map.of(kind, Estimand.averageEffect(kind)), Set.of(all));
    }

    /** The same, where the method also estimates the average effect on another kind of outcome. */
    public Traits taking(OutcomeKind kind) {
        return taking(kind, Estimand.averageEffect(kind));
    }

    public Traits taking(OutcomeKind kind, Estimand estimand) {
        Map<OutcomeKind, Estimand> more = new EnumMap<>(estimands);
        more.put(kind, estimand);
        return new Traits(more, all);
    }

    public Traits with(Trait... more) {
        Set<Trait> union = new HashSet<>(all);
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

package org.opchar.core.method;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.Internal;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.random.RandomStream;

/**
 * A way to analyse one data set. The same class serves simulations and real trials.
 *
 * @param <O> its options: a record whose components are {@code double}, {@code int}, {@code boolean}, {@code String},
 *     enums, records of one {@code String} that print as it, or a {@code List} or {@code Optional} of such values, each marked {@link Option}, and whose constructor throws {@link IllegalArgumentException} for invalid values
 */
public interface Method<O extends Record> {
    /** The name in study files and on the command line. */
    String id();

    /** One line for {@code opchar list}. */
    String summary();

    /** Where the method is published, for reports. */
    default String source() {
        return "";
    }

    /** For {@code opchar list} and the manual's page of all methods. */
    @Internal
    default MethodProfile profile() {
        return MethodProfile.Family.OWN.profile(summary(), "");
    }

    /** What one of the method's own {@link #quantities} is, for reports. */
    default String meaning(String quantity) {
        return "";
    }

    /** Those at its default options. */
    Traits traits();

    default Traits traits(O options) {
        return traits();
    }

    /** The covariates that it uses; empty if it uses all that there are. */
    default Optional<List<String>> covariates(O options) {
        return Optional.empty();
    }

    /** The same, for a method whose covariates depend on the kind of outcome. */
    @Internal
    default Optional<List<String>> covariates(O options, OutcomeKind kind) {
        return covariates(options);
    }

    /** Why it cannot analyse such data, beyond what its traits and covariates say. The text follows the method's id. */
    default Optional<String> refusal(O options, Question question, Layout layout) {
        return Optional.empty();
    }

    /** What every user of these options should be told, such as what they assume. */
    default List<String> notes(O options, Question question, Layout layout) {
        return List.of();
    }

    /** Reasons to doubt its results on any data of this shape. */
    @Internal
    default List<String> warnings(O options, Question question, Layout layout) {
        return List.of();
    }

    /** Signs that these options do not suit such data, as a prior on another scale does not. It must be quick. */
    @Internal
    default List<Caution> cautions(O options, Dataset data) {
        return List.of();
    }

    /** The options that it accepts but never reads, because it shares their record with other methods. */
    @Internal
    default List<String> unusedOptions() {
        return List.of();
    }

    /** The options that change nothing here, each with a phrase that says when, as in "without match: optimal". */
    @Internal
    default Map<String, String> idleOptions(O options, Layout layout) {
        return Map.of();
    }

    /** The effect that its options put in the place of 0 in the null hypothesis. */
    @Internal
    default double nullEffect(O options, Question question) {
        return 0;
    }

    /** What it estimates of a time to an event, if that has a true value of its own. */
    @Internal
    default Optional<SurvivalTarget> target(O options) {
        return Optional.empty();
    }

    /** False if {@code analyze} should apply it only when it is named, so that a new method adds nothing to an old command's output. */
    @Internal
    default boolean runsUnasked() {
        return true;
    }

    /** The same, for a method that gained a kind of outcome later. */
    @Internal
    default boolean runsUnasked(OutcomeKind kind) {
        return runsUnasked();
    }

    O defaults();

    /** The names of the method's own quantities, in the order in which its fits hold them. */
    default List<String> quantities(O options) {
        return List.of();
    }

    /** Methods with the same name here get the same random numbers, which sharpens their comparison. */
    @Internal
    default String streamName() {
        return id();
    }

    /** Does the work that no data set changes. The question is one that the {@link #traits} allow. */
    Fitter prepare(O options, Question question);

    /** A prepared method. Many threads call it at once. */
    @FunctionalInterface
    interface Fitter {
        /** The result must depend on the arguments alone. A statistical failure is a value; a bug is an exception. */
        Fit fit(Dataset data, RandomStream random);

        /** The same fit, except that its p-value need only be on the same side of alpha. */
        @Internal
        default Fit decide(Dataset data, RandomStream random) {
            return fit(data, random);
        }

        /** More about a data set whose fit succeeded. Simulations never ask for it. */
        @Internal
        default Details details(Dataset data, RandomStream random) {
            return Details.NONE;
        }
    }

    /** The options of a method that has none. */
    record NoOptions() {}
}

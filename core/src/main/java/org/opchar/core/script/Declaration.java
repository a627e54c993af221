package org.opchar.core.script;

import java.util.List;
import java.util.Set;
import org.opchar.core.analysis.NamedOptions;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;

/**
 * What a script says of one of its methods.
 *
 * @param estimands at most one for each kind of outcome
 * @param unread the parts of the question that the script's code never names
 * @param fingerprint all that decides the function's results, beside its arguments
 */
public record Declaration(
        Script script,
        String id,
        String description,
        Set<OutcomeKind> outcomes,
        boolean borrows,
        List<ScriptEstimand> estimands,
        NamedOptions options,
        Set<String> unread,
        String fingerprint) {
    /** The parts of the question, which the function finds among its options. */
    public static final List<String> QUESTION = List.of("alpha", "sides", "direction", "margin", "confidence");

    private static final Set<String> KEYS_OF_AN_ENTRY = Set.of("id", "label");

    public Declaration {
        outcomes = Set.copyOf(outcomes);
        estimands = List.copyOf(estimands);
        unread = Set.copyOf(unread);
        for (NamedOptions.Named option : options.all()) {
            if (QUESTION.contains(option.name()) || KEYS_OF_AN_ENTRY.contains(option.name())) {
                throw new InputException("an option cannot be called " + option.name()
                        + ", as the study sets that; choose another name");
            }
            if (!option.name().matches("[A-Za-z][A-Za-z0-9_.]*")) {
                throw new InputException("the name of the option " + Excerpt.quoted(option.name())
                        + " must be a letter, then letters, digits, _ and .");
            }
        }
        for (ScriptEstimand estimand : estimands) {
            estimand.requireFit(outcomes, options);
        }
        for (OutcomeKind kind : outcomes) {
            List<String> suiting = estimands.stream()
                    .filter(estimand -> estimand.suits(kind))
                    .map(ScriptEstimand::key)
                    .toList();
            if (suiting.size() > 1) {
                throw new InputException(
                        "a " + kind.words() + " outcome can have one estimand, but has " + Names.list(suiting));
            }
        }
    }

    public static OutcomeKind outcome(String name) {
        List<OutcomeKind> kinds = List.of(OutcomeKind.values());
        List<String> names = kinds.stream().map(OutcomeKind::shortName).toList();
        return kinds.get(names.indexOf(Names.require("outcome", name, names)));
    }

    boolean statesEstimand(OutcomeKind kind) {
        return estimands.stream().anyMatch(estimand -> estimand.suits(kind));
    }

    ScriptEstimand estimand(OutcomeKind kind) {
        return estimands.stream()
                .filter(estimand -> estimand.suits(kind))
                .findFirst()
                .orElse(ScriptEstimand.assumed(kind));
    }
}

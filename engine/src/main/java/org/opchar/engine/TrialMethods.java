package org.opchar.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.data.Layout;
import org.opchar.core.method.Method;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Term;

/**
 * The methods that a user asked to apply to a real trial.
 *
 * @param named false if the user named none, so that these are all the usual ones
 * @param adjusted the ids of those that were given an option
 */
public record TrialMethods(Map<String, MethodChoice<?>> byId, boolean named, Set<String> adjusted) {
    public static TrialMethods of(Methods available, List<String> ids, Question question) {
        Map<String, MethodChoice<?>> byId = new LinkedHashMap<>();
        for (String id : ids.isEmpty() ? available.usualIds() : ids) {
            Method<?> method = available.get(id);
            byId.put(method.id(), MethodChoice.of(method, question));
        }
        return new TrialMethods(byId, !ids.isEmpty(), Set.of());
    }

    public TrialMethods with(String method, String option, String value) {
        String id = Names.require("method", method, byId.keySet());
        Map<String, MethodChoice<?>> changed = new LinkedHashMap<>(byId);
        changed.put(id, requireNonNull(byId.get(id)).with(option, value));
        Set<String> more = new HashSet<>(adjusted);
        more.add(id);
        return new TrialMethods(changed, named, more);
    }

    /** A method that cannot analyse the data is an error if the user named it, and is otherwise passed over. */
    List<Analysis> prepare(Layout layout, Consumer<String> notes) {
        List<Analysis> analyses = new ArrayList<>();
        Map<String, String> refusals = new LinkedHashMap<>();
        for (MethodChoice<?> choice : byId.values()) {
            if (!named && !isMeantFor(choice, layout) && !adjusted.contains(choice.label())) {
                continue;
            }
            Analysis analysis = choice.refusal().isEmpty() ? choice.prepare() : null;
            Optional<String> refusal = analysis == null ? choice.refusal() : analysis.refusal(layout);
            if (refusal.isPresent()) {
                refusals.put(choice.label(), refusal.get());
            } else {
                analyses.add(requireNonNull(analysis));
            }
        }
        if (analyses.isEmpty() || (named && !refusals.isEmpty())) {
            String first = refusals.values().iterator().next();
            throw new InputException((named ? "" : "no method can analyse this file: ")
                    + first
                    + (first.endsWith("this one is continuous")
                            ? "; " + Term.OUTCOME + " COLUMN=VALUE makes it binary"
                            : ""));
        }
        Map<String, List<String>> byReason = new LinkedHashMap<>();
        refusals.forEach((id, reason) -> byReason.computeIfAbsent(
                        reason.replaceFirst("^" + Pattern.quote(id) + " ", "it "), key -> new ArrayList<>())
                .add(id));
        byReason.forEach((reason, ids) -> notes.accept("passed over " + Names.list(ids) + ": " + reason));
        return analyses;
    }

    /** Methods for another kind of outcome or of trial are too many to name. */
    private static boolean isMeantFor(MethodChoice<?> choice, Layout layout) {
        Traits traits = choice.traits();
        return traits.estimands().containsKey(layout.kind())
                && choice.method().runsUnasked(layout.kind())
                && !traits.has(layout.singleArm() ? Traits.Trait.NEEDS_TRIAL_CONTROLS : Traits.Trait.FOR_SINGLE_ARM);
    }
}

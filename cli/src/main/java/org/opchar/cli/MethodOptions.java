package org.opchar.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.method.Analysis;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodChoice;
import org.opchar.core.method.Methods;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import picocli.CommandLine.Option;

/** The flags that choose the methods for a real trial, and what they are asked. */
final class MethodOptions {
    @Option(names = "--methods", paramLabel = "A,B", description = "Default: all that can analyse the file.")
    private List<String> methods = new ArrayList<>();

    @Option(names = "--option", paramLabel = "METHOD.KEY=VALUE", description = "Sets a method's option. Repeatable.")
    private List<String> options = new ArrayList<>();

    @Option(names = "--alpha", paramLabel = "LEVEL", description = "Default: ${DEFAULT-VALUE}.")
    private String alpha = Numbers.exact(Question.DEFAULT.alpha());

    @Option(names = "--sides", paramLabel = "N", description = "1 (default) or 2.")
    private String sides = "1";

    @Option(
            names = "--direction",
            paramLabel = "WAY",
            description = "Which outcomes are better: greater (default) or less.")
    private String direction = "greater";

    @Option(names = "--margin", paramLabel = "SIZE", description = "The non-inferiority margin. Default: 0.")
    private String margin = "0";

    @Option(names = "--confidence", paramLabel = "LEVEL", description = "Of the intervals. Default: ${DEFAULT-VALUE}.")
    private String confidence = Numbers.exact(Question.DEFAULT.confidence());

    Question question() {
        Question levelled = Flags.read("--alpha", () -> Question.DEFAULT.withAlpha(Flags.number(alpha)));
        Question sided = levelled.withSides((int) Flags.wholeNumber("--sides", sides, 1, 2));
        Question directed =
                Flags.read("--direction", () -> sided.withDirection(Keywords.parse(Direction.class, direction)));
        Question shifted = Flags.read("--margin", () -> directed.withMargin(Flags.number(margin)));
        return Flags.read("--confidence", () -> shifted.withConfidence(Flags.number(confidence)));
    }

    /** A method that cannot analyse the data is an error if the user named it, and is otherwise passed over. */
    List<Analysis> analyses(String file, Dataset data, Consumer<String> notes) {
        List<Analysis> analyses = new ArrayList<>();
        Map<String, String> refusals = new LinkedHashMap<>();
        for (MethodChoice<?> choice : choices()) {
            Analysis analysis = choice.refusal().isEmpty() ? choice.prepare() : null;
            Optional<String> refusal = analysis == null ? choice.refusal() : analysis.refusal(data.layout());
            if (methods.isEmpty()
                    && !isMeantFor(choice, data.layout())
                    && options.stream().noneMatch(option -> option.startsWith(choice.label() + "."))) {
                continue;
            }
            if (refusal.isPresent()) {
                refusals.put(choice.label(), refusal.get());
            } else {
                analyses.add(requireNonNull(analysis));
            }
        }
        if (analyses.isEmpty() || (!methods.isEmpty() && !refusals.isEmpty())) {
            throw new InputException((methods.isEmpty() ? "no method can analyse this file: " : "")
                            + refusals.values().iterator().next()
                            + (refusals.values().iterator().next().endsWith("this one is continuous")
                                    ? "; --outcome COLUMN=VALUE makes it binary"
                                    : ""))
                    .at(file);
        }
        if (!refusals.isEmpty()) {
            Map<String, List<String>> byReason = new LinkedHashMap<>();
            refusals.forEach((id, reason) -> byReason.computeIfAbsent(
                            reason.replaceFirst("^" + Pattern.quote(id) + " ", "it "), key -> new ArrayList<>())
                    .add(id));
            byReason.forEach((reason, ids) -> notes.accept("passed over " + Names.list(ids) + ": " + reason));
        }
        return analyses;
    }

    /** Methods for another kind of outcome or of trial are too many to name. */
    private static boolean isMeantFor(MethodChoice<?> choice, Layout layout) {
        Traits traits = choice.traits();
        return traits.estimands().containsKey(layout.kind())
                && !traits.has(layout.singleArm() ? Traits.Trait.NEEDS_TRIAL_CONTROLS : Traits.Trait.FOR_SINGLE_ARM);
    }

    private Collection<MethodChoice<?>> choices() {
        Methods available = Methods.load();
        Question question = question();
        Map<String, MethodChoice<?>> choices = new LinkedHashMap<>();
        for (String id : methods.isEmpty() ? available.usualIds() : Flags.selection("--methods", methods)) {
            Method<?> method = Flags.read("--methods", () -> available.get(id));
            choices.put(method.id(), MethodChoice.of(method, question));
        }
        for (String option : options) {
            MethodChoice<?> changed = Flags.read("--option " + option, () -> withOption(choices, option));
            choices.put(changed.label(), changed);
        }
        return choices.values();
    }

    private static MethodChoice<?> withOption(Map<String, MethodChoice<?>> choices, String option) {
        int dot = option.indexOf('.');
        if (dot < 1 || option.indexOf('=') <= dot + 1) {
            throw new InputException("expected method.key=value, as in ttp.screen=0.1");
        }
        MethodChoice<?> choice =
                requireNonNull(choices.get(Names.require("method", option.substring(0, dot), choices.keySet())));
        Map.Entry<String, String> pair = Flags.pair(option.substring(dot + 1));
        return choice.with(pair.getKey(), pair.getValue());
    }
}

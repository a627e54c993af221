package org.opchar.core.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;

/** A method with the label, options and question that a user chose. Immutable. */
public final class MethodChoice<O extends Record> {
    private final Method<O> method;
    private final String label;
    private final O options;
    private final Question question;

    private MethodChoice(Method<O> method, String label, O options, Question question) {
        this.method = method;
        this.label = label;
        this.options = options;
        this.question = question;
    }

    /** The method with its defaults, labelled by its id. */
    public static <O extends Record> MethodChoice<O> of(Method<O> method, Question question) {
        return new MethodChoice<>(method, method.id(), method.defaults(), question);
    }

    public MethodChoice<O> labelled(String newLabel) {
        return new MethodChoice<>(method, newLabel, options, question);
    }

    /** Sets one of the method's options, or its own {@code alpha} or {@code sides}, from text. */
    public MethodChoice<O> with(String name, String text) {
        List<String> names = new ArrayList<>();
        options().forEach(option -> names.add(option.name()));
        if (names.contains(name)) {
            return new MethodChoice<>(method, label, Options.with(options, name, text), question);
        }
        Question changed = switch (name) {
            case "alpha" -> question.withAlpha(Options.number(name, text));
            case "sides" -> question.withSides(Options.wholeNumber(name, text));
            default -> {
                names.addAll(List.of("alpha", "sides"));
                throw new InputException(Names.unknown(method.id() + " option", name, names));
            }
        };
        return new MethodChoice<>(method, label, options, changed);
    }

    public String label() {
        return label;
    }

    public Question question() {
        return question;
    }

    public Method<O> method() {
        return method;
    }

    public List<Options.Entry> options() {
        return Options.describe(options);
    }

    public List<String> quantities() {
        return method.quantities(options);
    }

    /** Why the method cannot answer its question, if it cannot. */
    public Optional<String> refusal() {
        Traits traits = method.traits();
        if (question.margin() > 0 && traits.tests() && !traits.has(Traits.Trait.TESTS_MARGIN)) {
            return Optional.of(method.id() + " cannot test against a margin");
        }
        return Optional.empty();
    }

    /** Prepares the method, with the sidedness asked for if it has that one, and else with the other. */
    public Analysis prepare() {
        Optional<String> refusal = refusal();
        if (refusal.isPresent()) {
            throw new InputException(refusal.get());
        }
        Traits traits = method.traits();
        Traits.Trait wanted = question.sides() == 1 ? Traits.Trait.TESTS_ONE_SIDED : Traits.Trait.TESTS_TWO_SIDED;
        Question asked = traits.tests() && !traits.has(wanted) ? question.withSides(3 - question.sides()) : question;
        return new Analysis(this, asked, method.prepare(options, asked));
    }
}

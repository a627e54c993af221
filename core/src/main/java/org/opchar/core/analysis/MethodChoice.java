package org.opchar.core.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Caution;
import org.opchar.core.method.Method;
import org.opchar.core.method.Question;
import org.opchar.core.method.SurvivalTarget;
import org.opchar.core.method.Traits;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;

/** A method with the label, options and question that a user chose. Immutable. */
public final class MethodChoice<O extends Record> {
    private static final List<String> SHIFT_THE_NULL = List.of("hr_margin", "theta0", "delta");

    private final Method<O> method;
    private final String label;
    private final O options;
    private final Question question;

    /** By option, the formula that it follows. */
    private final Map<String, String> formulas;

    private MethodChoice(Method<O> method, String label, O options, Question question, Map<String, String> formulas) {
        this.formulas = formulas;
        this.method = method;
        this.label = label;
        this.options = options;
        this.question = question;
    }

    /** The method with its defaults, labelled by its id. */
    public static <O extends Record> MethodChoice<O> of(Method<O> method, Question question) {
        return new MethodChoice<>(method, method.id(), method.defaults(), question, Map.of());
    }

    public MethodChoice<O> labelled(String newLabel) {
        return new MethodChoice<>(method, newLabel, options, question, formulas);
    }

    /** The same method and options, for another question. */
    public MethodChoice<O> asking(Question other) {
        return new MethodChoice<>(method, label, options, other, formulas);
    }

    /** The same method as a test of no difference, whatever margin the question or its own options had. */
    public MethodChoice<O> withoutMargin() {
        MethodChoice<O> plain = asking(question.withMargin(0));
        for (OptionRecords.Entry usual : OptionRecords.describe(method.defaults())) {
            if (plain.nullEffect() != 0 && SHIFT_THE_NULL.contains(usual.name())) {
                plain = plain.with(usual.name(), usual.value());
            }
        }
        return plain;
    }

    /** The same, where an option is shown as the formula that it follows, until it is set again. */
    public MethodChoice<O> showing(String name, String formula) {
        Map<String, String> more = new HashMap<>(formulas);
        more.put(OptionRecords.resolve(options, name), formula);
        return new MethodChoice<>(method, label, options, question, more);
    }

    /** Sets one of the method's options, or its own {@code alpha} or {@code sides}, from text. */
    public MethodChoice<O> with(String written, String text) {
        String name = OptionRecords.resolve(options, written);
        List<String> names = new ArrayList<>();
        options().forEach(option -> names.add(option.name()));
        if (names.contains(name)) {
            Map<String, String> others = new HashMap<>(formulas);
            others.remove(name);
            return new MethodChoice<>(method, label, OptionRecords.with(options, name, text), question, others);
        }
        Question changed = switch (name) {
            case "alpha" -> question.withAlpha(OptionValues.number(name, text));
            case "sides" -> question.withSides(OptionValues.wholeNumber(name, text));
            case "direction", "margin", "confidence" ->
                throw new InputException(
                        "the " + name
                                + " is set for all methods at once, so it is no option of one; set it for the whole study or analysis");
            default -> {
                names.addAll(List.of("alpha", "sides"));
                throw new InputException(Names.unknown(method.id() + " option", name, names));
            }
        };
        return new MethodChoice<>(method, label, options, changed, formulas);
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

    /** The record of its options. */
    public O values() {
        return options;
    }

    /** The same choice of a method that stands in for its own, and so has the same options. */
    @SuppressWarnings("unchecked")
    public MethodChoice<O> replacing(Method<?> successor) {
        return new MethodChoice<>((Method<O>) successor, label, options, question, formulas);
    }

    public List<OptionRecords.Entry> options() {
        return OptionRecords.describe(options).stream()
                .map(option -> new OptionRecords.Entry(
                        option.name(),
                        formulas.getOrDefault(option.name(), option.value()),
                        option.meaning(),
                        option.words()))
                .toList();
    }

    /** Those worth showing to someone who chooses a method. */
    public List<OptionRecords.Entry> usedOptions() {
        return options().stream()
                .filter(option -> !method.unusedOptions().contains(option.name()))
                .toList();
    }

    /** Those that a resolved study states: see {@link Added}. */
    public List<OptionRecords.Entry> statedOptions() {
        List<OptionRecords.Entry> defaults = OptionRecords.describe(method.defaults());
        return options().stream()
                .filter(option -> !(OptionRecords.isAdded(options, option.name()) && defaults.contains(option)))
                .toList();
    }

    /** The names of those that differ from their defaults. */
    public List<String> changedOptions() {
        List<OptionRecords.Entry> defaults = OptionRecords.describe(method.defaults());
        return OptionRecords.describe(options).stream()
                .filter(option -> !defaults.contains(option))
                .map(OptionRecords.Entry::name)
                .toList();
    }

    /** Those of them that were changed to no effect. */
    List<Caution> idleOptions(Layout layout) {
        Map<String, String> idle = new HashMap<>(method.idleOptions(options, layout));
        method.unusedOptions().forEach(name -> idle.put(name, "in " + method.id()));
        return changedOptions().stream()
                .filter(idle::containsKey)
                .map(name ->
                        new Caution(name, "the option " + name + " has no effect " + idle.get(name) + "; remove it"))
                .toList();
    }

    /** The effect that it tests against in the place of 0. */
    public double nullEffect() {
        return method.nullEffect(options, question);
    }

    public Optional<SurvivalTarget> target() {
        return method.target(options);
    }

    List<Caution> cautions(Dataset data) {
        return method.cautions(options, data);
    }

    public List<String> quantities() {
        return method.quantities(options);
    }

    public Traits traits() {
        return method.traits(options);
    }

    /** Whether the option of this name may be given a number or a list of numbers. */
    public boolean takesNumbers(String name) {
        return OptionRecords.takesNumbers(options, OptionRecords.resolve(options, name));
    }

    List<String> notes(Question asked, Layout layout) {
        return method.notes(options, asked, layout);
    }

    List<String> warnings(Question asked, Layout layout) {
        return method.warnings(options, asked, layout);
    }

    Optional<List<String>> covariates(OutcomeKind kind) {
        return method.covariates(options, kind);
    }

    Optional<String> refusal(Question asked, Layout layout) {
        return method.refusal(options, asked, layout);
    }

    /** Why the method cannot answer its question, if it cannot. */
    public Optional<String> refusal() {
        Traits traits = traits();
        if (question.margin() > 0 && traits.tests() && !traits.has(Traits.Trait.TESTS_MARGIN)) {
            boolean hasOwn = options().stream().anyMatch(option -> option.name().equals("hr_margin"));
            return Optional.of(method.id() + " cannot test against a margin"
                    + (hasOwn ? ", which is a difference; give it the option hr_margin instead" : ""));
        }
        return Optional.empty();
    }

    /** Prepares the method, with the sidedness asked for if it has that one, and else with the other. */
    public Analysis prepare() {
        Optional<String> refusal = refusal();
        if (refusal.isPresent()) {
            throw new InputException(refusal.get());
        }
        Traits traits = traits();
        Traits.Trait wanted = question.sides() == 1 ? Traits.Trait.TESTS_ONE_SIDED : Traits.Trait.TESTS_TWO_SIDED;
        Question asked = traits.tests() && !traits.has(wanted) ? question.withSides(3 - question.sides()) : question;
        return new Analysis(this, asked, method.prepare(options, asked));
    }
}

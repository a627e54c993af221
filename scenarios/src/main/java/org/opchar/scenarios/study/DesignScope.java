package org.opchar.scenarios.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Value;

/** Reads one design's numbers and methods, and remembers the parameters and methods that they use. */
final class DesignScope {
    private final Scope scope;
    private final Set<String> hypothetical;
    private final MethodList listed;
    private final Function<Value, MethodList> entries;
    private final List<MethodChoice<?>> named = new ArrayList<>();
    private final List<MethodChoice<?>> inline = new ArrayList<>();

    /** Part of a design, still open in the parameters and the scenario. Invalid values are an {@link InputException}. */
    interface Open<T> {
        T bind(DesignSetting setting);
    }

    /**
     * @param hypothetical the parameters that a hypothesis sets
     * @param entries reads a method that is written as in the study's list
     */
    DesignScope(
            Set<String> parameters, Set<String> hypothetical, MethodList listed, Function<Value, MethodList> entries) {
        scope = new Scope(parameters);
        this.hypothetical = hypothetical;
        this.listed = listed;
        this.entries = entries;
    }

    Set<String> usedParameters() {
        return scope.usedParameters();
    }

    /** The study's methods that its rules name. */
    List<MethodChoice<?>> namedMethods() {
        return List.copyOf(named);
    }

    /** Those that its rules state themselves. */
    List<MethodChoice<?>> ownMethods() {
        return List.copyOf(inline);
    }

    Formula formula(Value value) {
        return blind(scope.ofParameters(value));
    }

    private Formula blind(Formula formula) {
        for (String name : formula.expression().names()) {
            if (hypothetical.contains(name)) {
                throw formula.error("a hypothesis sets " + name
                        + ", so a design that used it would know the truth; give the design a parameter of its own");
            }
        }
        return formula;
    }

    Open<Double> number(Value value) {
        Formula formula = formula(value);
        return setting -> formula.value(setting.values());
    }

    Open<Double> chance(Value value) {
        return within(value, number -> number > 0 && number < 1, "a chance must be between 0 and 1");
    }

    Open<Double> within(Value value, DoublePredicate valid, String rule) {
        Open<Double> number = number(value);
        return setting -> {
            double found = number.bind(setting);
            if (!valid.test(found)) {
                throw value.error(rule + ", but this is " + Numbers.format(found));
            }
            return found;
        };
    }

    /** Rounded, with halves up. */
    Open<Integer> count(Value value, int lowest) {
        Open<Double> number = within(
                value,
                found -> rounded(found) >= lowest && rounded(found) <= Limits.PATIENTS_PER_STUDY,
                "a count must be from " + lowest + " to " + Limits.PATIENTS_PER_STUDY);
        return setting -> (int) rounded(number.bind(setting));
    }

    private static double rounded(double value) {
        return Math.floor(value + (0.5 + 1e-9));
    }

    /** An entry for each of some looks, from a list or from one number for all. */
    static List<Value> perLook(Value list, int looks, String kind) {
        if (list.isText()) {
            return Collections.nCopies(looks, list);
        }
        if (list.items().size() != looks) {
            throw list.error("expected one number, or a list with an entry for each of the " + Names.count(looks, kind)
                    + ", but it has " + list.items().size());
        }
        return list.items();
    }

    static boolean isWord(Value value, String word) {
        return value.isText() && value.text().equalsIgnoreCase(word);
    }

    /** The one of these keys that the mapping has. */
    static String oneOf(Value mapping, List<String> keys) {
        List<String> given = keys.stream().filter(mapping::has).toList();
        if (given.size() != 1) {
            throw (given.isEmpty() ? mapping : mapping.get(given.get(1)))
                    .error("expected exactly one of " + Names.list(keys));
        }
        return given.get(0);
    }

    /** A label of the study's, with the options that the scenario gives it, or else an entry as in the study's list. */
    Open<Analysis> method(Value value, UnaryOperator<MethodChoice<?>> asked) {
        List<String> labels = listed.choices().stream().map(MethodChoice::label).toList();
        Optional<String> label = value.isText() ? Names.match(value.text(), labels) : Optional.empty();
        Open<MethodChoice<?>> choice;
        if (label.isPresent()) {
            MethodChoice<?> method = listed.choices().get(labels.indexOf(label.get()));
            named.add(method);
            choice = setting -> setting.methods().apply(method, setting.values());
        } else {
            choice = entry(value, labels);
        }
        return setting -> {
            MethodChoice<?> method = choice.bind(setting);
            Analysis analysis = value.read(asked.apply(method)::prepare);
            setting.ruleMethods().add(analysis);
            return analysis;
        };
    }

    private Open<MethodChoice<?>> entry(Value value, List<String> labels) {
        if (!value.isText() && !value.isMapping()) {
            throw value.error("expected one method");
        }
        if (value.isText()
                && Names.nearest(value.text(), labels).isPresent()
                && Names.match(value.text(), listed.available()).isEmpty()) {
            throw value.error(Names.unknown("method", value.text(), labels));
        }
        MethodList one = entries.apply(value);
        MethodChoice<?> method = one.choices().get(0);
        List<OptionValue> following = requireNonNull(one.formulas().get(method.label()));
        following.forEach(option -> option.formulas().forEach(formula -> blind(scope.check(formula, Set.of()))));
        inline.add(method);
        return setting -> {
            MethodChoice<?> changed = method;
            for (OptionValue option : following) {
                changed = option.set(changed, setting.values());
            }
            return changed;
        };
    }
}

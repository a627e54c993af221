package org.opchar.scenarios.study;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.Names;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.model.Population;
import org.opchar.scenarios.source.Value;

/** Reads one scenario's formulas, checks their names, and remembers which parameters they use. */
final class Scope {
    private final Set<String> parameters;
    private final Set<String> used = new HashSet<>();

    Scope(Set<String> parameters) {
        this.parameters = parameters;
    }

    static void requireName(String name, Value value) {
        if (!Formula.isName(name)) {
            throw value.error(
                    Excerpt.quoted(name) + " cannot be a name: use letters, digits and _, starting with a letter");
        }
        if (name.equals(Population.ARM)) {
            throw value.error("'arm' is the patient's arm, and cannot name anything else");
        }
    }

    /** A number, or arithmetic on numbers. */
    static double constant(Value value) {
        Formula formula = Formula.parse(value.text(), "", value.place());
        if (!formula.expression().names().isEmpty()
                || !formula.expression().draws().isEmpty()) {
            throw value.error("expected a number, but found " + Excerpt.quoted(value.text())
                    + "; write a formula where its value is used");
        }
        return formula.value(Map.of());
    }

    boolean isParameter(String name) {
        return parameters.contains(name);
    }

    Set<String> usedParameters() {
        return Set.copyOf(used);
    }

    /** A formula of the parameters alone, without draws. */
    Formula ofParameters(Value value) {
        return withoutDraws(value.text(), value, Set.of());
    }

    Formula withoutDraws(String text, Value value, Set<String> others) {
        Formula formula = check(Formula.parse(text, "", value.place()), others);
        if (!formula.expression().draws().isEmpty()) {
            throw value.error("this value cannot be random");
        }
        return formula;
    }

    /** Refuses names that are neither parameters nor among {@code others}. */
    Formula check(Formula formula, Set<String> others) {
        for (String name : formula.expression().names()) {
            if (others.contains(name)) {
                continue;
            }
            if (name.equals(Population.ARM)) {
                throw formula.error("only the outcome can depend on arm");
            }
            if (!parameters.contains(name)) {
                List<String> valid =
                        Stream.concat(others.stream(), parameters.stream()).toList();
                throw formula.error(
                        others.isEmpty()
                                ? "only parameters can be used here: " + Names.unknown("parameter", name, valid)
                                : Names.unknown("name", name, valid));
            }
            used.add(name);
        }
        return formula;
    }
}

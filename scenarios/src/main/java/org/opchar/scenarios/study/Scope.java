package org.opchar.scenarios.study;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.opchar.core.data.Covariate;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.Names;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.model.Population;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.Value;

/** Reads one scenario's formulas, checks their names, and remembers which parameters they use. */
final class Scope {
    private final Set<String> parameters;
    private final Set<String> used = new HashSet<>();
    private final Set<String> othersUsed = new HashSet<>();

    /** Of the study whose formulas were read last. */
    final Categories categories = new Categories();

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
        return new Categories().resolve(formula).value(Map.of());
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

    /** The names by which formulas know a file's covariates. A parameter of the same name goes first. */
    Set<String> covariatesOf(Patients patients) {
        Set<String> names = new LinkedHashSet<>();
        for (Covariate covariate : patients.covariates()) {
            if (!isParameter(covariate.name())) {
                names.add(covariate.name());
                categories.define(covariate.name(), covariate.levels());
            }
        }
        return names;
    }

    /** Whether a formula has used this name, which is no parameter. */
    boolean hasUsed(String name) {
        return othersUsed.contains(name);
    }

    /** The formula, with its names checked and its categories' names replaced. */
    Formula check(Formula formula, Set<String> others) {
        requireNames(formula, others);
        return categories.resolve(formula);
    }

    /** Refuses names that are neither parameters nor among {@code others}. */
    void requireNames(Formula formula, Set<String> others) {
        for (String name : formula.expression().names()) {
            if (others.contains(name)) {
                othersUsed.add(name);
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
    }
}

package org.opchar.scenarios.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.model.Entry;
import org.opchar.scenarios.model.Population;
import org.opchar.scenarios.model.Population.Variable;
import org.opchar.scenarios.model.Recording;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.Value;

/** Reads the formulas of one study: the scenario's, with the study's own in their place. */
final class PopulationReader {
    private final Scope scope;
    private final Value scenario;
    private final Value study;
    private final List<Variable> fromFile;
    private final Map<String, Formula> lets = new LinkedHashMap<>();

    private PopulationReader(Scope scope, Value scenario, Value study, List<Variable> fromFile) {
        this.fromFile = fromFile;
        this.scope = scope;
        this.scenario = scenario;
        this.study = study;
    }

    /** Only an external study's own values may stand in for a parameter, which no hypothesis could then reach. */
    static Population read(Scope scope, Value scenario, Value study, List<Variable> fromFile, boolean external) {
        return new PopulationReader(scope, scenario, study, fromFile).read(external);
    }

    /** The {@link Entry#NAMES} to which the study file gives no meaning of its own. */
    static List<String> entryNames(Scope scope, Value scenario, Value study, List<Variable> fromFile) {
        return Entry.NAMES.stream()
                .filter(name -> !scope.isParameter(name)
                        && Stream.of("shared", "let", "covariates")
                                .noneMatch(key -> scenario.optional(key).has(name))
                        && !study.optional("let").has(name)
                        && fromFile.stream().noneMatch(column -> column.name().equals(name)))
                .toList();
    }

    private Population read(boolean external) {
        Set<String> shared = readShared();
        Inheritance.merge(scenario.optional("let"), study.optional("let"))
                .entries()
                .forEach((name, value) -> {
                    Scope.requireName(name, value);
                    if (scope.isParameter(name)
                            && !(external && study.optional("let").has(name))) {
                        throw value.error(Excerpt.quoted(name) + " is already a parameter");
                    }
                    if (shared.contains(name)) {
                        throw value.error(Excerpt.quoted(name) + " is already shared by all studies");
                    }
                    lets.put(name, Formula.parse(value.text(), name, value.place()));
                });
        List<String> ofEntry = entryNames(scope, scenario, study, fromFile);
        if (external) {
            // External patients entered before the trial began.
            ofEntry.forEach(name -> lets.put(name, Formula.parse("0", name, study.place())));
        }
        List<Variable> ordered = orderLets();
        Set<String> known = new LinkedHashSet<>(lets.keySet());
        known.addAll(ofEntry);
        List<Variable> covariates = covariates(known);
        Optional<Formula> weight = study.find("weight").map(value -> scope.withoutDraws(value.text(), value, known));
        known.add(Population.ARM);
        Value outcome = study.find("outcome").orElseGet(() -> scenario.get("outcome"));
        Map<String, Formula> missing = new LinkedHashMap<>();
        Inheritance.merge(scenario.optional("missing"), study.optional("missing"))
                .entries()
                .forEach((name, value) -> missing.put(name, formula(value, "missing#" + name, known)));
        Optional<Formula> censoring = study.find("censoring")
                .or(() -> scenario.find("censoring"))
                .map(value -> formula(value, "censoring#", known));
        Function<Value, Value> ofTimes = value -> {
            if (censoring.isEmpty()) {
                throw value.error("this key is for a time to an event, so the scenario needs censoring");
            }
            return value;
        };
        Recording recording = new Recording(
                censoring,
                study.find("cured")
                        .or(() -> scenario.find("cured"))
                        .map(ofTimes)
                        .map(value -> Recording.toss(formula(value, "cured#", known), "is cured")),
                study.find("immortal_time").map(ofTimes).map(value -> formula(value, "immortal_time#", known)),
                missing);
        Population population =
                new Population(ordered, shared, covariates, weight, formula(outcome, "outcome#", known), recording);
        requireOwnLetsUsed(population);
        return population;
    }

    private Formula formula(Value value, String owner, Set<String> known) {
        return scope.check(Formula.parse(value.text(), owner, value.place()), known);
    }

    /** They may use only parameters and each other. */
    private Set<String> readShared() {
        Set<String> names = scenario.optional("shared").entries().keySet();
        scenario.optional("shared").entries().forEach((name, value) -> {
            Scope.requireName(name, value);
            if (scope.isParameter(name)) {
                throw value.error(Excerpt.quoted(name) + " is already a parameter");
            }
            Formula formula = Formula.parse(value.text(), name, value.place());
            scope.requireNames(formula, names);
            lets.put(name, formula);
        });
        return Set.copyOf(names);
    }

    /** Each after those it uses, since a study's own value may use one that the scenario defines later. */
    private List<Variable> orderLets() {
        lets.values().forEach(formula -> scope.requireNames(formula, lets.keySet()));
        Map<String, Formula> waiting = new LinkedHashMap<>(lets);
        List<Variable> ordered = new ArrayList<>();
        while (!waiting.isEmpty()) {
            String ready = waiting.keySet().stream()
                    .filter(name -> waitsFor(name, waiting).isEmpty())
                    .findFirst()
                    .orElseThrow(() -> circle(waiting));
            ordered.add(defined(ready, scope.categories.resolve(requireNonNull(waiting.remove(ready)))));
        }
        return List.copyOf(ordered);
    }

    private Variable defined(String name, Formula formula) {
        scope.categories.define(name, formula);
        return new Variable(name, formula);
    }

    private static Optional<String> waitsFor(String name, Map<String, Formula> waiting) {
        return requireNonNull(waiting.get(name)).expression().names().stream()
                .filter(waiting::containsKey)
                .findFirst();
    }

    private static InputException circle(Map<String, Formula> waiting) {
        Set<String> seen = new HashSet<>();
        String name = waiting.keySet().iterator().next();
        while (seen.add(name)) {
            name = waitsFor(name, waiting).orElseThrow();
        }
        return requireNonNull(waiting.get(name))
                .error(Excerpt.quoted(name)
                        + " depends on itself; to build on a shared value, give that value its own name");
    }

    private List<Variable> covariates(Set<String> known) {
        Value shared = scenario.optional("covariates");
        study.optional("covariates").entries().forEach((name, value) -> {
            if (!shared.has(name)) {
                throw value.error(
                        Names.unknown("covariate", name, shared.entries().keySet()));
            }
        });
        List<Variable> covariates = new ArrayList<>();
        for (Variable column : fromFile) {
            if (scope.isParameter(column.name()) || lets.containsKey(column.name()) || shared.has(column.name())) {
                throw column.formula()
                        .error(
                                "the column " + Excerpt.quoted(column.name())
                                        + " has the name of a parameter, a value under let or a drawn covariate; rename that one");
            }
            covariates.add(defined(column.name(), column.formula()));
            known.add(column.name());
        }
        Inheritance.merge(shared, study.optional("covariates")).entries().forEach((name, value) -> {
            Scope.requireName(name, value);
            if (scope.isParameter(name) || lets.containsKey(name) || Patients.RESERVED.contains(name)) {
                throw value.error(Excerpt.quoted(name)
                        + " is already a parameter, a value under let or a column of patient files");
            }
            Formula formula = Formula.parse(value.text(), name, value.place());
            for (String used : formula.expression().names()) {
                if (shared.has(used) && !known.contains(used)) {
                    throw value.error(
                            Excerpt.quoted(used) + " is not drawn yet; a covariate may use only those above it");
                }
            }
            covariates.add(defined(name, scope.check(formula, known)));
            known.add(name);
        });
        return List.copyOf(covariates);
    }

    /** A misspelt override would otherwise change nothing, in silence. */
    private void requireOwnLetsUsed(Population population) {
        Set<String> used =
                new LinkedHashSet<>(scenario.optional("let").entries().keySet());
        Stream.concat(population.lets().stream(), population.covariates().stream())
                .forEach(variable -> used.addAll(variable.formula().expression().names()));
        Stream.of(
                        Stream.of(population.outcome()),
                        population.weight().stream(),
                        population.recording().formulas())
                .flatMap(formulas -> formulas)
                .forEach(formula -> used.addAll(formula.expression().names()));
        scenario.find("truth")
                .ifPresent(truth -> used.addAll(Formula.parse(truth.text(), "", truth.place())
                        .expression()
                        .names()));
        Stream.of("delay", "dropout")
                .flatMap(key -> study.find(key).stream())
                .forEach(value -> used.addAll(Formula.parse(value.text(), "", value.place())
                        .expression()
                        .names()));
        study.optional("let").entries().forEach((name, value) -> {
            if (!used.contains(name)) {
                throw value.error("nothing uses " + Excerpt.quoted(name)
                        + Names.nearest(name, used)
                                .map(guess -> "; did you mean " + Excerpt.quoted(guess) + "?")
                                .orElse(""));
            }
        });
    }
}

package org.opchar.scenarios.study;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.opchar.core.data.OutcomeKind;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.model.Accrual;
import org.opchar.scenarios.model.Population;
import org.opchar.scenarios.model.TrialTiming;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.Value;

/** Reads the keys of a trial that put it in calendar time. */
final class TimingReader {
    static final List<String> KEYS = List.of("accrual", "arrivals", "delay", "dropout");

    private TimingReader() {}

    /** Refuses any key but these and the timing's. */
    static void allow(Value trial, String... others) {
        trial.allow(Stream.concat(Stream.of(others), KEYS.stream()).toArray(String[]::new));
    }

    /** {@code known} are the patient's own values, which a delay or a dropout may use beside the arm. */
    static TrialTiming read(Value trial, Scope scope, OutcomeKind kind, Collection<String> known) {
        for (String key : List.of("delay", "dropout")) {
            if (trial.has(key) && kind.hasEvents()) {
                throw trial.get(key)
                        .error("a time to an event has no " + key
                                + "; it is seen when it occurs, and censoring is its dropout");
            }
        }
        for (String key : List.of("arrivals", "delay")) {
            if (trial.has(key) && !trial.has("accrual")) {
                throw trial.get(key).error("this needs a clock; give the trial an accrual");
            }
        }
        Set<String> names = new LinkedHashSet<>(known);
        names.add(Population.ARM);
        Function<String, Optional<Formula>> formula = key ->
                trial.find(key).map(value -> scope.check(Formula.parse(value.text(), key + "#", value.place()), names));
        return new TrialTiming(
                trial.find("accrual").map(value -> accrual(value, trial, scope)),
                formula.apply("delay"),
                formula.apply("dropout"));
    }

    /** The same for patients from a file. */
    static TrialTiming read(Value trial, Scope scope, Patients patients) {
        return read(trial, scope, patients.kind(), scope.covariatesOf(patients));
    }

    /** An earlier end of follow-up for patients from a file. */
    static Formula censoring(Value time, Scope scope, Patients patients) {
        if (!patients.kind().hasEvents()) {
            throw time.error("this is for a time to an event, but the file's outcome is "
                    + patients.kind().words());
        }
        Set<String> names = scope.covariatesOf(patients);
        names.add(Population.ARM);
        return scope.check(Formula.parse(time.text(), "censoring#", time.place()), names);
    }

    private static Accrual accrual(Value accrual, Value trial, Scope scope) {
        Accrual.Arrivals arrivals = trial.find("arrivals")
                .map(word -> word.keyword(Accrual.Arrivals.class))
                .orElse(Accrual.Arrivals.POISSON);
        if (accrual.isText()) {
            return new Accrual(
                    List.of(scope.ofParameters(accrual.withText("0"))), List.of(scope.ofParameters(accrual)), arrivals);
        }
        List<Value> pieces = accrual.items();
        if (pieces.isEmpty()) {
            throw accrual.error("expected a rate, or a list of {from, rate}");
        }
        pieces.forEach(piece -> piece.allow("from", "rate"));
        Function<String, List<Formula>> all = key ->
                pieces.stream().map(piece -> scope.ofParameters(piece.get(key))).toList();
        return new Accrual(all.apply("from"), all.apply("rate"), arrivals);
    }
}

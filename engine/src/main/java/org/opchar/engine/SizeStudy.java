package org.opchar.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;
import org.opchar.reports.format.Table;
import org.opchar.reports.planning.SizeTable;
import org.opchar.reports.stored.Request;
import org.opchar.runner.Rehearsal;
import org.opchar.runner.search.SizeQuestion;
import org.opchar.runner.search.Sizing;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.study.Study;

/**
 * Finds the value of a parameter at which each method reaches a power. Its result is {@code sizes.csv}.
 *
 * @param numbers by the {@link #TERMS} that the user gave
 */
public record SizeStudy(StudyInput study, RunSettings settings, String parameter, Map<Term, Double> numbers)
        implements UseCase<Table> {
    /** In the order in which a folder records them. */
    private static final List<Term> TERMS =
            List.of(Term.POWER, Term.FROM, Term.TO, Term.STEP, Term.MAX_TYPE1, Term.ACCRUAL, Term.FOLLOW_UP);

    @Override
    public Table run(Client client) throws IOException, InterruptedException {
        StudyOverrides overrides = settings.forSearch(study.overrides());
        requireBounds();
        Rehearsal.Planned planned =
                study.plan((loaded, methods) -> question(loaded).plan(loaded, overrides, methods));
        Plan plan = planned.plan();
        SizeQuestion question = question(plan.study());
        Map<Term, Double> all = new EnumMap<>(Term.class);
        all.put(Term.POWER, question.power());
        given(Term.ACCRUAL).ifPresent(rate -> all.put(Term.FOLLOW_UP, 0.0));
        all.putAll(numbers);
        if (given(Term.ACCRUAL).isPresent()
                && plan.cells().stream()
                        .flatMap(cell -> cell.designs().values().stream())
                        .anyMatch(design -> design.protocol().hasClock())) {
            throw new InputException("the study has its own accrual, from which the duration follows; leave out "
                            + Term.ACCRUAL + " and " + Term.FOLLOW_UP)
                    .at(Term.ACCRUAL);
        }
        SizeTable layout = new SizeTable(
                plan,
                parameter,
                new SizeTable.Calendar(
                        given(Term.ACCRUAL).orElse(Double.NaN),
                        given(Term.FOLLOW_UP).orElse(0)));
        Map<Term, String> own = new LinkedHashMap<>(Map.of(Term.VARY, parameter));
        TERMS.stream()
                .filter(all::containsKey)
                .forEach(term -> own.put(term, Numbers.exact(requireNonNull(all.get(term)))));
        Request request = Requests.of(Request.SIZE, plan, OptionalDouble.empty(), own, client);
        try (Execution execution = new Execution(plan, request, settings, client)) {
            Sizing sizing = execution.simulate(workers -> Sizing.of(plan, question, planned.methods(), workers));
            Table sizes = layout.of(sizing.sizes());
            execution.store(sizing.curves(), Map.of(SizeTable.FILE, sizes));
            execution.publish(() -> sizes);
            return sizes;
        }
    }

    private SizeQuestion question(Study loaded) {
        return new SizeQuestion(
                parameter,
                given(Term.POWER).orElse(loaded.targetPower()),
                given(Term.FROM),
                given(Term.TO),
                given(Term.STEP),
                given(Term.MAX_TYPE1));
    }

    private void requireBounds() {
        Bounds.requireProbability(Term.POWER, given(Term.POWER));
        Bounds.require(Term.FROM, given(Term.FROM), value -> true, "");
        Bounds.require(Term.TO, given(Term.TO), value -> true, "");
        Bounds.require(Term.STEP, given(Term.STEP), value -> value > 0, "above 0");
        Bounds.requireProbability(Term.MAX_TYPE1, given(Term.MAX_TYPE1));
        Bounds.require(Term.ACCRUAL, given(Term.ACCRUAL), value -> value > 0, "above 0");
        Bounds.require(Term.FOLLOW_UP, given(Term.FOLLOW_UP), value -> value >= 0, "of 0 or more");
        if (given(Term.FOLLOW_UP).isPresent() && given(Term.ACCRUAL).isEmpty()) {
            throw new InputException("months also need " + Term.ACCRUAL + ", the patients enrolled a month")
                    .at(Term.FOLLOW_UP);
        }
    }

    private OptionalDouble given(Term term) {
        Double value = numbers.get(term);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}

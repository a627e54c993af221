package org.opchar.reports.planning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.analysis.RowName;
import org.opchar.core.method.Traits;
import org.opchar.core.text.Keywords;
import org.opchar.reports.format.Table;
import org.opchar.reports.format.TableBuilder;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.search.Size;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.Variants;
import org.opchar.scenarios.study.OutputColumns;

/** {@code sizes.csv}: what each method needs, and what that saves against a method that borrows nothing. */
public final class SizeTable {
    public static final String FILE = "sizes.csv";

    private static final List<String> COLUMNS = List.of(
            "scenario",
            "method",
            "size",
            "power",
            "power_mcse",
            "type1_error",
            "type1_error_mcse",
            "size_lower",
            "size_upper",
            "stable_size",
            "status",
            "parameter",
            "extreme",
            "evaluated_at",
            "truth",
            "trial_patients",
            "benchmark",
            "patients_saved",
            "duration_months",
            "months_saved",
            "alpha",
            "sides",
            "failures",
            "replicates",
            "search_replicates",
            "note");

    /** For times, unless a swept parameter has such a name. */
    private static final List<String> EVENTS = List.of("expected_events", "expected_events_mcse");

    private final boolean hasEvents;
    private final Plan plan;
    private final String parameter;
    private final Calendar calendar;
    private final List<String> columns;

    /**
     * A trial takes patients / accrual + follow-up months.
     *
     * @param accrual patients a month; NaN if unknown
     */
    public record Calendar(double accrual, double followUp) {}

    /** Refuses swept parameters that are named like its columns. */
    public SizeTable(Plan plan, String parameter, Calendar calendar) {
        this.plan = plan;
        this.parameter = parameter;
        this.calendar = calendar;
        List<String> own = new ArrayList<>(plan.columns(COLUMNS));
        own.addAll(plan.hasDesigns() ? OutputColumns.EXPECTED_PATIENTS : List.of());
        hasEvents = plan.cells().stream()
                        .anyMatch(cell -> cell.model().shape().layout().kind().hasEvents())
                && Collections.disjoint(EVENTS, plan.study().swept());
        own.addAll(hasEvents ? EVENTS : List.of());
        own.addAll(hasEvents && plan.hasDesigns() ? List.of("planned_events") : List.of());
        columns = OutputColumns.withSwept(own, plan.study().swept());
    }

    public Table of(List<Size> sizes) {
        Variants variants = plan.variants();
        Set<Variants.Variant> ruledOut = sizes.stream()
                .filter(size -> size.status() == Size.Status.RULED_OUT)
                .map(size -> variants.at(size.analysis().label(), size.point()))
                .collect(Collectors.toSet());
        Function<Size, String> benchmark =
                size -> benchmark(size.analysis().row(), label -> ruledOut.contains(variants.at(label, size.point())));
        Function<Size, List<Object>> setting = size ->
                List.of(size.scenario(), size.point(), size.analysis().row().design());
        Map<List<Object>, Size.Trial> unborrowed = new HashMap<>();
        sizes.stream()
                .filter(size -> size.analysis().row().method().equals(benchmark.apply(size)))
                .filter(size -> size.status() == Size.Status.REACHED)
                .forEach(size -> unborrowed.put(setting.apply(size), size.trial()));
        TableBuilder table = new TableBuilder(columns);
        for (Size size : sizes) {
            // A method that is ruled out has no size, so that nobody picks it from the column.
            DoubleUnaryOperator answer = value -> size.status().hasAnswer() ? value : Double.NaN;
            Size.Trial trial = size.trial();
            double patients = answer.applyAsDouble(trial.patients());
            Size.Trial without =
                    unborrowed.getOrDefault(setting.apply(size), Size.Trial.of(MonteCarloEstimate.UNKNOWN));
            double saved = without.patients() - patients;
            Size.Expected expected = trial.expected();
            boolean simulated = !Double.isNaN(expected.duration());
            double months = answer.applyAsDouble(expected.duration());
            Stream<Double> means = Stream.concat(
                            Stream.of(expected.patients(), expected.patientsUnderNull())
                                    .filter(each -> plan.hasDesigns()),
                            Stream.of(expected.events()).filter(each -> hasEvents))
                    .flatMap(each -> Stream.of(each.value(), each.mcse()))
                    .map(answer::applyAsDouble);
            table.add(
                    List.of(
                            size.scenario(),
                            size.analysis().row(),
                            answer.applyAsDouble(size.value()),
                            trial.power().value(),
                            trial.power().mcse(),
                            trial.type1().value(),
                            trial.type1().mcse(),
                            answer.applyAsDouble(size.spread().lower()),
                            answer.applyAsDouble(size.spread().upper()),
                            answer.applyAsDouble(size.spread().stable()),
                            Keywords.of(size.status()),
                            parameter,
                            !size.status().hasAnswer() ? "" : size.spread().descends() ? "largest" : "smallest",
                            size.value(),
                            trial.truth(),
                            patients,
                            benchmark.apply(size),
                            saved,
                            simulated ? months : patients / calendar.accrual() + calendar.followUp(),
                            simulated ? without.expected().duration() - months : saved / calendar.accrual(),
                            size.analysis().question().alpha(),
                            size.analysis().question().sides(),
                            trial.failures(),
                            trial.power().replicates(),
                            size.searched(),
                            size.note()),
                    Stream.of(
                                    means,
                                    Stream.of(answer.applyAsDouble(expected.plannedEvents()))
                                            .filter(each -> hasEvents && plan.hasDesigns()),
                                    size.point().values().stream())
                            .flatMap(Function.identity())
                            .toArray());
        }
        return table.build();
    }

    /** Under a row's design: the study's benchmark if it borrows nothing, else the first method that does not; empty if all do or are ruled out. */
    private String benchmark(RowName row, Predicate<String> isRuledOut) {
        return plan.analyses().stream()
                .filter(analysis -> analysis.row().design().equals(row.design()))
                .sorted(Comparator.comparing(analysis ->
                        !analysis.row().method().equals(plan.benchmark().method())))
                .filter(analysis -> !isRuledOut.test(analysis.label())
                        && analysis.traits().tests()
                        && !analysis.traits().has(Traits.Trait.BORROWS))
                .map(analysis -> analysis.row().method())
                .findFirst()
                .orElse("");
    }
}

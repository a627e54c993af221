package org.opchar.reports.planning;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.method.Traits;
import org.opchar.core.text.Keywords;
import org.opchar.reports.format.TableBuilder;
import org.opchar.runner.search.Size;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.Variants;
import org.opchar.scenarios.study.OutputColumns;
import tech.tablesaw.api.Table;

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
        columns = OutputColumns.withSwept(COLUMNS, plan.study().swept());
    }

    public Table of(List<Size> sizes) {
        Variants variants = plan.variants();
        Set<Variants.Variant> ruledOut = sizes.stream()
                .filter(size -> size.status() == Size.Status.RULED_OUT)
                .map(size -> variants.at(size.analysis().label(), size.point()))
                .collect(Collectors.toSet());
        Function<Size, String> benchmark =
                size -> benchmark(label -> ruledOut.contains(variants.at(label, size.point())));
        Map<List<Object>, Double> unborrowed = new HashMap<>();
        sizes.stream()
                .filter(size -> size.analysis().label().equals(benchmark.apply(size)))
                .filter(size -> size.status() == Size.Status.REACHED)
                .forEach(size -> unborrowed.put(
                        List.of(size.scenario(), size.point()), size.trial().patients()));
        TableBuilder table = new TableBuilder(columns);
        for (Size size : sizes) {
            // A method that is ruled out has no size, so that nobody picks it from the column.
            DoubleUnaryOperator answer = value -> size.status().hasAnswer() ? value : Double.NaN;
            Size.Trial trial = size.trial();
            double patients = answer.applyAsDouble(trial.patients());
            double saved = unborrowed.getOrDefault(List.of(size.scenario(), size.point()), Double.NaN) - patients;
            table.add(
                    List.of(
                            size.scenario(),
                            size.analysis().label(),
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
                            patients / calendar.accrual() + calendar.followUp(),
                            saved / calendar.accrual(),
                            size.analysis().question().alpha(),
                            size.analysis().question().sides(),
                            trial.failures(),
                            trial.power().replicates(),
                            size.searched(),
                            size.note()),
                    size.point().values().toArray());
        }
        return table.build();
    }

    /** The study's benchmark if it borrows nothing, else the first method that does not; empty if all do or are ruled out. */
    private String benchmark(Predicate<String> isRuledOut) {
        return Stream.concat(Stream.of(plan.analyses().get(plan.benchmark())), plan.analyses().stream())
                .filter(analysis -> !isRuledOut.test(analysis.label())
                        && analysis.traits().tests()
                        && !analysis.traits().has(Traits.Trait.BORROWS))
                .map(Analysis::label)
                .findFirst()
                .orElse("");
    }
}

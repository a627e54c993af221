package org.opchar.reports.planning;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.Keywords;
import org.opchar.reports.format.Table;
import org.opchar.reports.format.TableBuilder;
import org.opchar.reports.stored.StoredOptimum;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.optimize.Optimization;
import org.opchar.runner.optimize.Optimum;
import org.opchar.runner.optimize.Performance;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Goal;

/** The tables of {@code optimize}: each row's answer, and its cheapest choice at each ceiling of the type I error. */
public final class OptimumTables {
    public static final String OPTIMUM = "optimum.csv";
    public static final String FRONTIER = "frontier.csv";

    private static final String WORST = StoredOptimum.WORST;

    private final Plan plan;
    private final Goal goal;
    private final List<Goal.Cost> costs;
    private final List<String> optimumColumns;
    private final List<String> frontierColumns;

    /** Refuses parameters that are named like its columns. */
    public OptimumTables(Plan plan, Goal goal) {
        this.plan = plan;
        this.goal = goal;
        costs = Stream.of(Goal.Cost.values())
                .filter(cost -> cost == Goal.Cost.TRIAL_PATIENTS || cost == goal.cost() || plan.hasDesigns())
                .toList();
        optimumColumns = columns(
                List.of("method", "status"),
                List.of(
                        "benchmark",
                        "patients_saved",
                        "recommended",
                        "binding_limit",
                        "failure_rate",
                        "replicates",
                        "search_replicates",
                        "note"));
        frontierColumns = columns(List.of("method", "max_type1", "status"), List.of("patients_saved", "replicates"));
    }

    /** By file name. */
    public Map<String, Table> of(Optimization optimization) {
        Optional<Optimum> benchmark = optimization.withoutBorrowing(plan);
        double unborrowed = benchmark.map(own -> patients(own.performance())).orElse(Double.NaN);
        TableBuilder optima = new TableBuilder(optimumColumns);
        TableBuilder frontier = new TableBuilder(frontierColumns);
        for (Optimum optimum : optimization.optima()) {
            boolean feasible = optimum.status() != Optimum.Status.INFEASIBLE;
            optima.add(
                    cells(List.of(optimum.row().row(), Keywords.of(optimum.status())), optimum.performance()),
                    benchmark.map(own -> own.row().label()).orElse(""),
                    feasible ? unborrowed - patients(optimum.performance()) : Double.NaN,
                    feasible
                                    && optimum.row()
                                            .label()
                                            .equals(optimization.best().row().label())
                            ? 1
                            : 0,
                    optimum.unmet().map(Keywords::of).orElse(""),
                    optimum.performance().map(Performance::failed).orElse(Double.NaN),
                    replicates(optimum.performance()),
                    optimum.searched(),
                    new OptimumNote(goal, optimum).text());
            for (Optimum.Step step : optimum.frontier()) {
                frontier.add(
                        cells(
                                List.of(optimum.row().row(), step.ceiling(), Keywords.of(step.status())),
                                step.performance()),
                        unborrowed - patients(step.performance()),
                        replicates(step.performance()));
            }
        }
        Map<String, Table> tables = new LinkedHashMap<>();
        tables.put(OPTIMUM, optima.build());
        tables.put(FRONTIER, frontier.build());
        return tables;
    }

    private List<String> columns(List<String> first, List<String> last) {
        List<String> measured = new ArrayList<>();
        Stream.concat(costs.stream().map(Keywords::of), Stream.of("power", "min_power", "type1_error"))
                .filter(name -> !name.equals("min_power") || goal.minPower().isPresent())
                .forEach(name -> measured.addAll(List.of(name, name + "_mcse")));
        measured.add(WORST + "scenario");
        Stream.concat(goal.against().keySet().stream(), plan.study().swept().stream())
                .forEach(name -> measured.add(WORST + name));
        List<String> all = Stream.of(plan.columns(first), goal.choose().keySet(), measured, last)
                .flatMap(Collection::stream)
                .toList();
        Set<String> seen = new HashSet<>();
        for (String name : all) {
            if (!seen.add(name.toLowerCase(Locale.ROOT))) {
                throw goal.definition()
                        .error(Excerpt.quoted(name)
                                + " is a column of this command's results, so the parameter needs another name");
            }
        }
        return all;
    }

    private List<Object> cells(List<Object> first, Optional<Performance> performance) {
        List<Object> cells = new ArrayList<>(first);
        Function<Function<Performance, Map<String, Double>>, Map<String, Double>> values =
                part -> performance.map(part).orElse(Map.of());
        goal.choose()
                .keySet()
                .forEach(name -> cells.add(values.apply(Performance::choice).getOrDefault(name, Double.NaN)));
        List<Function<Performance, MonteCarloEstimate>> parts = new ArrayList<>();
        costs.forEach(cost -> parts.add(own -> own.cost(cost)));
        parts.add(Performance::power);
        goal.minPower().ifPresent(any -> parts.add(Performance::minPower));
        parts.add(Performance::type1);
        for (Function<Performance, MonteCarloEstimate> part : parts) {
            MonteCarloEstimate measured = performance.map(part).orElse(MonteCarloEstimate.UNKNOWN);
            cells.addAll(List.of(measured.value(), measured.mcse()));
        }
        cells.add(performance.map(own -> own.worst().scenario().name()).orElse(""));
        goal.against()
                .keySet()
                .forEach(name ->
                        cells.add(values.apply(own -> own.worst().unknowns()).getOrDefault(name, Double.NaN)));
        plan.study()
                .swept()
                .forEach(name ->
                        cells.add(values.apply(own -> own.worst().point()).getOrDefault(name, Double.NaN)));
        return cells;
    }

    private static double patients(Optional<Performance> performance) {
        return performance
                .map(own -> own.cost(Goal.Cost.TRIAL_PATIENTS).value())
                .orElse(Double.NaN);
    }

    private static long replicates(Optional<Performance> performance) {
        return performance
                .map(own -> Math.min(own.power().replicates(), own.type1().replicates()))
                .orElse(0L);
    }
}

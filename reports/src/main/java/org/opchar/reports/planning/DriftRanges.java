package org.opchar.reports.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.numerics.Normal;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Term;
import org.opchar.reports.format.Table;
import org.opchar.reports.format.TableBuilder;
import org.opchar.runner.search.Calibration;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.Variants;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.OutputColumns;

/**
 * The stretches of a swept parameter over which a method is worth using: its type I error is not above a limit, and its
 * power is above the benchmark's, both judged against Monte Carlo error. Viele et al. (2014), doi:10.1002/pst.1589,
 * call this the sweet spot.
 */
public final class DriftRanges {
    private static final List<String> COLUMNS =
            List.of("scenario", "method", "test", "parameter", "from", "to", "max_type1", "benchmark");

    private final Plan plan;
    private final String parameter;
    private final double limit;
    private final List<String> columns;

    private DriftRanges(Plan plan, String parameter, double limit) {
        this.plan = plan;
        this.parameter = parameter;
        this.limit = limit;
        columns = OutputColumns.withSwept(
                plan.columns(COLUMNS),
                plan.study().swept().stream()
                        .filter(name -> !name.equals(parameter))
                        .toList());
    }

    /**
     * Along the parameter named, or else one called drift, or else the only one that changes the data under H0 without
     * changing the number of patients. The limit is by default alpha. Empty if the study gives no ranges.
     */
    public static Optional<DriftRanges> of(
            Plan plan, @Nullable String named, OptionalDouble limit, Consumer<String> notes) {
        List<String> swept = plan.study().swept().stream()
                .filter(name -> along(plan, name).anyMatch(line -> line.size() > 1))
                .toList();
        if (named != null && !swept.contains(named)) {
            throw new InputException(Names.unknown("swept parameter", named, swept)).at(Term.DRIFT);
        }
        List<String> candidates = named != null
                ? List.of(named)
                : swept.contains("drift")
                        ? List.of("drift")
                        : swept.stream()
                                .filter(name -> along(plan, name).anyMatch(DriftRanges::drifts))
                                .toList();
        Optional<String> obstacle = obstacle(plan, candidates);
        if (obstacle.isEmpty()) {
            return Optional.of(new DriftRanges(
                    plan,
                    candidates.get(0),
                    limit.orElse(plan.study().question().alpha())));
        }
        if (named != null || limit.isPresent()) {
            throw new InputException("no range can be given, as " + obstacle.get())
                    .at(named != null ? Term.DRIFT : Term.MAX_TYPE1);
        }
        if (!candidates.isEmpty()) {
            notes.accept("no range of drift is given, as " + obstacle.get());
        }
        return Optional.empty();
    }

    private static Optional<String> obstacle(Plan plan, List<String> candidates) {
        if (candidates.size() != 1) {
            return Optional.of(
                    candidates.isEmpty()
                            ? "the study sweeps no drift"
                            : "it could be any of " + Names.list(candidates) + "; name one with " + Term.DRIFT);
        }
        if (!plan.study().hypotheses().containsKey(Hypothesis.H1)) {
            return Optional.of("the study has no H1");
        }
        boolean comparable = IntStream.range(0, plan.analyses().size()).anyMatch(row -> isCompared(plan, row));
        return comparable ? Optional.empty() : Optional.of("it needs the tests of the benchmark and of another method");
    }

    private static boolean isCompared(Plan plan, int row) {
        int benchmark = plan.benchmarkOf(row);
        return benchmark >= 0
                && benchmark != row
                && plan.analyses().get(row).traits().tests()
                && plan.analyses().get(benchmark).traits().tests();
    }

    /** The H0 cells, grouped so that only this parameter varies within a group. */
    private static Stream<List<Cell>> along(Plan plan, String name) {
        return plan.cells().stream()
                .filter(cell -> cell.hypothesis() == Hypothesis.H0)
                .collect(Collectors.groupingBy(cell -> List.of(cell.scenario(), others(cell.point(), name))))
                .values()
                .stream();
    }

    private static boolean drifts(List<Cell> line) {
        Cell first = line.get(0);
        Cell last = line.get(line.size() - 1);
        return !first.model().equals(last.model())
                && first.draw(RandomStream.of(0)).data().patients()
                        == last.draw(RandomStream.of(0)).data().patients();
    }

    private static Map<String, Double> others(Map<String, Double> point, String name) {
        Map<String, Double> others = new LinkedHashMap<>(point);
        others.remove(name);
        return others;
    }

    /** A row for each unbroken stretch of swept values, or one without ends if there is none. */
    Table table(Calibration calibration, List<CalibratedRates> readings) {
        TableBuilder table = new TableBuilder(columns);
        double alpha = plan.study().question().alpha();
        Set<Variants.Variant> holding = calibration.thresholds().keySet().stream()
                .filter(calibration::holds)
                .collect(Collectors.toSet());
        readings.stream()
                .filter(each -> isCompared(plan, each.method()))
                .collect(Collectors.groupingBy(
                        each -> List.of(each.scenario(), others(each.point(), parameter), each.method()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(line -> {
                    line.sort(Comparator.comparingDouble(this::position));
                    add(
                            table,
                            line,
                            "nominal",
                            each -> !each.nominal().type1().exceeds(limit) && gains(each.nominal()));
                    // A threshold has its own Monte Carlo error, which the check of the calibration allows for.
                    add(
                            table,
                            line,
                            "calibrated",
                            each -> (!each.calibrated().type1().exceeds(limit)
                                            || (limit >= alpha && holding.contains(each.variant())))
                                    && gains(each.calibrated()));
                });
        return table.build();
    }

    private void add(TableBuilder table, List<CalibratedRates> line, String test, Predicate<CalibratedRates> good) {
        List<double[]> stretches = new ArrayList<>();
        boolean inside = false;
        for (CalibratedRates each : line) {
            boolean continues = inside;
            inside = each.benefit() && good.test(each);
            if (inside && continues) {
                stretches.get(stretches.size() - 1)[1] = position(each);
            } else if (inside) {
                stretches.add(new double[] {position(each), position(each)});
            }
        }
        CalibratedRates first = line.get(0);
        for (double[] ends : stretches.isEmpty() ? List.of(new double[] {Double.NaN, Double.NaN}) : stretches) {
            table.add(
                    List.of(
                            first.scenario(),
                            plan.analyses().get(first.method()).row(),
                            test,
                            parameter,
                            ends[0],
                            ends[1],
                            limit,
                            plan.benchmark().method()),
                    others(first.point(), parameter).values().toArray());
        }
    }

    private static boolean gains(Calibration.Rate rate) {
        return rate.gain().value() > Normal.Z_95 * rate.gain().mcse();
    }

    private double position(CalibratedRates readings) {
        return requireNonNull(readings.point().get(parameter));
    }
}

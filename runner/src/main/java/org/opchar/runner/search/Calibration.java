package org.opchar.runner.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.method.Question;
import org.opchar.core.numerics.Normal;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.ReplicateStreams;
import org.opchar.runner.Results;
import org.opchar.runner.Tally;
import org.opchar.runner.Task;
import org.opchar.runner.Workers;
import org.opchar.runner.exact.Enumeration;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.Variants;
import org.opchar.scenarios.study.Hypothesis;

/**
 * Each method's threshold whose worst type I error over all true H0 cells is the study's alpha, and the rejection rates that
 * it gives on fresh replicates. Each of a method's {@link Variants} has its own. Under a design, the threshold is the alpha that its bounds follow; type I error
 * is with futility overruled, and power with it obeyed.
 *
 * @param nulls the cells that each threshold holds alpha in
 * @param nominal the same fresh replicates, at each method's own alpha
 */
public record Calibration(
        Variants variants,
        Map<Variants.Variant, Threshold> thresholds,
        Map<Variants.Variant, List<Cell>> nulls,
        Results nominal,
        Map<Check, List<Rate>> rates) {
    /** With fewer rejections than this under H0, a threshold is mostly noise. */
    private static final int FEWEST_REJECTIONS = 5;

    /**
     * One method's rejection rate at its threshold. The MCSE of a type I error is that of the check alone; that of power
     * includes the threshold's own error.
     *
     * @param gain its power minus the benchmark's, on the same data sets
     */
    public record Rate(MonteCarloEstimate type1, MonteCarloEstimate power, MonteCarloEstimate gain) {}

    /** Cells of one identity share their check only if they are held to the same thresholds. */
    public record Check(String identity, List<Threshold> thresholds) {
        static Check of(Cell cell, Variants variants, Map<Variants.Variant, Threshold> all) {
            return new Check(
                    cell.identity(),
                    cell.analyses().stream()
                            .map(analysis ->
                                    all.getOrDefault(variants.at(analysis.label(), cell.point()), Threshold.NONE))
                            .toList());
        }
    }

    private record Checked(Results.CellResult nominal, List<Rate> rates) {}

    /** Refuses a plan that cannot be calibrated. */
    public static void require(Plan plan) {
        requireNulls(plan);
        Requirements.tests(plan);
    }

    /** False under a design whose bounds are all given, and under Simon's. Such a row has no threshold. */
    public static boolean followsAlpha(Plan plan, Analysis row) {
        return plan.cells().stream().allMatch(cell -> followsAlpha(cell, cell.analysis(row.label())));
    }

    static boolean followsAlpha(Cell cell, Analysis row) {
        return cell.designOf(row)
                .map(design -> design.protocol().efficacy().followsAlpha())
                .orElse(true);
    }

    /** Enough replicates under H0. */
    static void requireNulls(Plan plan) {
        Requirements.hypothesis(plan.study(), Hypothesis.H0, "calibration needs type I error");
        double alpha = plan.study().question().alpha();
        double fewest = Math.ceil(FEWEST_REJECTIONS / alpha);
        if (!plan.isExact() && plan.replicates() < fewest) {
            throw new InputException("calibrating to an alpha of " + Numbers.format(alpha) + " needs at least "
                            + Names.count((long) fewest, "replicate"))
                    .at(
                            plan.overrides().evaluation() == null
                                    ? plan.study()
                                            .document()
                                            .optional("replicates")
                                            .place()
                                    : Term.REPLICATES);
        }
    }

    public static Calibration of(Plan plan, Workers workers) throws InterruptedException {
        Variants variants = plan.variants();
        Map<Variants.Variant, List<Cell>> nulls = nulls(plan, variants);
        List<Cell> searched = distinct(nulls.values().stream().flatMap(List::stream));
        workers.expect((searched.size() + plan.distinctCells().size()) * plan.replicates());
        ExactCalibration exact = new ExactCalibration(plan, workers);
        List<List<Threshold>> found =
                workers.map(searched, cell -> plan.isExact() ? exact.thresholds(cell) : search(plan, cell, workers));
        Map<String, List<Threshold>> byCell = new HashMap<>();
        IntStream.range(0, searched.size())
                .forEach(i -> byCell.put(searched.get(i).identity(), found.get(i)));
        List<String> labels = plan.analyses().stream().map(Analysis::label).toList();
        Map<Variants.Variant, Threshold> thresholds = new LinkedHashMap<>();
        nulls.forEach((variant, own) -> thresholds.put(
                variant,
                own.stream()
                        .map(cell -> requireNonNull(byCell.get(cell.identity())).get(labels.indexOf(variant.label())))
                        .reduce(Threshold::stricter)
                        .orElseThrow()));
        Function<Cell, Check> checkOf = cell -> Check.of(cell, variants, thresholds);
        List<Cell> cells = distinct(plan.cells().stream(), checkOf);
        if (plan.isExact()) {
            List<List<Rate>> sums = workers.map(
                    cells, cell -> exact.rates(cell, checkOf.apply(cell).thresholds()));
            return new Calibration(
                    variants,
                    thresholds,
                    nulls,
                    Enumeration.run(plan, workers),
                    IntStream.range(0, cells.size())
                            .boxed()
                            .collect(Collectors.toMap(i -> checkOf.apply(cells.get(i)), sums::get)));
        }
        workers.expect((cells.size() - plan.distinctCells().size()) * plan.replicates());
        List<Checked> checked =
                workers.map(cells, cell -> check(plan, cell, checkOf.apply(cell).thresholds(), workers));
        Map<Check, List<Rate>> rates = new HashMap<>();
        Map<String, Results.CellResult> nominal = new LinkedHashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            rates.put(checkOf.apply(cells.get(i)), checked.get(i).rates());
            nominal.putIfAbsent(cells.get(i).identity(), checked.get(i).nominal());
        }
        return new Calibration(
                variants, thresholds, nulls, Results.of(plan, List.copyOf(nominal.values()), workers.effort()), rates);
    }

    private static List<Cell> distinct(Stream<Cell> cells) {
        return distinct(cells, Cell::identity);
    }

    private static List<Cell> distinct(Stream<Cell> cells, Function<Cell, ?> key) {
        Set<Object> seen = new HashSet<>();
        return cells.filter(cell -> seen.add(key.apply(cell))).toList();
    }

    /** Under H0 its {@code type1} applies, and under H1 the rest. */
    public Rate rate(Cell cell, int method) {
        return requireNonNull(rates.get(Check.of(cell, variants, thresholds))).get(method);
    }

    /**
     * Whether the fresh type I errors are within Monte Carlo error of alpha in all H0 cells: a one-sided normal test at
     * 0.025 over the cells, whose variance 2 alpha (1 - alpha) / R counts both the search and the check.
     */
    public boolean holds(Variants.Variant variant) {
        Plan plan = nominal.plan();
        List<Cell> own = distinct(requireNonNull(nulls.get(variant)).stream());
        int method = plan.analyses().stream().map(Analysis::label).toList().indexOf(variant.label());
        double alpha = plan.study().question().alpha();
        double limit = plan.isExact()
                ? alpha + Question.ROUNDING
                : alpha
                        + Normal.inverseSurvivalProbability(MonteCarloEstimate.FALSE_MARK / own.size())
                                * Math.sqrt(2 * alpha * (1 - alpha) / plan.replicates());
        return own.stream().allMatch(cell -> rate(cell, method).type1().value() <= limit);
    }

    /** A variant whose H0 cells all have an effect keeps them all; the plan warns of that. */
    private static Map<Variants.Variant, List<Cell>> nulls(Plan plan, Variants variants) {
        Map<Variants.Variant, List<Cell>> nulls = new LinkedHashMap<>();
        for (Analysis analysis : plan.analyses()) {
            plan.cells().stream()
                    .filter(cell -> cell.hypothesis() == Hypothesis.H0
                            && !cell.analysis(analysis.label()).isSkipped())
                    .forEach(cell -> nulls.computeIfAbsent(
                                    variants.at(analysis.label(), cell.point()), key -> new ArrayList<>())
                            .add(cell));
        }
        nulls.replaceAll((variant, cells) ->
                cells.stream().allMatch(cell -> plan.effects().isFalseNull(cell, variant.label()))
                        ? cells
                        : cells.stream()
                                .filter(cell -> !plan.effects().isFalseNull(cell, variant.label()))
                                .toList());
        return nulls;
    }

    private static List<Threshold> search(Plan plan, Cell cell, Workers workers) {
        int methods = plan.analyses().size();
        RankTally tally = workers.tally(new Task<>(
                cell,
                ReplicateStreams.searchSeed(plan.seed()),
                cell.analyses(),
                new RankTally.Kind(),
                0,
                plan.replicates()));
        return IntStream.range(0, methods)
                .mapToObj(m -> followsAlpha(cell, cell.analyses().get(m))
                        ? Threshold.of(tally, m, plan.study().question().alpha(), plan.replicates())
                        : Threshold.NONE)
                .toList();
    }

    private static Checked check(Plan plan, Cell cell, List<Threshold> thresholds, Workers workers) {
        Tally.Kind<ThresholdTally> tallies = new ThresholdTally.Kind(thresholds, plan.benchmark());

        ThresholdTally tally =
                workers.tally(new Task<>(cell, plan.seed(), cell.analyses(), tallies, 0, plan.replicates()));
        return new Checked(
                tally.nominal(),
                IntStream.range(0, thresholds.size())
                        .mapToObj(m -> new Rate(tally.type1(m), tally.power(m), tally.difference(m)))
                        .toList());
    }
}

package org.opchar.runner.search;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.opchar.core.numerics.Normal;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.runner.CellTally;
import org.opchar.runner.Measured;
import org.opchar.runner.ReplicateStreams;
import org.opchar.runner.Results;
import org.opchar.runner.Task;
import org.opchar.runner.Workers;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Hypothesis;

/**
 * Each method's threshold whose worst type I error over all H0 cells is the study's alpha, and the rejection rates that
 * it gives on fresh replicates.
 *
 * @param thresholds in the order of the plan's methods
 * @param nominal the same fresh replicates, at each method's own alpha
 */
public record Calibration(List<Threshold> thresholds, Results nominal, Map<String, List<Rate>> byIdentity) {
    /** With fewer rejections than this under H0, a threshold is mostly noise. */
    private static final int FEWEST_REJECTIONS = 5;

    /**
     * One method's rejection rate at its threshold. The MCSE of a type I error is that of the check alone; that of power
     * includes the threshold's own error.
     *
     * @param gain its power minus the benchmark's, on the same data sets
     */
    public record Rate(Measured type1, Measured power, Measured gain) {}

    private record Checked(Results.CellResult nominal, List<Rate> rates) {}

    /** Refuses a plan that cannot be calibrated. */
    public static void require(Plan plan) {
        requireNulls(plan);
        Requirements.tests(plan);
    }

    /** Enough replicates under H0. */
    static void requireNulls(Plan plan) {
        Requirements.hypothesis(plan.study(), Hypothesis.H0, "calibration needs type I error");
        double alpha = plan.study().question().alpha();
        double fewest = Math.ceil(FEWEST_REJECTIONS / alpha);
        if (plan.replicates() < fewest) {
            throw new InputException("calibrating to an alpha of " + Numbers.format(alpha) + " needs at least "
                            + Names.count((long) fewest, "replicate"))
                    .at(
                            plan.selection().replicates() == null
                                    ? plan.study()
                                            .document()
                                            .optional("replicates")
                                            .place()
                                    : "--replicates");
        }
    }

    public static Calibration of(Plan plan, Workers workers) throws InterruptedException {
        List<Cell> nulls = nulls(plan);
        List<Cell> cells = plan.distinctCells();
        workers.expect((nulls.size() + cells.size()) * plan.replicates());
        List<Threshold> thresholds = workers.map(nulls, cell -> search(plan, cell, workers)).stream()
                .reduce((a, b) -> IntStream.range(0, a.size())
                        .mapToObj(m -> a.get(m).stricter(b.get(m)))
                        .toList())
                .orElseThrow();
        List<Checked> checked = workers.map(cells, cell -> check(plan, cell, thresholds, workers));
        return new Calibration(
                thresholds,
                Results.of(plan, checked.stream().map(Checked::nominal).toList(), workers.effort()),
                checked.stream()
                        .collect(Collectors.toMap(each -> each.nominal().cell().identity(), Checked::rates)));
    }

    /** Under H0 its {@code type1} applies, and under H1 the rest. */
    public Rate rate(Cell cell, int method) {
        return requireNonNull(byIdentity.get(cell.identity())).get(method);
    }

    /**
     * Whether the fresh type I errors are within Monte Carlo error of alpha in all H0 cells: a one-sided normal test at
     * 0.025 over the cells, whose variance 2 alpha (1 - alpha) / R counts both the search and the check.
     */
    public boolean holds(int method) {
        Plan plan = nominal.plan();
        List<Cell> nulls = nulls(plan);
        double alpha = plan.study().question().alpha();
        double limit = alpha
                + Normal.inverseSurvivalProbability(Measured.FALSE_MARK / nulls.size())
                        * Math.sqrt(2 * alpha * (1 - alpha) / plan.replicates());
        return nulls.stream().allMatch(cell -> rate(cell, method).type1().value() <= limit);
    }

    private static List<Cell> nulls(Plan plan) {
        return plan.distinctCells().stream()
                .filter(cell -> cell.hypothesis() == Hypothesis.H0)
                .toList();
    }

    private static List<Threshold> search(Plan plan, Cell cell, Workers workers) {
        int methods = plan.analyses().size();
        RankTally tally = workers.tally(new Task<>(
                cell,
                ReplicateStreams.searchSeed(plan.seed()),
                cell.analyses(),
                () -> new RankTally(methods),
                0,
                plan.replicates()));
        return IntStream.range(0, methods)
                .mapToObj(m -> Threshold.of(tally, m, plan.study().question().alpha(), plan.replicates()))
                .toList();
    }

    private static Checked check(Plan plan, Cell cell, List<Threshold> thresholds, Workers workers) {
        Supplier<ThresholdTally> tallies = () -> new ThresholdTally(
                new CellTally(cell, cell.analyses(), plan.benchmark()), thresholds, plan.benchmark());
        boolean paired = !cell.analyses().get(plan.benchmark()).isSkipped();
        ThresholdTally tally =
                workers.tally(new Task<>(cell, plan.seed(), cell.analyses(), tallies, 0, plan.replicates()));
        return new Checked(
                tally.nominal(),
                IntStream.range(0, thresholds.size())
                        .mapToObj(m -> new Rate(
                                tally.rate(m),
                                tally.rateWithThresholdError(m),
                                paired ? tally.difference(m) : Measured.UNKNOWN))
                        .toList());
    }
}

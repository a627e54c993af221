package org.opchar.runner.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Estimand;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.numerics.Normal;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Term;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.ReplicateStreams;
import org.opchar.runner.Results;
import org.opchar.runner.Task;
import org.opchar.runner.Twins;
import org.opchar.runner.Workers;
import org.opchar.runner.exact.Enumeration;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Hypothesis;

/**
 * The empirically calibrated test. In each setting, it rejects an estimate beyond the quantiles of those under that setting's own H0,
 * so it forgives any bias. The quantiles come from random numbers of their own, and the rates from fresh ones.
 *
 * @param nominal the same fresh replicates, at each method's own test
 * @param rows for each setting, and each method that gives an estimate there
 */
public record CutOffs(Results nominal, List<Row> rows) {
    /**
     * One method in one setting. A cut-off is infinite on a side that is not tested. Both rates' MCSEs include the cut-offs' own error.
     *
     * @param none the setting's cell under H0
     */
    public record Row(
            Cell none,
            Analysis analysis,
            double lower,
            double upper,
            MonteCarloEstimate type1,
            MonteCarloEstimate power) {}

    /** A cut-off with the ends of its 95% interval, as in {@link Threshold}. */
    private record Side(boolean upper, double value, double strict, double lenient) {
        static Side of(Histogram nulls, boolean upper, double level, long replicates) {
            long allowed = Threshold.allowed(level, replicates);
            long margin = Threshold.margin(level, replicates);
            // Below none, the most extreme estimate is still the strictest cut-off that the data could give.
            return new Side(
                    upper,
                    nulls.withAtMostBeyond(allowed, upper),
                    nulls.withAtMostBeyond(Math.max(Math.min(0, allowed), allowed - margin), upper),
                    nulls.withAtMostBeyond(allowed + margin, upper));
        }
    }

    /** Refuses a plan that cannot be calibrated. */
    public static void require(Plan plan) {
        for (Cell cell : plan.cells()) {
            cell.designs().values().stream()
                    .filter(design -> design.protocol().hasInterimLooks())
                    .findFirst()
                    .ifPresent(design -> {
                        throw new InputException("the design " + design.name()
                                        + " has interim looks, so its estimate alone does not decide; leave it out with "
                                        + Term.DESIGNS)
                                .at(Term.ON);
                    });
        }
        Calibration.requireNulls(plan);
        if (plan.analyses().stream().noneMatch(analysis -> analysis.traits().has(Traits.Trait.ESTIMATES))) {
            throw plan.study().document().optional("methods").error("none of the methods gives an estimate");
        }
    }

    public static CutOffs of(Plan plan, Workers workers) throws InterruptedException {
        if (plan.isExact()) {
            return exact(plan, workers);
        }
        List<Cell> cells = plan.distinctCells();
        List<Cell> nulls = cells.stream()
                .filter(cell -> cell.hypothesis() == Hypothesis.H0)
                .toList();
        workers.expect((nulls.size() + cells.size()) * plan.replicates());
        Map<String, EstimateTally> searched = tally(plan, nulls, ReplicateStreams.searchSeed(plan.seed()), workers);
        Map<String, EstimateTally> fresh = tally(plan, cells, plan.seed(), workers);
        Map<List<Object>, String> alternatives = new HashMap<>();
        plan.cells().stream()
                .filter(cell -> cell.hypothesis() == Hypothesis.H1)
                .forEach(cell -> alternatives.put(List.of(cell.scenario(), cell.point()), cell.identity()));
        List<Row> rows = new ArrayList<>();
        for (Cell none : plan.cells()) {
            Optional<EstimateTally> alternative = Optional.ofNullable(
                            alternatives.get(List.of(none.scenario(), none.point())))
                    .map(fresh::get);
            for (int m = 0;
                    none.hypothesis() == Hypothesis.H0 && m < none.analyses().size();
                    m++) {
                Analysis analysis = none.analyses().get(m);
                if (!analysis.isSkipped() && analysis.traits().has(Traits.Trait.ESTIMATES)) {
                    int method = m;
                    List<Side> sides = sides(
                            plan,
                            none,
                            analysis,
                            requireNonNull(searched.get(none.identity()))
                                    .estimates
                                    .get(m));
                    Function<EstimateTally, MonteCarloEstimate> rate =
                            tally -> rate(tally.estimates.get(method), sides, plan.replicates());
                    rows.add(new Row(
                            none,
                            analysis,
                            sides.get(0).value(),
                            sides.get(1).value(),
                            rate.apply(requireNonNull(fresh.get(none.identity()))),
                            alternative.map(rate).orElse(MonteCarloEstimate.UNKNOWN)));
                }
            }
        }
        return new CutOffs(
                Results.of(
                        plan,
                        cells.stream()
                                .map(cell -> requireNonNull(fresh.get(cell.identity()))
                                        .nominal
                                        .result())
                                .toList(),
                        workers.effort()),
                rows);
    }

    private static Map<String, EstimateTally> tally(Plan plan, List<Cell> cells, long seed, Workers workers)
            throws InterruptedException {
        List<EstimateTally> tallies = new Twins(cells, seed, workers)
                .map(
                        cells,
                        group -> workers.tallyTwins(group.stream()
                                .map(cell -> new Task<>(
                                        cell,
                                        seed,
                                        cell.analyses(),
                                        new EstimateTally.Kind(plan.benchmark()),
                                        0,
                                        plan.replicates()))
                                .toList()),
                        workers);
        return IntStream.range(0, cells.size())
                .boxed()
                .collect(Collectors.toMap(i -> cells.get(i).identity(), tallies::get));
    }

    private static CutOffs exact(Plan plan, Workers workers) throws InterruptedException {
        ExactCalibration sums = new ExactCalibration(plan, workers);
        Map<List<Object>, Cell> alternatives = new HashMap<>();
        plan.cells().stream()
                .filter(cell -> cell.hypothesis() == Hypothesis.H1)
                .forEach(cell -> alternatives.put(List.of(cell.scenario(), cell.point()), cell));
        List<List<Row>> rows = workers.map(
                plan.cells().stream()
                        .filter(cell -> cell.hypothesis() == Hypothesis.H0)
                        .toList(),
                none -> none.analyses().stream()
                        .filter(analysis ->
                                !analysis.isSkipped() && analysis.traits().has(Traits.Trait.ESTIMATES))
                        .map(analysis -> {
                            NavigableMap<Double, Double> nulls = sums.estimates(none, analysis);
                            double lower = ExactCalibration.cutOff(nulls, false, level(plan, none, analysis, false));
                            double upper = ExactCalibration.cutOff(nulls, true, level(plan, none, analysis, true));
                            return new Row(
                                    none,
                                    analysis,
                                    lower,
                                    upper,
                                    ExactCalibration.outside(nulls, lower, upper),
                                    Optional.ofNullable(alternatives.get(List.of(none.scenario(), none.point())))
                                            .map(cell -> ExactCalibration.outside(
                                                    sums.estimates(cell, cell.analysis(analysis.label())),
                                                    lower,
                                                    upper))
                                            .orElse(MonteCarloEstimate.UNKNOWN));
                        })
                        .toList());
        return new CutOffs(
                Enumeration.run(plan, workers),
                rows.stream().flatMap(List::stream).toList());
    }

    /** The lower, then the upper. */
    private static List<Side> sides(Plan plan, Cell cell, Analysis analysis, Histogram nulls) {
        return Stream.of(false, true)
                .map(upper -> Side.of(nulls, upper, level(plan, cell, analysis, upper), plan.replicates()))
                .toList();
    }

    /** The chance that one side may have. The study's own alpha and sides apply, whatever a method's are. */
    private static double level(Plan plan, Cell cell, Analysis analysis, boolean upper) {
        Question question = plan.study().question();
        boolean ofHazards =
                analysis.traits().estimands().get(cell.model().shape().layout().kind()) == Estimand.LOG_HAZARD_RATIO;
        boolean benefitIsUpper = (question.direction() == Direction.GREATER) != ofHazards;
        return question.sides() == 2 ? question.alpha() / 2 : upper == benefitIsUpper ? question.alpha() : 0;
    }

    /** Across a cut-off's interval, the rate moves by twice 1.96 of that cut-off's standard errors. */
    private static MonteCarloEstimate rate(Histogram estimates, List<Side> sides, long replicates) {
        MonteCarloEstimate rate = MonteCarloEstimate.rate(
                sides.stream()
                        .mapToLong(side -> estimates.beyond(side.value(), side.upper()))
                        .sum(),
                replicates);
        double variance = rate.mcse() * rate.mcse();
        for (Side side : sides) {
            double error =
                    (estimates.beyond(side.lenient(), side.upper()) - estimates.beyond(side.strict(), side.upper()))
                            / (2 * Normal.Z_95 * replicates);
            variance += error * error;
        }
        return new MonteCarloEstimate(rate.value(), Math.sqrt(variance), replicates);
    }
}

package org.opchar.runner.search;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.design.Protocol;
import org.opchar.core.design.Trigger;
import org.opchar.core.measures.Measure;
import org.opchar.core.numerics.Binomial;
import org.opchar.core.text.Numbers;
import org.opchar.runner.CellTally;
import org.opchar.runner.MethodResult;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.ReplicateStreams;
import org.opchar.runner.Results;
import org.opchar.runner.Task;
import org.opchar.runner.Workers;
import org.opchar.runner.exact.Enumeration;
import org.opchar.runner.exact.ExactRates;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Hypothesis;

/** The search for one method's size on one line, and its confirmation on the study's own random numbers. */
final class SizeSearch {
    /** A close call gets this many times the study's replicates, so that the search's error is below the check's. */
    static final int CLOSE_CALL = 2;

    private static final int MOST_CONFIRMATIONS = 5;
    private static final int TRIALS_FOR_EVENTS = 1000;

    private final Plan plan;
    private final SizeQuestion question;
    private final Workers workers;
    private final Line line;
    private final Analysis analysis;
    private final ExactRates exact;
    private long spent;

    /** With the range of values that its power curve should show, if it has one. */
    record Found(Line line, Size size, Optional<View> view) {}

    /** The values around the answer, and the limits of those that are possible. */
    record View(Axis axis, double from, double to, double lowest, double highest) {}

    SizeSearch(Plan plan, SizeQuestion question, Workers workers, Line line, Analysis analysis) {
        this.plan = plan;
        this.question = question;
        this.workers = workers;
        this.line = line;
        this.analysis = analysis;
        exact = new ExactRates(workers);
    }

    /** The data sets simulated or reused so far. */
    long spent() {
        return spent;
    }

    Found find() {
        if (!line.matters()) {
            Size size = size(
                    Size.Status.UNAFFECTED,
                    Double.NaN,
                    Size.Spread.UNKNOWN,
                    Size.Trial.of(MonteCarloEstimate.UNKNOWN),
                    0,
                    (plan.hasDesigns() ? "the scenario and the design do" : "the scenario does") + " not use "
                            + question.parameter());
            return new Found(line, size, Optional.empty());
        }
        long seed = ReplicateStreams.searchSeed(plan.seed());
        Crossing crossing = plan.isExact()
                ? new Crossing(Axis.of(line, question), this::exactPower, question.power())
                : new Crossing(
                        Axis.of(line, question),
                        (value, after, last) -> tally(line.cell(Hypothesis.H1, value), seed, after, last)
                                .rejectionRate(0)
                                .count(),
                        question.power(),
                        CLOSE_CALL * plan.replicates());
        List<Long> reaching = crossing.reaching();
        Axis axis = crossing.axis();
        long centre = reaching.isEmpty() ? axis.start() : reaching.get(0);
        long width = axis.countsPatients() ? Math.max(5, Math.abs(centre) * 2 / 5) : axis.span();
        double[] ends = {
            axis.value(centre - width),
            axis.value(centre + width),
            axis.value(crossing.limit(-1)),
            axis.value(crossing.limit(1))
        };
        View view = axis.descends()
                ? new View(axis, ends[1], ends[0], ends[3], ends[2])
                : new View(axis, ends[0], ends[1], ends[2], ends[3]);
        return new Found(
                line, reaching.isEmpty() ? unreachable(crossing) : confirm(crossing, reaching), Optional.of(view));
    }

    /** On the study's own random numbers; unknown if the study has no H0. */
    Optional<MethodResult> underNull(double value) {
        return plan.study().hypotheses().containsKey(Hypothesis.H0)
                ? Optional.of(fresh(line.cell(Hypothesis.H0, value)).methods().get(0))
                : Optional.empty();
    }

    private Size unreachable(Crossing crossing) {
        boolean peaks = crossing.fallsAfter(crossing.best());
        long index = peaks ? crossing.best() : crossing.last();
        double value = crossing.axis().value(index);
        MonteCarloEstimate power = crossing.power(index);
        return size(
                Size.Status.UNREACHABLE,
                value,
                Size.Spread.UNKNOWN,
                Size.Trial.of(power),
                crossing.replicates(),
                "no value tried reaches the power; at " + named(value) + ", "
                        + (peaks ? "where it is highest" : edge(crossing, 1)) + ", it is "
                        + Numbers.fixed(power.value(), 2));
    }

    /** Moves on to the next value that reached the target while fresh replicates fall clearly short of it. */
    private Size confirm(Crossing crossing, List<Long> reaching) {
        Axis axis = crossing.axis();
        int tried = 0;
        Results.CellResult result = fresh(line.cellWithTruth(axis.value(reaching.get(0))));
        while (fallsShort(result) && tried + 1 < Math.min(MOST_CONFIRMATIONS, reaching.size())) {
            tried++;
            result = fresh(line.cellWithTruth(axis.value(reaching.get(tried))));
        }
        long index = reaching.get(tried);
        double value = axis.value(index);
        double near = axis.value(crossing.lower());
        double far = crossing.upper(index).map(axis::value).orElse(Double.NaN);
        Size.Spread spread = new Size.Spread(
                axis.descends() ? far : near,
                axis.descends() ? near : far,
                axis.countsPatients() ? crossing.stable(index).map(axis::value).orElse(Double.NaN) : Double.NaN,
                axis.descends());
        Size.Trial trial = trial(value, result, axis);
        if (fallsShort(result)) {
            return size(
                    Size.Status.UNCONFIRMED,
                    value,
                    Size.Spread.UNKNOWN,
                    trial,
                    crossing.replicates(),
                    "fresh replicates fall short of the power at " + named(value)
                            + ", where the search found it; use more replicates");
        }
        return crossing.isAtStart(index)
                ? size(
                        Size.Status.AT_LIMIT,
                        value,
                        spread,
                        trial,
                        crossing.replicates(),
                        "the power is reached already at " + named(value) + ", " + edge(crossing, -1))
                : size(
                        Size.Status.REACHED,
                        value,
                        spread,
                        trial,
                        crossing.replicates(),
                        crossing.fallsAfter(index)
                                ? "power falls below the target again at " + (axis.descends() ? "lower" : "higher")
                                        + " values"
                                : "");
    }

    private Size.Trial trial(double value, Results.CellResult result, Axis axis) {
        MethodResult alternative = result.methods().get(0);
        Optional<MethodResult> none = underNull(value);
        int patients = line.trialSize(value);
        boolean sizesTrial = plan.hasDesigns()
                || DoubleStream.of(
                                line.base(),
                                axis.value(axis.start() - axis.span()),
                                axis.value(axis.start() + axis.span()))
                        .anyMatch(other -> line.isPossible(other) && line.trialSize(other) != patients);
        return new Size.Trial(
                alternative.get(Measure.REJECTION_RATE),
                none.map(method -> method.get(Measure.REJECTION_RATE)).orElse(MonteCarloEstimate.UNKNOWN),
                result.truth(),
                sizesTrial ? patients : Double.NaN,
                (double) (alternative.failureCount()
                        + none.map(MethodResult::failureCount).orElse(0L)),
                new Size.Expected(
                        alternative.get(DesignMeasure.EXPECTED_PATIENTS),
                        none.map(method -> method.get(DesignMeasure.EXPECTED_PATIENTS))
                                .orElse(MonteCarloEstimate.UNKNOWN),
                        alternative.get(DesignMeasure.EXPECTED_DURATION).value(),
                        plan.hasDesigns() ? alternative.get(DesignMeasure.EXPECTED_EVENTS) : events(result.cell()),
                        plannedEvents(result.cell())));
    }

    private double plannedEvents(Cell cell) {
        return cell.designOf(cell.analysis(analysis.label()))
                .map(design -> design.protocol().looks())
                .map(looks -> looks.get(looks.size() - 1))
                .filter(last -> last.kind() == Trigger.Kind.EVENTS)
                .map(Trigger::value)
                .orElse(Double.NaN);
    }

    private Size.Trial withOwnTruth(Size.Trial trial, double value) {
        Cell cell = line.cellWithTruth(value);
        double own = cell.truthOf(cell.analysis(analysis.label())).applyAsDouble(trial.truth());
        return Double.isNaN(own) ? trial : trial.withTruth(own);
    }

    /** The trial's own, in its first replicates. */
    private MonteCarloEstimate events(Cell cell) {
        if (!cell.model().shape().layout().kind().hasEvents()) {
            return MonteCarloEstimate.UNKNOWN;
        }
        ReplicateStreams streams = new ReplicateStreams(plan.seed(), cell.scenario());
        SummaryStatistics events = new SummaryStatistics();
        for (long replicate = 1; replicate <= Math.min(plan.replicates(), TRIALS_FOR_EVENTS); replicate++) {
            events.addValue(cell.draw(streams.data(replicate)).data().trial().events());
        }
        return new MonteCarloEstimate(
                events.getMean(), events.getStandardDeviation() / Math.sqrt((double) events.getN()), events.getN());
    }

    private boolean fallsShort(Results.CellResult result) {
        MonteCarloEstimate power = result.methods().get(0).get(Measure.REJECTION_RATE);
        return !power.isExact()
                && Binomial.lowerTail(power.count(), power.replicates(), question.power())
                        <= MonteCarloEstimate.FALSE_MARK;
    }

    private String edge(Crossing crossing, int direction) {
        return crossing.obstacle(direction)
                .map(why -> "the last possible value (" + why + ")")
                .orElse("the end of the range searched");
    }

    private String named(double value) {
        return question.parameter() + " = " + Numbers.format(value);
    }

    private Size size(
            Size.Status status, double value, Size.Spread spread, Size.Trial trial, long searched, String note) {
        Size.Trial shown = status.hasAnswer() || status == Size.Status.UNCONFIRMED ? withOwnTruth(trial, value) : trial;
        Size size = new Size(line.scenario(), line.point(), analysis, status, value, spread, shown, searched, note);
        if (!status.hasAnswer()) {
            return size;
        }
        if (plan.effects().lacksBenefit(line.cellWithTruth(value), trial.truth())) {
            size = size.with(status, Size.NO_BENEFIT);
        }
        return plan.study().hypotheses().containsKey(Hypothesis.H0) && !line.hasTrueNull(analysis, value)
                ? size.with(status, Size.FALSE_NULL)
                : size;
    }

    private double exactPower(double value) {
        Cell cell = line.cell(Hypothesis.H1, value);
        return exact.rejection(
                cell, cell.analysis(analysis.label()), analysis.question().alpha(), Protocol.FutilityStops.OBEYED);
    }

    private Results.CellResult fresh(Cell cell) {
        return plan.isExact()
                ? Enumeration.of(cell, cell.analysis(analysis.label()), workers)
                : tally(cell, plan.seed(), 0, plan.replicates()).result();
    }

    private CellTally tally(Cell cell, long seed, long after, long last) {
        spent += last - after;
        return workers.tally(
                Task.measures(cell, seed, List.of(cell.analysis(analysis.label())), analysis.row(), after, last));
    }
}

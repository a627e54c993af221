package org.opchar.runner.search;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.design.Protocol.FutilityStops;
import org.opchar.core.method.Question;
import org.opchar.core.numerics.Bisection;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.Workers;
import org.opchar.runner.exact.ExactRates;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;

/** Thresholds and cut-offs from sums over all outcomes. Call it from the work of a {@link Workers#map}. */
final class ExactCalibration {
    private final Plan plan;
    private final ExactRates rates;

    ExactCalibration(Plan plan, Workers workers) {
        this.plan = plan;
        rates = new ExactRates(workers);
    }

    /** For each row, the largest threshold whose type I error is at most alpha in this cell. */
    List<Threshold> thresholds(Cell cell) {
        double limit = plan.study().question().alpha() + Question.ROUNDING;
        return cell.analyses().stream()
                .map(row -> {
                    if (!Calibration.followsAlpha(cell, row) || row.isSkipped()) {
                        return Threshold.NONE;
                    }
                    int rank = (int) Bisection.first(
                                    -1,
                                    Thresholds.NEVER,
                                    tried -> rates.rejection(
                                                    cell, row, Thresholds.value((int) tried), FutilityStops.OVERRULED)
                                            > limit)
                            - 1;
                    return new Threshold(rank, rank, rank);
                })
                .toList();
    }

    List<Calibration.Rate> rates(Cell cell, List<Threshold> thresholds) {
        double[] powers = IntStream.range(0, thresholds.size())
                .mapToDouble(m -> rate(cell, m, thresholds.get(m), FutilityStops.OBEYED))
                .toArray();
        return IntStream.range(0, powers.length)
                .mapToObj(m -> {
                    int benchmark = plan.benchmarkOf(m);
                    return new Calibration.Rate(
                            MonteCarloEstimate.exact(rate(cell, m, thresholds.get(m), FutilityStops.OVERRULED)),
                            MonteCarloEstimate.exact(powers[m]),
                            MonteCarloEstimate.exact(
                                    benchmark < 0 || benchmark == m ? Double.NaN : powers[m] - powers[benchmark]));
                })
                .toList();
    }

    /** The chance of each estimate, which is cut as in a {@link Histogram} so that equal ones tie. */
    NavigableMap<Double, Double> estimates(Cell cell, Analysis row) {
        NavigableMap<Double, Double> chances = new TreeMap<>();
        rates.outcomes(cell, row).stream()
                .filter(outcome -> !Double.isNaN(outcome.estimate()))
                .forEach(outcome -> chances.merge(Histogram.cut(outcome.estimate()), outcome.chance(), Double::sum));
        return chances;
    }

    /** The estimate nearest to one end that has at most this chance beyond it; infinite if none may be. */
    static double cutOff(NavigableMap<Double, Double> chances, boolean upper, double level) {
        double sum = 0;
        for (var chance : (upper ? chances.descendingMap() : chances).entrySet()) {
            sum += chance.getValue();
            if (level > 0 && sum > level + Question.ROUNDING) {
                return chance.getKey();
            }
        }
        return upper ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }

    static MonteCarloEstimate outside(NavigableMap<Double, Double> chances, double lower, double upper) {
        return MonteCarloEstimate.exact(chances.entrySet().stream()
                .filter(chance -> chance.getKey() < lower || chance.getKey() > upper)
                .mapToDouble(chance -> chance.getValue())
                .sum());
    }

    private double rate(Cell cell, int method, Threshold threshold, FutilityStops stops) {
        Analysis row = cell.analyses().get(method);
        return threshold.rank() < 0 || row.isSkipped()
                ? Double.NaN
                : rates.rejection(cell, row, threshold.value(), stops);
    }
}

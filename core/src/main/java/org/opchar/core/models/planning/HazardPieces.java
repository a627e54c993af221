package org.opchar.core.models.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.opchar.core.models.survival.KaplanMeier;
import org.opchar.core.numerics.PortableMath;

/**
 * A baseline hazard that is constant between a few times, and makes a population's survival follow a Kaplan-Meier curve.
 * With the patients' log hazard ratios x, the cumulative hazard H at each of those times solves mean(exp(-H e^x)) = S. The
 * times are added one by one, each where the two curves are furthest apart.
 *
 * @param rates one more than the times between them; the last never ends
 * @param gap the largest distance between the two curves at the times tried
 */
public record HazardPieces(List<Double> rates, List<Double> times, double gap) {
    private static final int MOST_PIECES = 12;
    private static final int MOST_TRIED = 100;
    private static final double CLOSE_ENOUGH = 0.008;

    /** With fewer at risk, a curve is mostly noise. */
    private static final int FEWEST_AT_RISK = 5;

    /** Events are 1, and censored times 0. Some time must be above 0. */
    public static HazardPieces of(double[] followUp, double[] events, Predictor risks) {
        KaplanMeier curve = new KaplanMeier(followUp, events);
        double[] sorted =
                Arrays.stream(followUp).filter(time -> time > 0).sorted().toArray();
        int last = Math.max(sorted.length / 2, sorted.length - FEWEST_AT_RISK);
        NavigableMap<Double, Double> levels = new TreeMap<>();
        for (int k = 1; k <= MOST_TRIED; k++) {
            double time = sorted[(int) ((long) k * last / MOST_TRIED)];
            // Halfway down any step there, so that the smooth curve is as often above as below.
            levels.put(time, (curve.beyond(time) + curve.beyond(Math.nextDown(time))) / 2);
        }
        NavigableMap<Double, Double> hazards = new TreeMap<>(Map.of(0.0, 0.0));
        double next = levels.lastKey();
        HazardPieces pieces;
        do {
            double level = requireNonNull(levels.get(next));
            hazards.put(
                    next, PortableMath.exp(risks.shiftFor(sum -> -PortableMath.exp(-PortableMath.exp(sum)), -level)));
            HazardPieces tried = through(hazards);
            ToDoubleFunction<Map.Entry<Double, Double>> gap =
                    point -> Math.abs(tried.survival(point.getKey(), risks, 0) - point.getValue());
            Map.Entry<Double, Double> furthest = Collections.max(levels.entrySet(), Comparator.comparingDouble(gap));
            pieces = new HazardPieces(tried.rates, tried.times, gap.applyAsDouble(furthest));
            next = furthest.getKey();
        } while (pieces.gap > CLOSE_ENOUGH && pieces.rates.size() < MOST_PIECES && !hazards.containsKey(next));
        return pieces;
    }

    /** The share of the patients who outlast a time, when this is added to their log hazards. */
    public double survival(double time, Predictor risks, double shift) {
        double hazard = 0;
        for (int piece = 0; piece < rates.size(); piece++) {
            double end = piece < times.size() ? Math.min(time, times.get(piece)) : time;
            hazard += rates.get(piece) * Math.max(0, end - (piece == 0 ? 0 : times.get(piece - 1)));
        }
        double baseline = hazard;
        return risks.mean(sum -> PortableMath.exp(-baseline * PortableMath.exp(sum + shift)));
    }

    private static HazardPieces through(NavigableMap<Double, Double> hazards) {
        List<Double> rates = new ArrayList<>();
        List<Double> times = new ArrayList<>();
        hazards.tailMap(0.0, false).forEach((time, hazard) -> {
            Map.Entry<Double, Double> before = requireNonNull(hazards.lowerEntry(time));
            double rate = (hazard - before.getValue()) / (time - before.getKey());
            rates.add(rate * time > 1e-9 ? Predictor.rounded(rate, 3) : 0);
            times.add(Predictor.rounded(time, 4));
        });
        // A hazard must not end at 0, or some patients would have no time at all.
        double end = times.remove(times.size() - 1);
        rates.set(rates.size() - 1, Math.max(rates.get(rates.size() - 1), Predictor.rounded(1e-4 / end, 1)));
        return new HazardPieces(List.copyOf(rates), List.copyOf(times), Double.NaN);
    }
}

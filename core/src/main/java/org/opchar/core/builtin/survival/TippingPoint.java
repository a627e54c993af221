package org.opchar.core.builtin.survival;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.opchar.core.method.Chart;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.text.Numbers;

/**
 * Where the decision changes as an option goes from 0 to 1. It tries a grid, which is denser near 0 because a small weight of many
 * patients can matter, and halves each step over which the decision changes. Values at which the fit fails are passed over.
 */
final class TippingPoint {
    private static final int STEPS = 40;
    private static final int HALVINGS = 24;

    private TippingPoint() {}

    /** Gives {@code tipping_points}, their number, and {@code tipping_weight}, the one nearest to the value used. */
    static Details of(String option, double used, Question question, DoubleFunction<Fit> fit) {
        List<Chart.Point> curve = DoubleStream.concat(
                        IntStream.rangeClosed(0, STEPS).mapToDouble(step -> (double) step * step / (STEPS * STEPS)),
                        DoubleStream.of(used))
                .sorted()
                .distinct()
                .mapToObj(value -> new Chart.Point(value, pValue(fit.apply(value))))
                .filter(point -> !Double.isNaN(point.y()))
                .toList();
        double alpha = question.alpha();
        List<Double> changes = new ArrayList<>();
        for (int i = 1; i < curve.size(); i++) {
            if ((curve.get(i).y() <= alpha) != (curve.get(i - 1).y() <= alpha)) {
                changes.add(between(curve.get(i - 1), curve.get(i), alpha, fit));
            }
        }
        Map<String, Double> quantities = new LinkedHashMap<>();
        quantities.put("tipping_points", (double) changes.size());
        changes.stream()
                .min(Comparator.comparingDouble(change -> Math.abs(change - used)))
                .ifPresent(nearest -> quantities.put("tipping_weight", nearest));
        Chart chart =
                new Chart(Chart.Kind.TIPPING, option, option, "p-value", alpha, List.of(new Chart.Series("p", curve)));
        return new Details(quantities, List.of(), List.of(chart)).remark(words(option, used, curve, changes, alpha));
    }

    private static double between(Chart.Point from, Chart.Point to, double alpha, DoubleFunction<Fit> fit) {
        double low = from.x();
        double high = to.x();
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            if ((pValue(fit.apply(middle)) <= alpha) == (from.y() <= alpha)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }

    private static String words(
            String option, double used, List<Chart.Point> curve, List<Double> changes, double alpha) {
        boolean rejects = curve.get(0).y() <= alpha;
        if (changes.isEmpty()) {
            return "there is no tipping point: it rejects at " + (rejects ? "every " : "no ") + option + " from "
                    + Numbers.format(curve.get(0).x()) + " to "
                    + Numbers.format(curve.get(curve.size() - 1).x());
        }
        StringBuilder words = new StringBuilder("as " + option + " rises, it");
        for (int i = 0; i < changes.size(); i++) {
            words.append(i == 0 ? "" : ", and")
                    .append(rejects == (i % 2 == 0) ? " stops rejecting at " : " starts to reject at ")
                    .append(Numbers.significant(changes.get(i), 3));
        }
        return words + "; the value used is " + Numbers.format(used);
    }

    private static double pValue(Fit fit) {
        return fit instanceof Fit.Success success
                ? requireNonNull(success.test()).pValue()
                : Double.NaN;
    }
}

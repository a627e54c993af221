package org.opchar.core.models.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.opchar.core.data.Cohort;
import org.opchar.core.method.Chart;
import org.opchar.core.method.Fit;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * The product-limit estimate S = &Pi; (1 - d / r), with Greenwood's g = &Sigma; d / (r (r - d)). Its standard error is S
 * sqrt(g), and its interval S exp(&plusmn;z sqrt(g)), capped at 1.
 */
public final class KaplanMeier {
    /** Those of the events, in rising order. */
    private final double[] times;

    private final double[] survival;
    private final double[] greenwood;
    private final double end;

    /** Everyone's time, in rising order. */
    private final double[] all;

    /** Events are 1, and censored times 0. */
    public KaplanMeier(double[] followUp, double[] events) {
        all = Arrays.stream(followUp).sorted().toArray();
        double[] observed = IntStream.range(0, all.length)
                .filter(i -> events[i] == 1)
                .mapToDouble(i -> followUp[i])
                .sorted()
                .toArray();
        end = all.length == 0 ? Double.NEGATIVE_INFINITY : all[all.length - 1];
        times = Arrays.stream(observed).distinct().toArray();
        survival = new double[times.length + 1];
        greenwood = new double[times.length + 1];
        survival[0] = 1;
        int gone = 0;
        int counted = 0;
        for (int step = 0; step < times.length; step++) {
            while (all[gone] < times[step]) {
                gone++;
            }
            double atRisk = (double) all.length - gone;
            double tied = 0;
            for (; counted < observed.length && observed[counted] == times[step]; counted++) {
                tied++;
            }
            survival[step + 1] = survival[step] * (1 - tied / atRisk);
            greenwood[step + 1] = greenwood[step] + tied / (atRisk * (atRisk - tied));
        }
    }

    public static KaplanMeier of(Cohort patients) {
        return new KaplanMeier(
                IntStream.range(0, patients.size())
                        .mapToDouble(patients::outcome)
                        .toArray(),
                IntStream.range(0, patients.size())
                        .mapToDouble(i -> patients.event(i) ? 1 : 0)
                        .toArray());
    }

    /** The last time at which anyone is followed. */
    public double end() {
        return end;
    }

    /** Of these rows. */
    public static KaplanMeier of(PatientRows rows, int[] chosen) {
        return new KaplanMeier(Vectors.gather(rows.outcomes(), chosen), Vectors.gather(rows.events(), chosen));
    }

    /** The chance of lasting beyond this time. After the last time observed, it stays as it was. */
    public double beyond(double time) {
        return survival[stepsUpTo(time)];
    }

    /** The first time at which the curve is at or below this level; infinite if it never is. */
    public double timeOf(double level) {
        int low = 0;
        for (int high = times.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (survival[middle + 1] <= level) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low < times.length ? times[low] : Double.POSITIVE_INFINITY;
    }

    /** With its interval of z standard errors; NaN where the data say nothing. */
    public Fit.Estimate at(double time, double z) {
        double value = time > end && beyond(time) > 0 ? Double.NaN : beyond(time);
        double spread = Math.sqrt(greenwood[stepsUpTo(time)]);
        return value == 0
                ? new Fit.Estimate(0, Double.NaN, Double.NaN, Double.NaN)
                : new Fit.Estimate(
                        value,
                        value * spread,
                        value * PortableMath.exp(-z * spread),
                        Math.min(1, value * PortableMath.exp(z * spread)));
    }

    /** The curve's corners, with its 95% band. */
    public Chart.Series series(String label) {
        List<Chart.Point> corners = new ArrayList<>();
        for (int step = 0; step <= times.length; step++) {
            double from = step == 0 ? 0 : times[step - 1];
            Fit.Estimate level = at(step == 0 ? Double.NEGATIVE_INFINITY : from, Normal.Z_95);
            for (double time : new double[] {from, step == times.length ? end : times[step]}) {
                corners.add(
                        level.value() == 0
                                ? new Chart.Point(time, 0)
                                : new Chart.Point(time, level.value(), level.lower(), level.upper()));
            }
        }
        return new Chart.Series(label, corners, atRisk(Arrays.stream(all).distinct()));
    }

    /** The same at the multiples of a step alone, which keeps any one patient's time out of it. */
    public Chart.Series series(String label, double step) {
        double[] grid = IntStream.rangeClosed(0, (int) (end / step))
                .mapToDouble(k -> k * step)
                .toArray();
        List<Chart.Point> points = new ArrayList<>();
        for (double time : grid) {
            Fit.Estimate level = at(time, Normal.Z_95);
            points.add(
                    level.value() == 0
                            ? new Chart.Point(time, 0)
                            : new Chart.Point(time, level.value(), level.lower(), level.upper()));
        }
        return new Chart.Series(label, points, atRisk(Arrays.stream(grid)));
    }

    private List<Chart.Point> atRisk(DoubleStream risingTimes) {
        List<Chart.Point> counts = new ArrayList<>();
        int gone = 0;
        for (double time : risingTimes.toArray()) {
            while (gone < all.length && all[gone] < time) {
                gone++;
            }
            counts.add(new Chart.Point(time, (double) all.length - gone));
        }
        return counts;
    }

    private int stepsUpTo(double time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found + 1 : -found - 1;
    }
}

package org.opchar.core.models.survival;

import java.util.Arrays;
import org.opchar.core.numerics.Vectors;

/**
 * The pieces of a baseline hazard, each open on the left and closed on the right. A patient's share in one is the time spent in it.
 * Those without an event are left out, as they say nothing of the other parameters.
 */
public final class Intervals implements HazardRegression.Terms {
    /** The first row whose time ends in each piece, and the one after the last. The pieces run from the latest to the earliest. */
    private final int[] starts;

    private final int[] ends;
    private final double[] widths;
    private final double[] eventWeights;

    /** A patient's time in the piece where it ends. */
    private final double[] inLast;

    /** @param cuts distinct, rising, and above 0 */
    public Intervals(TimedPatients patients, double[] cuts) {
        double[] times = patients.times;
        int[] from = new int[cuts.length + 1];
        int[] to = new int[from.length];
        double[] lengths = new double[from.length];
        double[] events = new double[from.length];
        inLast = new double[times.length];
        int kept = 0;
        for (int piece = cuts.length, row = 0; piece >= 0; piece--) {
            double start = piece == 0 ? 0 : cuts[piece - 1];
            from[kept] = row;
            // Nobody outlasts the latest piece.
            lengths[kept] = piece == cuts.length ? 0 : cuts[piece] - start;
            double weight = 0;
            for (; row < times.length && (piece == 0 || times[row] > start); row++) {
                inLast[row] = times[row] - start;
                weight += patients.weights[row] * patients.events[row];
            }
            to[kept] = row;
            events[kept] = weight;
            kept += weight > 0 ? 1 : 0;
        }
        starts = Arrays.copyOf(from, kept);
        ends = Arrays.copyOf(to, kept);
        widths = Arrays.copyOf(lengths, kept);
        eventWeights = Arrays.copyOf(events, kept);
    }

    /** Cuts that give each of so many pieces an equal share of the trial's events: cut j is the event at the rank ceiling(j m / pieces). */
    public static Intervals byEvents(TimedPatients patients, int pieces) {
        double[] times = new double[patients.times.length];
        int events = 0;
        for (int row = times.length - 1; row >= 0; row--) {
            times[events] = patients.times[row];
            events += (int) (patients.events[row] * (1 - patients.external[row]));
        }
        double[] cuts = new double[Math.min(pieces, events)];
        int count = 0;
        for (long j = 1; j < pieces && events > 0; j++) {
            double cut = times[(int) ((j * events + pieces - 1) / pieces) - 1];
            if (cut > (count == 0 ? 0 : cuts[count - 1])) {
                cuts[count++] = cut;
            }
        }
        return new Intervals(patients, Arrays.copyOf(cuts, count));
    }

    public int count() {
        return starts.length;
    }

    @Override
    public double[] weights() {
        return eventWeights;
    }

    @Override
    public void sumOverRows(double[] values, double[] sums) {
        double outlasting = 0;
        for (int piece = 0, row = 0; piece < starts.length; piece++) {
            for (; row < starts[piece]; row++) {
                outlasting += values[row];
            }
            double sum = widths[piece] * outlasting;
            for (int end = ends[piece]; row < end; row++) {
                outlasting += values[row];
                sum += inLast[row] * values[row];
            }
            sums[piece] = sum;
        }
    }

    @Override
    public void sumOverTerms(double[] values, double[] sums) {
        double passed = 0;
        int done = sums.length;
        for (int piece = starts.length - 1; piece >= 0; piece--) {
            Arrays.fill(sums, ends[piece], done, passed);
            double value = values[piece];
            for (int row = starts[piece]; row < ends[piece]; row++) {
                sums[row] = passed + value * inLast[row];
            }
            passed += value * widths[piece];
            done = starts[piece];
        }
        Arrays.fill(sums, 0, done, passed);
    }

    /** As {@link #sumOverRows}, for each of the patients' groups apart. */
    double[][] sumByGroup(double[] values, int[] groups) {
        double[][] sums = Vectors.zeros(starts.length, TimedPatients.Group.values().length);
        double[] outlasting = new double[sums[0].length];
        for (int piece = 0, row = 0; piece < starts.length; piece++) {
            for (; row < starts[piece]; row++) {
                outlasting[groups[row]] += values[row];
            }
            double[] own = sums[piece];
            Vectors.addScaled(own, widths[piece], outlasting);
            for (int end = ends[piece]; row < end; row++) {
                outlasting[groups[row]] += values[row];
                own[groups[row]] += inLast[row] * values[row];
            }
        }
        return sums;
    }
}

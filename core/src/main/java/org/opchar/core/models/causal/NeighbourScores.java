package org.opchar.core.models.causal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.models.regression.UnitColumns;
import org.opchar.core.numerics.Bisection;
import org.opchar.core.numerics.Sample;
import org.opchar.core.numerics.Vectors;

/**
 * Scores a binary outcome by the distance to the nearest control with the same outcome, which is infinite if there is none. It is
 * Euclidean, in the SDs that the coded covariates have in the trial. No assignment changes a distance, so each patient's nearest few
 * in the trial are listed once, and an assignment only looks for the controls among them.
 */
public final class NeighbourScores implements ConformalScores {
    /** With a third of the trial as controls, all but 1 in 1,200 such lists hold two. */
    static final int USUAL_LIST = 24;

    private final double[] outcomes;
    private final int trialSize;
    private final double[][] columns;

    /** For each outcome, the trial's patients who have it, and their columns. */
    private final int[][] members = new int[2][];

    private final double[][][] memberColumns = new double[2][][];
    private final Nearest[] lists;

    /** Trial patients by rising distance. */
    private static final class Nearest {
        final int[] rows;
        final double[] distances;
        int count;

        Nearest(int room) {
            rows = new int[room];
            distances = new double[room];
        }

        void offer(int row, double distance) {
            if (count == rows.length && distance >= distances[count - 1]) {
                return;
            }
            int place = count == rows.length ? count - 1 : count++;
            for (; place > 0 && distances[place - 1] > distance; place--) {
                rows[place] = rows[place - 1];
                distances[place] = distances[place - 1];
            }
            rows[place] = row;
            distances[place] = distance;
        }
    }

    public NeighbourScores(PatientRows rows) {
        this(rows, USUAL_LIST);
    }

    NeighbourScores(PatientRows rows, int listed) {
        outcomes = rows.outcomes();
        trialSize = rows.trialSize();
        columns = withoutCopies(Arrays.stream(UnitColumns.coded(rows, Vectors.range(0, rows.size())))
                .flatMap(column -> {
                    double sd = Math.sqrt(Sample.of(column, 0, trialSize).variance());
                    return sd > 0
                            ? Stream.of(Arrays.stream(column)
                                    .map(value -> (value - column[0]) / sd)
                                    .toArray())
                            : Stream.empty();
                })
                .toList());
        for (int outcome : new int[] {0, 1}) {
            members[outcome] = IntStream.range(0, trialSize)
                    .filter(row -> outcomes[row] == outcome)
                    .toArray();
            memberColumns[outcome] = Vectors.gather(columns, members[outcome]);
        }
        lists = new Nearest[rows.size()];
        Arrays.setAll(lists, row -> nearest(row, listed, other -> true));
    }

    /** A covariate that a file holds twice, perhaps in other units or reversed, would count twice in every distance. */
    private static double[][] withoutCopies(List<double[]> standardized) {
        List<double[]> kept = new ArrayList<>();
        for (double[] column : standardized) {
            if (kept.stream().noneMatch(earlier -> isCopy(column, earlier, 1) || isCopy(column, earlier, -1))) {
                kept.add(column);
            }
        }
        return kept.toArray(new double[0][]);
    }

    private static boolean isCopy(double[] column, double[] other, int sign) {
        return IntStream.range(0, column.length).allMatch(row -> Math.abs(column[row] - sign * other[row]) <= SLACK);
    }

    private Nearest nearest(int row, int room, IntPredicate counts) {
        int[] others = members[(int) outcomes[row]];
        double[] squares = new double[others.length];
        for (int j = 0; j < columns.length; j++) {
            double[] column = memberColumns[(int) outcomes[row]][j];
            double own = columns[j][row];
            for (int i = 0; i < squares.length; i++) {
                squares[i] += (column[i] - own) * (column[i] - own);
            }
        }
        Nearest nearest = new Nearest(room);
        for (int i = 0; i < others.length; i++) {
            if (others[i] != row && counts.test(others[i])) {
                nearest.offer(others[i], squares[i]);
            }
        }
        Arrays.setAll(nearest.distances, i -> Math.sqrt(nearest.distances[i]));
        return nearest;
    }

    /** Writes the distances to the two nearest controls, and gives the row of the first, or -1. */
    private int twoNearest(int row, Nearest list, boolean[] isControl, double[] distances) {
        int first = -1;
        distances[0] = Double.POSITIVE_INFINITY;
        distances[1] = Double.POSITIVE_INFINITY;
        for (int i = 0; i < list.count; i++) {
            if (isControl[list.rows[i]]) {
                distances[first < 0 ? 0 : 1] = list.distances[i];
                if (first >= 0) {
                    return first;
                }
                first = list.rows[i];
            }
        }
        return list.count < list.rows.length
                ? first
                : twoNearest(row, nearest(row, 2, other -> isControl[other]), isControl, distances);
    }

    @Override
    public boolean[] keeps(Groups groups, int needed) {
        int[] own = groups.rows(Groups.Group.TRIAL_CONTROLS);
        boolean[] isControl = new boolean[trialSize];
        for (int row : own) {
            isControl[row] = true;
        }
        double[] distances = new double[2];
        double[] scores = new double[trialSize];
        for (int row : own) {
            twoNearest(row, lists[row], isControl, distances);
            scores[row] = distances[0];
        }
        double[] sorted = Vectors.gather(scores, own);
        Arrays.sort(sorted);
        int[] external = groups.rows(Groups.Group.EXTERNAL);
        boolean[] keeps = new boolean[external.length];
        for (int j = 0; j < external.length; j++) {
            int nearest = twoNearest(external[j], lists[external[j]], isControl, distances);
            double level = distances[0] - SLACK;
            long count = own.length - Bisection.first(-1, own.length, i -> sorted[(int) i] >= level);
            // Only the nearest control's absence changes the external patient's score.
            boolean loses = nearest >= 0 && scores[nearest] >= level && scores[nearest] < distances[1] - SLACK;
            keeps[j] = count - (loses ? 1 : 0) >= needed;
        }
        return keeps;
    }
}

package org.opchar.core.models.trees;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.opchar.core.random.Variates;

/**
 * Classification trees on bootstrap samples: Breiman (2001), doi:10.1023/A:1010933404324. Each node tries floor(sqrt(p)) random
 * columns, and takes the midpoint that most reduces Gini impurity, until it is pure or they cannot split it.
 *
 * <p>No tree is stored: the patients left out of a sample go down it as it grows. No node sorts many values either, as it adds
 * its patients up by their ranks, and finds the ranks in use in a bit set.
 */
public final class RandomForest {
    private final double[][] columns;
    private final double[] labels;
    private final Variates random;

    /** For each column, its distinct values in rising order, and each patient's place among them. */
    private final double[][] values;

    private final int[][] ranks;
    private final int[] candidates;

    /** How often each patient is in the sample, with those of label 1 counted again in the upper half. */
    private final long[] counts;

    private final long[] byRank;
    private final long[] used;
    private final int[] found;
    private final int[] patients;
    private final double[] votes;
    private final double[] voters;
    private double bestPurity;
    private int bestColumn;
    private double bestCut;

    private RandomForest(double[][] columns, double[] labels, Variates random) {
        this.columns = columns;
        this.labels = labels;
        this.random = random;
        int size = labels.length;
        values = Arrays.stream(columns)
                .map(column -> Arrays.stream(column)
                        .map(value -> value + 0.0)
                        .sorted()
                        .distinct()
                        .toArray())
                .toArray(double[][]::new);
        ranks = new int[columns.length][];
        Arrays.setAll(
                ranks,
                j -> Arrays.stream(columns[j])
                        .mapToInt(value -> Arrays.binarySearch(values[j], value + 0.0))
                        .toArray());
        candidates = IntStream.range(0, columns.length).toArray();
        counts = new long[size];
        byRank = new long[size];
        used = new long[size / Long.SIZE + 1];
        found = new int[size];
        patients = new int[size];
        votes = new double[size];
        voters = new double[size];
    }

    /** For each patient, the share of votes for label 1 among the trees whose sample left them out; a half if none did. */
    public static double[] outOfBag(double[][] columns, double[] labels, int trees, Variates random) {
        RandomForest forest = new RandomForest(columns, labels, random);
        for (int tree = 0; tree < trees; tree++) {
            forest.grow();
        }
        return IntStream.range(0, labels.length)
                .mapToDouble(i -> forest.voters[i] == 0 ? 0.5 : forest.votes[i] / forest.voters[i])
                .toArray();
    }

    private void grow() {
        Arrays.fill(counts, 0);
        for (int draw = 0; draw < counts.length; draw++) {
            int patient = random.below(counts.length);
            counts[patient] += 1 + ((long) labels[patient] << 32);
        }
        int sampled = 0;
        int leftOut = counts.length;
        for (int patient = 0; patient < counts.length; patient++) {
            if (counts[patient] > 0) {
                patients[sampled++] = patient;
            } else {
                patients[--leftOut] = patient;
            }
        }
        branch(0, sampled, sampled, counts.length);
    }

    /** A node holds two stretches of the patients: its sample, and those left out. Only the smaller child recurses. */
    private void branch(int start, int end, int firstOut, int endOut) {
        int from = start;
        int to = end;
        int outFrom = firstOut;
        int outTo = endOut;
        while (outFrom < outTo) {
            long total = 0;
            for (int i = from; i < to; i++) {
                total += counts[patients[i]];
            }
            if (!split(from, to, total)) {
                vote(total, outFrom, outTo);
                return;
            }
            int middle = partition(from, to);
            int outMiddle = partition(outFrom, outTo);
            if (middle - from < to - middle) {
                branch(from, middle, outFrom, outMiddle);
                from = middle;
                outFrom = outMiddle;
            } else {
                branch(middle, to, outMiddle, outTo);
                to = middle;
                outTo = outMiddle;
            }
        }
    }

    private void vote(long total, int from, int to) {
        long excess = 2 * (total >>> 32) - (int) total;
        int vote = excess == 0 ? random.below(2) : excess > 0 ? 1 : 0;
        for (int i = from; i < to; i++) {
            votes[patients[i]] += vote;
            voters[patients[i]]++;
        }
    }

    private boolean split(int from, int to, long total) {
        if (total >>> 32 == 0 || total >>> 32 == (int) total) {
            return false;
        }
        bestPurity = -1;
        int tried = (int) Math.sqrt(candidates.length);
        random.chooseFirst(candidates, tried);
        for (int k = 0; k < tried; k++) {
            tryColumn(candidates[k], from, to, total);
        }
        return bestPurity >= 0;
    }

    /** Gini impurity falls most where the sum over both sides of (label 1 count)^2 / size is largest. */
    private void tryColumn(int column, int from, int to, long total) {
        int distinct = addUp(ranks[column], from, to);
        long left = 0;
        for (int i = 0; i + 1 < distinct; i++) {
            left += byRank[found[i]];
            byRank[found[i]] = 0;
            double leftSize = (int) left;
            double leftOnes = (int) (left >>> 32);
            double rightSize = (int) (total - left);
            double rightOnes = (int) ((total - left) >>> 32);
            double numerator = leftOnes * leftOnes * rightSize + rightOnes * rightOnes * leftSize;
            if (numerator > bestPurity * leftSize * rightSize) {
                bestPurity = numerator / (leftSize * rightSize);
                bestColumn = column;
                double below = values[column][found[i]];
                double above = values[column][found[i + 1]];
                bestCut = Math.min((below + above) / 2, Math.nextDown(above));
            }
        }
        byRank[found[distinct - 1]] = 0;
    }

    /** Fills in the counts by rank, lists the ranks in use in rising order, and gives their number. */
    private int addUp(int[] rank, int from, int to) {
        int distinct = 0;
        if (4 * (to - from) < used.length) {
            for (int i = from; i < to; i++) {
                found[distinct] = rank[patients[i]];
                distinct += byRank[rank[patients[i]]] == 0 ? 1 : 0;
                byRank[rank[patients[i]]] += counts[patients[i]];
            }
            Arrays.sort(found, 0, distinct);
            return distinct;
        }
        for (int i = from; i < to; i++) {
            int own = rank[patients[i]];
            byRank[own] += counts[patients[i]];
            used[own >>> 6] |= 1L << own;
        }
        for (int word = 0; word < used.length; word++) {
            for (long bits = used[word]; bits != 0; bits &= bits - 1) {
                found[distinct++] = word << 6 | Long.numberOfTrailingZeros(bits);
            }
            used[word] = 0;
        }
        return distinct;
    }

    private int partition(int from, int to) {
        double[] column = columns[bestColumn];
        int middle = from;
        for (int i = from; i < to; i++) {
            int patient = patients[i];
            patients[i] = patients[middle];
            patients[middle] = patient;
            middle += column[patient] <= bestCut ? 1 : 0;
        }
        return middle;
    }
}

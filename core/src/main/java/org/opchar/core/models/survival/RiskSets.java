package org.opchar.core.models.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.opchar.core.numerics.Vectors;

/**
 * Who is at risk at each event, among rows that run from the longest time to the shortest within each stratum. There is a term for
 * each event. In the l-th of d tied terms, Efron's form gives those d patients the share 1 - l / d; everyone else at risk has the
 * share 1.
 */
final class RiskSets implements HazardRegression.Terms {
    private final int[] strata;

    /** For each term, the row of its event. */
    final int[] eventRows;

    /** For each term, the mean weight of the events at its time. */
    private final double[] weights;

    /** For each term, the last row at risk. */
    private final int[] lastRows;

    /** The first term, and the one after the last, of each time at which Efron's form applies. */
    private final List<int[]> tied = new ArrayList<>();

    private final double[] running;

    RiskSets(int[] strata, double[] times, double[] events, double[] rowWeights, CoxFit.Ties ties) {
        this.strata = strata;
        running = new double[times.length];
        eventRows = new int[(int) Vectors.sum(events, 0, events.length)];
        lastRows = new int[eventRows.length];
        weights = new double[eventRows.length];
        int term = 0;
        for (int s = 1; s < strata.length; s++) {
            int first = term;
            double weight = 0;
            for (int row = strata[s - 1]; row < strata[s]; row++) {
                if (events[row] == 1) {
                    eventRows[term++] = row;
                    weight += rowWeights[row];
                }
                if (term > first && (row + 1 == strata[s] || times[row + 1] != times[row])) {
                    for (int t = first; t < term; t++) {
                        lastRows[t] = row;
                        weights[t] = weight / (term - first);
                    }
                    if (term - first > 1 && ties == CoxFit.Ties.EFRON) {
                        tied.add(new int[] {first, term});
                    }
                    first = term;
                    weight = 0;
                }
            }
        }
    }

    @Override
    public double[] weights() {
        return weights;
    }

    @Override
    public void sumOverRows(double[] values, double[] sums) {
        for (int s = 1; s < strata.length; s++) {
            double sum = 0;
            for (int row = strata[s - 1]; row < strata[s]; row++) {
                sum += values[row];
                running[row] = sum;
            }
        }
        for (int term = 0; term < sums.length; term++) {
            sums[term] = running[lastRows[term]];
        }
        for (int[] terms : tied) {
            double each = 0;
            for (int term = terms[0]; term < terms[1]; term++) {
                each += values[eventRows[term]];
            }
            each /= terms[1] - terms[0];
            for (int term = terms[0]; term < terms[1]; term++) {
                sums[term] -= (term - terms[0]) * each;
            }
        }
    }

    @Override
    public void sumOverTerms(double[] values, double[] sums) {
        Arrays.fill(sums, 0);
        for (int term = 0; term < values.length; term++) {
            sums[lastRows[term]] += values[term];
        }
        for (int s = 1; s < strata.length; s++) {
            double sum = 0;
            for (int row = strata[s] - 1; row >= strata[s - 1]; row--) {
                sum += sums[row];
                sums[row] = sum;
            }
        }
        for (int[] terms : tied) {
            double gone = 0;
            for (int term = terms[0]; term < terms[1]; term++) {
                gone += (term - terms[0]) * values[term];
            }
            for (int term = terms[0]; term < terms[1]; term++) {
                sums[eventRows[term]] -= gone / (terms[1] - terms[0]);
            }
        }
    }

    /** Replaces the values of tied terms by their mean. */
    void averageOverTies(double[] values) {
        for (int[] terms : tied) {
            Arrays.fill(values, terms[0], terms[1], Vectors.sum(values, terms[0], terms[1]) / (terms[1] - terms[0]));
        }
    }
}

package org.opchar.core.models.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.opchar.core.random.RandomStream;

class CheapestAssignmentTest {
    /** Few distinct costs make many ties. */
    @Property(tries = 300, seed = "1")
    void costsNoMoreThanAnyOther(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 6) int rows,
            @ForAll @IntRange(min = 0, max = 2) int spare,
            @ForAll boolean tied) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] costs = new double[rows][];
        Arrays.setAll(
                costs,
                row -> random.doubles((long) rows + spare, 0, 3)
                        .map(cost -> tied ? Math.floor(cost) : cost)
                        .toArray());
        CheapestAssignment.Result result = solve(costs, seed);
        int[] chosen = result.columns();
        double least = least(costs, 0, 0);
        assertThat(result.total()).isCloseTo(least, within(1e-12));
        // A column is tied if barring it costs nothing.
        assertThat(result.tied())
                .isEqualTo(
                        spare == 0
                                ? 0
                                : Arrays.stream(chosen)
                                        .filter(column -> least(costs, 0, 1 << column) < least + 1e-11)
                                        .count());
        assertThat(chosen).doesNotHaveDuplicates();
        assertThat(IntStream.range(0, rows)
                        .mapToDouble(row -> costs[row][chosen[row]])
                        .sum())
                .isCloseTo(least(costs, 0, 0), within(1e-12));
    }

    /** Each count is binomial(3000, 1/3), so a false alarm has a chance below 1e-5. */
    @Example
    void costsThatDifferByRoundingAloneAreEquallyLikelyToBeChosen() {
        double[][] costs = {{0.1 + 0.2, 0.3, 0.31, 0.3}};
        int[] counts = new int[4];
        IntStream.range(0, 3000).forEach(seed -> counts[solve(costs, seed).columns()[0]]++);
        assertThat(counts[2]).isZero();
        assertThat(List.of(counts[0], counts[1], counts[3])).allMatch(count -> Math.abs(count - 1000) < 125);
    }

    private static CheapestAssignment.Result solve(double[][] costs, long seed) {
        return CheapestAssignment.of(
                Arrays.stream(costs).map(double[]::clone).toArray(double[][]::new), RandomStream.of(seed));
    }

    private static double least(double[][] costs, int row, int taken) {
        return row == costs.length
                ? 0
                : IntStream.range(0, costs[row].length)
                        .filter(column -> (taken >> column & 1) == 0)
                        .mapToDouble(column -> costs[row][column] + least(costs, row + 1, taken | 1 << column))
                        .min()
                        .orElseThrow();
    }
}

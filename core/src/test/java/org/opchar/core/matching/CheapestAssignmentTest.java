package org.opchar.core.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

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
        int[] chosen = CheapestAssignment.of(costs);
        assertThat(chosen).doesNotHaveDuplicates();
        assertThat(IntStream.range(0, rows)
                        .mapToDouble(row -> costs[row][chosen[row]])
                        .sum())
                .isCloseTo(least(costs, 0, 0), within(1e-12));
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

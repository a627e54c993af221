package org.opchar.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.opchar.core.method.Fit;

class FitProblemCountsTest {
    @Property(tries = 30, seed = "19")
    void manyReasonsKeepTheSameFewCountsInAnyOrderAndBlocks(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> reasons = new ArrayList<>(random.ints(400, 0, 90)
                .mapToObj(number -> (number < 20 ? "a" : "z") + number)
                .toList());
        FitProblemCounts whole = new FitProblemCounts();
        reasons.forEach(reason -> whole.add(new Fit.Failure(reason)));
        Collections.shuffle(reasons, random);
        FitProblemCounts merged = new FitProblemCounts();
        for (int start = 0; start < reasons.size(); start += 80) {
            FitProblemCounts block = new FitProblemCounts();
            reasons.subList(start, start + 80).forEach(reason -> block.add(new Fit.Failure(reason)));
            merged.merge(block);
        }

        assertThat(merged.failures).isEqualTo(whole.failures).hasSize(31);
        assertThat(whole.failures.values().stream().mapToLong(Long::longValue).sum())
                .isEqualTo(400);
        assertThat(whole.failures.firstKey())
                .satisfies(first ->
                        assertThat(whole.failures.get(first)).isEqualTo(Collections.frequency(reasons, first)));
    }
}

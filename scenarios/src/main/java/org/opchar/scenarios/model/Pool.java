package org.opchar.scenarios.model;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.opchar.core.data.Cohort;

/** Draws from one study's patients within one replicate. Without replacement, later draws avoid earlier ones. */
final class Pool {

    private final int[] order;
    private int used;

    Pool(Cohort source) {

        order = new int[source.size()];
        Arrays.setAll(order, i -> i);
    }

    /** A partial Fisher-Yates shuffle from the front, so that a larger sample starts with a smaller one. */
    int[] draw(int size, boolean replace, UniformRandomProvider random) {
        int[] drawn = new int[size];
        for (int i = 0; i < size; i++) {
            int chosen = random.nextInt(used, order.length);
            drawn[i] = order[chosen];
            if (!replace) {
                order[chosen] = order[used++];
            }
        }
        return drawn;
    }
}

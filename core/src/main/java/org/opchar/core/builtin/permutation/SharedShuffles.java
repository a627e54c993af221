package org.opchar.core.builtin.permutation;

import java.util.ArrayList;
import java.util.List;
import org.opchar.core.data.Dataset;
import org.opchar.core.random.RandomStream;

/** A data set's random assignments, drawn once for all its permutation tests. Thread-safe. */
final class SharedShuffles {
    static final int BATCH = 16;

    final Randomization randomization;
    private final Shuffles shuffles;
    private final List<Assignment[]> batches = new ArrayList<>();

    record Key(List<String> strata, RandomStream random) implements Dataset.Blind<SharedShuffles> {
        @Override
        public SharedShuffles from(Dataset data) {
            return new SharedShuffles(new Randomization(data, strata), random);
        }
    }

    private SharedShuffles(Randomization randomization, RandomStream random) {
        this.randomization = randomization;
        shuffles = new Shuffles(randomization, random.generator());
    }

    /** Batches must be asked for in order. */
    synchronized Assignment[] batch(int index) {
        if (index == batches.size()) {
            Assignment[] batch = new Assignment[BATCH];
            for (int i = 0; i < BATCH; i++) {
                batch[i] = shuffles.get();
            }
            batches.add(batch);
        }
        return batches.get(index);
    }
}

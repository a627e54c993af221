package org.opchar.scenarios.model;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;

/** Randomization in blocks that each hold the arms in their exact ratio, in a random order. */
final class PermutedBlocks {
    private static final int LONGEST_RATIO = 100;

    private PermutedBlocks() {}

    /** Whether a block of this size has a whole number of patients in each arm. */
    static boolean holds(int block, double share) {
        return Math.abs(block * share - Math.rint(block * share)) < 1e-9;
    }

    /** Twice the smallest block: 4 for 1:1, and 6 for 2:1. */
    static int usual(double share) {
        return 2
                * IntStream.rangeClosed(1, LONGEST_RATIO)
                        .filter(block -> holds(block, share))
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                "permuted blocks need an allocation in small whole numbers, such as 3:2"));
    }

    /**
     * Each stratum, numbered from 0, has its own blocks. A patient takes one of the block's remaining places at random, so
     * a larger trial starts with the arms of a smaller one.
     */
    static boolean[] assign(int[] strata, double share, int block, RandomStream stream) {
        UniformRandomProvider random = stream.split("arm").generator();
        int[] places = new int[strata.length];
        int[] treatedPlaces = new int[strata.length];
        boolean[] treated = new boolean[strata.length];
        for (int i = 0; i < treated.length; i++) {
            int stratum = strata[i];
            if (places[stratum] == 0) {
                places[stratum] = block;
                treatedPlaces[stratum] = (int) Math.rint(block * share);
            }
            treated[i] = random.nextDouble() * places[stratum] < treatedPlaces[stratum];
            places[stratum]--;
            treatedPlaces[stratum] -= treated[i] ? 1 : 0;
        }
        return treated;
    }
}

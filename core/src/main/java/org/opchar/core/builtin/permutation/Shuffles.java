package org.opchar.core.builtin.permutation;

import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Independent uniform assignments. Every patient gets an independent coin toss, 64 at a time, and
 * random patients then change arms until each stratum has its size. Neither step favours any patient of a stratum, so the
 * result is uniform whatever the coin's chance is, and it takes a tenth of the random numbers of a shuffle.
 */
final class Shuffles implements Supplier<Assignment> {

    private final Randomization randomization;
    private final UniformRandomProvider random;

    private final double[] counts;

    /** The coin's chance. */
    private final int sixteenths;

    Shuffles(Randomization randomization, UniformRandomProvider random) {
        this.randomization = randomization;
        this.random = random;

        counts = new double[randomization.strata.length];
        sixteenths =
                (int) Math.round((double) Arrays.stream(randomization.listed).sum() / randomization.patients * 16);
    }

    @Override
    public Assignment get() {
        Assignment drawn = randomization.empty();
        long[] words = drawn.words;
        for (int word = 0; word < words.length; word++) {
            words[word] = tossed(tossed(tossed(tossed(0, 0), 1), 2), 3);
        }
        words[words.length - 1] &= -1L >>> -randomization.patients;
        randomization.byStratum.countListed(drawn, counts);
        for (int s = 0; s < counts.length; s++) {
            correct(words, randomization.strata[s], (int) counts[s] - randomization.listed[s]);
        }
        return drawn;
    }

    /** Halves each bit's chance of being set, and adds a half if this binary digit of the chance is 1. */
    private long tossed(long bits, int digit) {
        long fair = random.nextLong();
        return (bits & fair) | ((bits | fair) & -(sixteenths >>> digit & 1));
    }

    /** A patient who is in the right arm already stays, without a branch that could not be predicted. */
    private void correct(long[] words, int[] patients, int excess) {
        long wanted = excess < 0 ? -1L : 0;
        for (int left = Math.abs(excess); left > 0; ) {
            int patient = patients[random.nextInt(patients.length)];
            long change = (words[patient >>> 6] ^ wanted) & (1L << patient);
            words[patient >>> 6] ^= change;
            left -= Long.bitCount(change);
        }
    }
}

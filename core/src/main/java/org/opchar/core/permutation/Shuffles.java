package org.opchar.core.permutation;

import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Independent uniform assignments. Every patient gets an independent coin toss, 64 at a time, and
 * random patients then change arms until each stratum has its size. Neither step favours any patient of a stratum, so the
 * result is uniform whatever the coin's chance is, and it takes a tenth of the random numbers of a shuffle.
 */
final class Shuffles implements Supplier<Assignment> {
    /** The chance is a multiple of 1/16. */
    private static final int DIGITS = 4;

    private final Randomization randomization;
    private final UniformRandomProvider random;

    private final double[] counts;
    private final int sixteenths;

    Shuffles(Randomization randomization, UniformRandomProvider random) {
        this.randomization = randomization;
        this.random = random;

        counts = new double[randomization.strata.length];
        sixteenths = (int)
                Math.round((double) Arrays.stream(randomization.listed).sum() / randomization.patients * (1 << DIGITS));
    }

    @Override
    public Assignment get() {
        Assignment drawn = randomization.empty();
        long[] words = drawn.words;
        for (int word = 0; word < words.length; word++) {
            long bits = 0;
            for (int digit = Integer.numberOfTrailingZeros(sixteenths); digit < DIGITS; digit++) {
                bits = (sixteenths >>> digit & 1) == 1 ? bits | random.nextLong() : bits & random.nextLong();
            }
            words[word] = bits;
        }
        words[words.length - 1] &= -1L >>> -randomization.patients;
        randomization.byStratum.countListed(drawn, counts);
        for (int s = 0; s < counts.length; s++) {
            correct(words, randomization.strata[s], (int) counts[s] - randomization.listed[s]);
        }
        return drawn;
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

package org.opchar.core.random;

import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.apache.commons.rng.core.source64.L64X128Mix;
import org.jspecify.annotations.Nullable;
import org.opchar.core.Internal;

/**
 * The immutable 128-bit address of a stream of random numbers. Splitting by a key gives another address and leaves
 * this one as it is, so a stream depends on its path of keys alone.
 *
 * <p>The generator is L64X128Mix: Steele and Vigna (2021), doi:10.1145/3485525.
 */
public final class RandomStream {
    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    private final long high;
    private final long low;

    private RandomStream(long high, long low) {
        this.high = high;
        this.low = low;
    }

    public static RandomStream of(long seed) {
        return new RandomStream(GOLDEN_RATIO, 0).split(seed);
    }

    /** The key of a name. Hot loops compute it once and call {@link #split(long)}. */
    @Internal
    public static long key(String name) {
        long key = name.length();
        for (int i = 0; i < name.length(); i++) {
            key = mix(key + GOLDEN_RATIO) ^ name.charAt(i);
        }
        return mix(key);
    }

    public RandomStream split(String name) {
        return split(key(name));
    }

    /** Three Feistel rounds: for one parent, different keys always give different addresses. */
    public RandomStream split(long key) {
        long left = high ^ mix(low + GOLDEN_RATIO + key);
        long right = low ^ mix(left + GOLDEN_RATIO);
        return new RandomStream(left ^ mix(right + GOLDEN_RATIO), right);
    }

    /** A new generator at the start of this stream. */
    public SplittableUniformRandomProvider generator() {
        return new L64X128Mix(mix(high + GOLDEN_RATIO), mix(low + GOLDEN_RATIO), high, low);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RandomStream stream && high == stream.high && low == stream.low;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(high);
    }

    /** Stafford's 64-bit mixer number 13, a bijection. */
    private static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}

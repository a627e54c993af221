package org.opchar.runner;

import org.opchar.core.random.RandomStream;

/** The random streams of a scenario's replicates, which depend on the seed and the scenario's name alone. */
public final class ReplicateStreams {
    private static final long DATA = RandomStream.key("data");
    private static final long METHODS = RandomStream.key("methods");

    private final RandomStream scenario;

    public ReplicateStreams(long seed, String scenario) {
        this.scenario = RandomStream.of(seed).split(scenario);
    }

    /** The seed that a search uses, so that the study's own stays fresh for checking what it finds. */
    public static long searchSeed(long seed) {
        return RandomStream.of(seed).split("search").generator().nextLong();
    }

    /** The seed on which a search's answer is checked: the study's own at the first attempt, which is 0, and then a new one each time. */
    public static long confirmationSeed(long seed, int attempt) {
        return attempt == 0
                ? seed
                : RandomStream.of(seed)
                        .split("confirmation")
                        .split(attempt)
                        .generator()
                        .nextLong();
    }

    /** Replicates are numbered from 1. */
    public RandomStream data(long replicate) {
        return scenario.split(replicate).split(DATA);
    }

    /** A plain seed, so that {@code analyze --seed} can give the methods the same random numbers. */
    public long analysisSeed(long replicate) {
        return scenario.split(replicate).split(METHODS).generator().nextLong() >>> 1;
    }
}

package org.opchar.benchmarks;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.opchar.core.numerics.Descending;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Sorting 400 survival times, as a log-rank test does at each look. */
@State(Scope.Thread)
public class SortBenchmark {
    /** So many that the processor cannot learn their branches. */
    private final double[][] samples = IntStream.range(0, 256)
            .mapToObj(seed -> new SplittableRandom(seed)
                    .doubles(400)
                    .map(u -> -StrictMath.log(u))
                    .toArray())
            .toArray(double[][]::new);

    private final int[] rows = IntStream.range(0, 400).toArray();
    private int next;

    @Benchmark
    public int[] sortOurs() {
        return Descending.order(samples[next++ & 255], rows);
    }

    @Benchmark
    public int[] sortJdk() {
        return Descending.plainOrder(samples[next++ & 255], rows);
    }
}

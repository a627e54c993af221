package org.opchar.runner;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** {@link ErrorFreeSum} beside the JDK's exact arithmetic. It sits in this package to reach that class. */
@State(Scope.Thread)
@OperationsPerInvocation(SumBenchmark.VALUES)
public class SumBenchmark {
    static final int VALUES = 1024;

    private final double[] inputs =
            new SplittableRandom(1).doubles(VALUES, -1, 1).toArray();

    @Benchmark
    public BigDecimal sumOurs() {
        ErrorFreeSum sum = new ErrorFreeSum();
        for (double input : inputs) {
            sum.add(input);
        }
        return sum.value();
    }

    @Benchmark
    public BigDecimal sumBigDecimal() {
        BigDecimal sum = BigDecimal.ZERO;
        for (double input : inputs) {
            sum = sum.add(new BigDecimal(input));
        }
        return sum;
    }
}

package org.opchar.benchmarks;

import java.util.SplittableRandom;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.PortableMath;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Our special functions beside the library ones that also give the same bits on every platform. */
@State(Scope.Thread)
public class FunctionBenchmark {
    private final double[] inputs =
            new SplittableRandom(1).doubles(1024, 0.01, 4).toArray();
    private int next;

    @Benchmark
    public double inputOnly() {
        return inputs[next++ & 1023];
    }

    @Benchmark
    public double expOurs() {
        return PortableMath.exp(inputOnly() - 2);
    }

    @Benchmark
    public double expFastMath() {
        return FastMath.exp(inputOnly() - 2);
    }

    @Benchmark
    public double expStrictMath() {
        return StrictMath.exp(inputOnly() - 2);
    }

    @Benchmark
    public double logOurs() {
        return PortableMath.log(inputOnly());
    }

    @Benchmark
    public double logFastMath() {
        return FastMath.log(inputOnly());
    }

    @Benchmark
    public double logStrictMath() {
        return StrictMath.log(inputOnly());
    }

    @Benchmark
    public double logGammaOurs() {
        return PortableMath.logGamma(10 * inputOnly());
    }

    @Benchmark
    public double logGammaCommonsMath() {
        return Gamma.logGamma(10 * inputOnly());
    }

    @Benchmark
    public double normalTailOurs() {
        return Normal.survivalProbability(inputOnly());
    }

    @Benchmark
    public double normalTailCommonsMath() {
        return Erf.erfc(inputOnly() / Math.sqrt(2)) / 2;
    }
}

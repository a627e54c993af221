package org.opchar.benchmarks;

import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.opchar.core.numerics.Cholesky;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One Newton step's linear algebra: factorise a small matrix and solve, with all buffers reused. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls prepare first.
public class SolveBenchmark {
    @Param({"3", "9"})
    public int size;

    private DMatrixRMaj matrix;
    private DMatrixRMaj copy;
    private DMatrixRMaj right;
    private DMatrixRMaj solution;
    private Cholesky ours;
    private LinearSolverDense<DMatrixRMaj> library;

    @Setup
    public void prepare() {
        SplittableRandom random = new SplittableRandom(1);
        DMatrixRMaj design =
                DMatrixRMaj.wrap(20, size, random.doubles(20L * size, -1, 1).toArray());
        matrix = CommonOps_DDRM.multTransA(design, design, null);
        copy = matrix.copy();
        right = new DMatrixRMaj(random.doubles(size).toArray());
        solution = right.copy();
        ours = new Cholesky(size);
        library = LinearSolverFactory_DDRM.chol(size);
    }

    @Benchmark
    public double solveOurs() {
        ours.factor(matrix.data);
        return ours.solve(right.data, solution.data);
    }

    @Benchmark
    public double solveEjml() {
        // EJML factorises in place.
        copy.setTo(matrix);
        library.setA(copy);
        library.solve(right, solution);
        return solution.get(0);
    }
}

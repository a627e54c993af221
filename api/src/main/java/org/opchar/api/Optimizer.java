package org.opchar.api;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.opchar.engine.OptimizeStudy;

/**
 * Finds each method's cheapest choice that keeps the limits of a study's {@code optimize} key, with the results that {@code
 * opchar optimize} gives.
 *
 * <pre>{@code
 * ResultTable optima = Optimizer.of(Simulator.of("trial.yaml")).run();
 * double patients = optima.rows().get(0).number("trial_patients");
 * }</pre>
 */
public final class Optimizer {
    private final Simulator simulator;
    private final OptionalDouble power;
    private final OptionalDouble mostType1;

    private Optimizer(Simulator simulator, OptionalDouble power, OptionalDouble mostType1) {
        this.simulator = simulator;
        this.power = power;
        this.mostType1 = mostType1;
    }

    public static Optimizer of(Simulator simulator) {
        return new Optimizer(simulator, OptionalDouble.empty(), OptionalDouble.empty());
    }

    /** In place of the study's {@code power}. */
    public Optimizer withPower(double least) {
        return new Optimizer(simulator, OptionalDouble.of(least), mostType1);
    }

    /** In place of the study's {@code max_type1}. */
    public Optimizer withMaxType1(double limit) {
        return new Optimizer(simulator, power, OptionalDouble.of(limit));
    }

    /**
     * Searches in memory, and gives the rows of {@code optimum.csv}.
     *
     * @throws IllegalArgumentException if the study or a setting is invalid
     */
    public ResultTable run() throws InterruptedException {
        return ResultTable.inMemory(request(null));
    }

    /** The same, into a run folder with the frontier and the report, as {@link Simulator#runInto} does. */
    public ResultTable runInto(Path folder) throws IOException, InterruptedException {
        return ResultTable.of(request(requireNonNull(folder)));
    }

    private OptimizeStudy request(@Nullable Path folder) {
        return new OptimizeStudy(simulator.input(), simulator.settings(folder), power, mostType1);
    }
}

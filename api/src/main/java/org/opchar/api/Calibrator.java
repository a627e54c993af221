package org.opchar.api;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.opchar.engine.CalibrateStudy;

/**
 * Finds the threshold at which each method holds alpha in all H0 cells, with the results that {@code opchar calibrate} gives.
 *
 * <pre>{@code
 * ResultTable thresholds = Calibrator.of(Simulator.of("trial.yaml").withParameter("n", 100)).run();
 * double threshold = thresholds.rows().get(0).number("threshold");
 * }</pre>
 */
public final class Calibrator {
    private final Simulator simulator;
    private final boolean onEstimates;
    private final @Nullable String drift;
    private final OptionalDouble mostType1;

    private Calibrator(Simulator simulator, boolean onEstimates, @Nullable String drift, OptionalDouble mostType1) {
        this.simulator = simulator;
        this.onEstimates = onEstimates;
        this.drift = drift;
        this.mostType1 = mostType1;
    }

    public static Calibrator of(Simulator simulator) {
        return new Calibrator(simulator, false, null, OptionalDouble.empty());
    }

    /** The swept parameter along which a folder's {@code ranges.csv} gives each method's useful range. */
    public Calibrator withDrift(String parameter) {
        return new Calibrator(simulator, onEstimates, parameter, mostType1);
    }

    /** The type I error that a method must hold in that range, in place of alpha. */
    public Calibrator withMaxType1(double limit) {
        return new Calibrator(simulator, onEstimates, drift, OptionalDouble.of(limit));
    }

    /** Gives each setting cut-offs for the estimate from its own H0. The rows are then those of {@code cutoffs.csv}. */
    public Calibrator withCutOffsForEstimates() {
        return new Calibrator(simulator, true, drift, mostType1);
    }

    /**
     * Calibrates in memory, and gives the rows of {@code calibration.csv}.
     *
     * @throws IllegalArgumentException if the study or a setting is invalid
     */
    public ResultTable run() throws InterruptedException {
        return ResultTable.inMemory(request(null));
    }

    /** The same, into a run folder with all its tables and its report, as {@link Simulator#runInto} does. */
    public ResultTable runInto(Path folder) throws IOException, InterruptedException {
        return ResultTable.of(request(requireNonNull(folder)));
    }

    private CalibrateStudy request(@Nullable Path folder) {
        return new CalibrateStudy(simulator.input(), simulator.settings(folder), onEstimates, drift, mostType1);
    }
}

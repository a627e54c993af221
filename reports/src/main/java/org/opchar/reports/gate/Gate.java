package org.opchar.reports.gate;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.opchar.core.method.Methods;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Words;
import org.opchar.runner.Simulation;
import org.opchar.runner.Workers;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.Selection;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.study.Study;

/**
 * The gate of {@code opchar check}, as one assertion in a test. It needs no test framework, and writes no files.
 *
 * <pre>{@code
 * Gate.of("src/test/resources/trial.yaml").assertPasses();
 * }</pre>
 */
public final class Gate {
    private final String study;
    private final @Nullable Long replicates;
    private final @Nullable Path baseline;

    private Gate(String study, @Nullable Long replicates, @Nullable Path baseline) {
        this.study = study;
        this.replicates = replicates;
        this.baseline = baseline;
    }

    /** The gate of a study file, or else of the built-in study of that name. */
    public static Gate of(String study) {
        return new Gate(study, null, null);
    }

    /** The same gate with this many replicates in place of the study's. */
    public Gate withReplicates(long count) {
        return new Gate(study, Numbers.wholeNumber("" + count, 1, Limits.REPLICATES), baseline);
    }

    /** A gate that compares with a stored {@code results.csv}, in place of the study's checks. */
    public Gate withBaseline(Path results) {
        return new Gate(study, replicates, results);
    }

    /**
     * Runs the study on all cores. Warnings about it go to standard error.
     *
     * @throws AssertionError with the gate's report, if a check fails or is underpowered
     * @throws IllegalArgumentException if the study or the baseline is invalid, or a check selects nothing
     */
    public void assertPasses() {
        Methods methods = Methods.load();
        Plan plan = Plan.of(
                Study.load(study, methods),
                replicates == null ? Selection.ALL : Selection.ALL.withReplicates(replicates),
                methods);
        Consumer<String> warnings = warning -> System.err.println("warning: " + Words.printable(warning));
        plan.warnings().forEach(warnings);
        Standard standard = Standard.of(plan, baseline, warnings);
        try (Workers workers = Workers.quiet(Workers.allCores())) {
            GateReport report = standard.judge(Simulation.run(plan, workers));
            if (!report.passed()) {
                throw new AssertionError(report.text());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("the gate was interrupted", e);
        }
    }
}

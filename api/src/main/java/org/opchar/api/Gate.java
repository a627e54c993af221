package org.opchar.api;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.opchar.engine.CheckStudy;
import org.opchar.reports.format.Words;
import org.opchar.reports.gate.GateReport;

/**
 * The gate of {@code opchar check}, as one assertion in a test. It needs no test framework, and writes no files.
 *
 * <pre>{@code
 * Gate.of("src/test/resources/trial.yaml").assertPasses();
 * }</pre>
 */
public final class Gate {
    private final Simulator simulator;
    private final @Nullable Path baseline;

    private Gate(Simulator simulator, @Nullable Path baseline) {
        this.simulator = simulator;
        this.baseline = baseline;
    }

    /** The gate of the built-in study of this name, or else of the study file at this path. */
    public static Gate of(String study) {
        return of(Simulator.of(study));
    }

    /** The gate of a study with other replicates, methods or parameters. */
    public static Gate of(Simulator simulator) {
        return new Gate(simulator, null);
    }

    /** A gate that compares with a stored {@code results.csv}, in place of the study's checks. */
    public Gate withBaseline(Path results) {
        return new Gate(simulator, results);
    }

    /**
     * Runs the study. Warnings about it go to standard error.
     *
     * @throws AssertionError with the gate's report, if a check fails or is underpowered
     * @throws IllegalArgumentException if the study or the baseline is invalid, or a check selects nothing
     */
    public void assertPasses() {
        LibraryClient client = new LibraryClient() {
            @Override
            public void warning(String message) {
                super.warning(message);
                System.err.println("warning: " + Words.printable(warnings.get(warnings.size() - 1)));
            }
        };
        try {
            GateReport report =
                    client.runInMemory(new CheckStudy(simulator.input(), simulator.settings(null), baseline, null));
            if (!report.passed()) {
                throw new AssertionError(report.text());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("the gate was interrupted", e);
        }
    }
}

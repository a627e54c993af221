package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.reports.Destination;
import org.opchar.runner.Rounds;
import org.opchar.runner.Workers;
import org.opchar.scenarios.plan.Selection;
import picocli.CommandLine.Option;
import tech.tablesaw.api.Table;

/** The flags that say how to run, and where the results go. */
final class RunOptions {
    /** A finer precision could need more replicates than a run may have. */
    private static final double FINEST = 2e-5;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. It never changes a result.")
    private String threads = "" + Workers.allCores();

    @Option(
            names = "--precision",
            paramLabel = "MCSE",
            description = "Run until no rejection rate has a larger Monte Carlo SE.")
    private @Nullable String precision;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results. Default: one under runs/. Running into it again resumes.")
    private @Nullable Path folder;

    @Option(names = "--force", description = "Write into --out even if it holds other files or another run.")
    boolean force;

    @Option(names = "--no-report", description = "Skip report.html and the figures.")
    boolean noReport;

    @Option(names = "--keep-replicates", description = "Also write every replicate's fits to replicates.csv.")
    boolean keepReplicates;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), or the results as csv or json.")
    private String format = "table";

    /** Refuses bad values before any work is done. */
    void validate() {
        threads();
        precision();
        Flags.format(format);
    }

    void validateForSearch() {
        validate();
        if (keepReplicates) {
            throw new InputException("a search keeps no replicates; 'opchar run' at its answer does")
                    .at("--keep-replicates");
        }
    }

    /** {@code spared} is a folder that the command reads. */
    Destination destination(@Nullable Path spared) {
        return new Destination(folder, force, spared);
    }

    OptionalDouble precision() {
        return Flags.number(
                "--precision",
                precision,
                value -> value >= FINEST && value < 0.5,
                "from " + Numbers.format(FINEST) + " to below 0.5");
    }

    /**
     * For a command whose length must be fixed beforehand: with a precision, the replicates that give it at any rate, or
     * those that the user asked for if they are more.
     */
    Selection fixLength(Selection selection) {
        return precision().isEmpty()
                ? selection
                : selection.withReplicates(Math.max(
                        Rounds.enoughFor(precision().getAsDouble()),
                        Objects.requireNonNullElse(selection.replicates(), 1L)));
    }

    void print(Supplier<String> text, Supplier<Table> table, PrintWriter out) throws IOException {
        Flags.format(format).print(text, table, out);
    }

    int threads() {
        return (int) Flags.wholeNumber("--threads", threads, 1, Workers.MOST_THREADS);
    }
}

package org.opchar.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.opchar.reports.format.Words;
import org.opchar.runner.Cluster;
import org.opchar.scenarios.plan.Plan;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What all commands share. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    /** For a command that did its work, and has bad news. */
    int exitCode;

    abstract void run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException;

    /** Starts the cluster that the program was submitted to, if any. */
    Optional<Function<Plan, Cluster>> cluster() {
        return ((Main) requireNonNull(spec).root().userObject()).cluster;
    }

    /** The command as it was typed, quoted for a shell. */
    String commandLine() {
        return "opchar "
                + requireNonNull(spec).root().commandLine().getParseResult().originalArgs().stream()
                        .map(Words::shell)
                        .collect(Collectors.joining(" "));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        var command = requireNonNull(spec).commandLine();
        run(command.getOut(), command.getErr());
        return exitCode;
    }
}

package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.opchar.engine.CheckStudy;
import org.opchar.reports.gate.GateReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        description = "Tests a study's checks, or its agreement with stored results. Exits 1 unless all pass.",
        footer = "  opchar check examples/drift.yaml --junit gate.xml")
final class CheckCommand extends Subcommand {
    private static final int NOT_PASSED = 1;

    @Mixin
    private StudyArgument study = new StudyArgument();

    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            description = "Compare with this results.csv, in place of the study's checks.")
    private @Nullable Path baseline;

    @Option(
            names = "--junit",
            paramLabel = "FILE",
            description = "Also write the verdicts as JUnit XML, for CI servers.")
    private @Nullable Path junit;

    @Mixin
    private SelectionOptions chosen = new SelectionOptions();

    @Mixin
    private ExactOption exact = new ExactOption();

    @Mixin
    private RunOptions options = new RunOptions();

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException {
        Terminal terminal = options.terminal(out, err);
        GateReport report = new CheckStudy(
                        study.with(exact.apply(chosen.overrides())), options.settings(cluster()), baseline, junit)
                .run(terminal);
        exitCode = report.passed() ? 0 : NOT_PASSED;
    }
}

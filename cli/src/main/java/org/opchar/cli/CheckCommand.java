package org.opchar.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.InputException;
import org.opchar.reports.DerivedFiles;
import org.opchar.reports.Destination;
import org.opchar.reports.Extras;
import org.opchar.reports.Requests;
import org.opchar.reports.gate.GateReport;
import org.opchar.reports.gate.Standard;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.source.SourceFile;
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
        options.validate();
        Plan plan = Plan.of(study.load(), options.fixLength(exact.apply(chosen.selection(), options)), study.methods());
        Standard standard = Standard.of(plan, baseline, Messages.warnings(err));
        if (junit != null) {
            clear(junit);
        }
        Destination destination = options.destination(
                baseline == null ? null : baseline.toRealPath().getParent());
        try (Execution execution = new Execution(
                plan, Requests.run(plan), destination, options, new Extras(options.keepReplicates, true), out, err)) {
            GateReport report = standard.judge(execution.run(plan));
            exitCode = report.passed() ? 0 : NOT_PASSED;
            options.print(report::text, report::table, out);
            DerivedFiles files = new DerivedFiles();
            files.add(DerivedFiles.CHECKS, report.table());
            execution.derive(files);
            if (junit != null) {
                // The run itself may have put a file there.
                clear(junit);
                Files.createDirectories(requireNonNull(junit.toAbsolutePath().getParent()));
                Files.writeString(junit, report.junit());
            }
        }
    }

    /** Removes earlier verdicts, which would pass for this run's if it broke off, and refuses any other file. */
    private static void clear(Path file) {
        try {
            if (Files.exists(file)
                    && Files.size(file) > 0
                    && !Files.readString(file, StandardCharsets.ISO_8859_1).contains("<testsuite")) {
                throw new InputException(file + " holds something else than test results; choose another file")
                        .at("--junit");
            }
            if (Files.isRegularFile(file)) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new InputException(file + ": " + SourceFile.reason(e), e).at("--junit");
        }
    }
}

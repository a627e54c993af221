package org.opchar.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Term;
import org.opchar.engine.folder.DerivedFiles;
import org.opchar.engine.folder.Extras;
import org.opchar.reports.gate.CheckSuite;
import org.opchar.reports.gate.GateReport;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.source.SourceFile;

/**
 * Holds a run to the study's checks.
 *
 * @param baseline a stored {@code results.csv} to hold it to instead
 * @param junit where to write the verdicts for a CI server
 */
public record CheckStudy(
        StudyInput study,
        RunSettings settings,
        @Nullable Path baseline,
        @Nullable Path junit) implements UseCase<GateReport> {
    @Override
    public GateReport run(Client client) throws IOException, InterruptedException {
        Plan plan = study.with(settings.fixLength(study.overrides())).plan();
        CheckSuite suite = CheckSuite.of(plan, baseline, client::warning);
        if (junit != null) {
            clear(junit);
        }
        Extras.Standard standard = baseline == null ? Extras.Standard.OWN_CHECKS : Extras.Standard.BASELINE;
        Path spared = baseline == null ? null : baseline.toRealPath().getParent();
        try (Execution execution =
                new Execution(plan, Requests.run(plan, client), settings, client, standard, spared)) {
            GateReport report = suite.judge(execution.run());
            client.show(report::text, report::table);
            DerivedFiles files = new DerivedFiles();
            files.addVerdicts(report.table());
            execution.derive(files);
            if (junit != null) {
                // The run itself may have put a file there.
                clear(junit);
                Files.createDirectories(requireNonNull(junit.toAbsolutePath().getParent()));
                Files.writeString(junit, report.junit());
            }
            return report;
        }
    }

    /** Removes earlier verdicts, which would pass for this run's if it broke off, and refuses any other file. */
    private static void clear(Path file) {
        try {
            if (Files.exists(file)
                    && Files.size(file) > 0
                    && !Files.readString(file, StandardCharsets.ISO_8859_1).contains("<testsuite")) {
                throw new InputException(file + " holds something else than test results; choose another file")
                        .at(Term.JUNIT);
            }
            if (Files.isRegularFile(file)) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new InputException(file + ": " + SourceFile.reason(e), e).at(Term.JUNIT);
        }
    }
}

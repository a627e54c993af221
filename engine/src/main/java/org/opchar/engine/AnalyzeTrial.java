package org.opchar.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Question;
import org.opchar.core.random.RandomStream;
import org.opchar.engine.folder.BuildInfo;
import org.opchar.engine.folder.FolderLock;
import org.opchar.engine.folder.TrialFolder;
import org.opchar.reports.trial.TrialReport;
import org.opchar.scenarios.patients.PatientReader;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.table.FileSettings;
import org.opchar.scenarios.table.RawTable;
import org.opchar.scenarios.table.TableReader;

/**
 * Applies methods to one real trial.
 *
 * @param call how the face was asked for this, for the report
 */
public record AnalyzeTrial(
        Source source,
        TrialMethods methods,
        Question question,
        long seed,
        Optional<Output> output,
        boolean withWord,
        String call)
        implements UseCase<TrialReport> {
    /** Where the patients are. */
    public sealed interface Source {}

    /** {@code trial} names the study that is the trial; null if the files say. */
    public record InFiles(
            List<String> names,
            FileSettings settings,
            @Nullable String trial) implements Source {}

    /** Patients who have been checked as the reader of files would. */
    public record InMemory(Dataset data) implements Source {}

    @Override
    public TrialReport run(Client client) throws IOException {
        List<RawTable> tables = List.of();
        TrialAnalysis analysis;
        if (source instanceof InFiles files) {
            tables = TableReader.read(files.names(), files.settings());
            analysis = TrialAnalysis.of(
                    PatientReader.read(tables, files.settings(), Patients.TRIAL), files.trial(), methods);
        } else {
            analysis = TrialAnalysis.of("the data set", ((InMemory) source).data(), methods);
        }
        client.patients(analysis.census().sentence());
        analysis.notes().forEach(client::note);
        RandomStream random = RandomStream.of(seed);
        try (FolderLock lock = output.map(to -> TrialFolder.claim(requireNonNull(to.folder()), to.force(), withWord))
                .orElse(null)) {
            TrialReport report = analysis.run(question, random);
            // A text that goes to a file takes its warnings along.
            client.show(client.showsWarningsBeside() ? report::textWithoutWarnings : report::text, report::table);
            report.whoIsUsed().forEach(who -> client.patients("used by " + who));
            report.warnings().forEach(client::warning);
            if (lock != null) {
                TrialFolder.write(
                        lock.folder(), withWord, report, random, analysis.notes(), facts(tables), client::warning);
                client.stored(lock.folder(), true);
            }
            return report;
        }
    }

    private Map<String, String> facts(List<RawTable> tables) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Command", call);
        if (!tables.isEmpty()) {
            facts.put(
                    "Patient files",
                    tables.stream()
                            .map(table ->
                                    table.name() + "\nSHA-256 " + table.source().sha256())
                            .collect(Collectors.joining("\n")));
        }
        facts.put("Software", BuildInfo.description());
        return facts;
    }
}

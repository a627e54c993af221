package org.opchar.engine.folder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.opchar.core.analysis.Explanation;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Details;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Names;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.figures.TrialFigures;
import org.opchar.reports.tables.PatientCsv;
import org.opchar.reports.trial.TrialPage;
import org.opchar.reports.trial.TrialReport;

/** What {@code analyze --out} writes: the results as a table, figures, a report, and the controls that any method chose. */
public final class TrialFolder {
    private static final String RESULTS = "analysis.csv";

    private TrialFolder() {}

    /** Locks the folder, which may hold only an earlier analysis. */
    public static FolderLock claim(Path folder, boolean force, boolean withWord) {
        if (withWord) {
            WordFile.requireRoom(folder);
        }
        return new Destination(folder, force, null)
                .claim(
                        "",
                        used -> DerivedFiles.listed(used).contains(RESULTS)
                                ? Optional.empty()
                                : Optional.of("other files"));
    }

    /** {@code facts} say how to repeat the analysis. */
    public static void write(
            Path folder,
            boolean withWord,
            TrialReport report,
            RandomStream random,
            List<String> notes,
            Map<String, String> facts,
            Consumer<String> warnings)
            throws IOException {
        Gallery gallery = Gallery.draw(new TrialFigures(report.data(), random, report.results())::all);
        DerivedFiles files = new DerivedFiles().withWord(withWord);
        files.add(RESULTS, report.table());
        addControls(files, report);
        files.add(gallery, warnings);
        files.add(TrialPage.of(report, gallery, notes, facts), folder);
        List<String> earlier = files.writeTo(folder);
        if (!earlier.isEmpty()) {
            warnings.accept(
                    folder + ": kept from an earlier command, and no part of this analysis: " + Names.list(earlier));
        }
    }

    /** Methods that chose alike share the files of the first. */
    private static void addControls(DerivedFiles files, TrialReport report) throws IOException {
        Dataset data = report.data();
        Set<Details.Controls> written = new HashSet<>();
        for (Explanation result : report.results()) {
            Optional<Details.Controls> controls = result.details().controls().filter(written::add);
            if (controls.isPresent()) {
                Cohort chosen = Cohort.join("chosen-controls", data.studies())
                        .select(controls.get().chosen().stream()
                                .mapToInt(row -> row)
                                .toArray());
                Cohort treated = data.trial().select(data.trial().patientsIn(true));
                StringBuilder weights = new StringBuilder();
                StringBuilder sample = new StringBuilder();
                PatientCsv.write(data, controls.get().weights(), weights);
                PatientCsv.write(Dataset.of(data.outcomeKind(), data.covariates(), List.of(treated, chosen)), sample);
                files.add("weights-" + result.analysis().id() + ".csv", weights.toString());
                files.add("controls-" + result.analysis().id() + ".csv", sample.toString());
            }
        }
    }
}

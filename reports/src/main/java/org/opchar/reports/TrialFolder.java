package org.opchar.reports;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.opchar.core.analysis.Explanation;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Details;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Names;
import org.opchar.reports.document.Page;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.figures.TrialFigures;
import org.opchar.reports.stored.Manifest;

/** What {@code analyze --out} writes: the results as a table, figures, a report, and the controls that any method chose. */
public final class TrialFolder {
    private static final String RESULTS = "analysis.csv";

    private TrialFolder() {}

    /** Locks the folder, which may hold only an earlier analysis. */
    public static FolderLock claim(Path folder, boolean force) {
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
            TrialReport report,
            RandomStream random,
            List<String> notes,
            Map<String, String> facts,
            Consumer<String> warnings)
            throws IOException {
        Gallery gallery = Gallery.draw(new TrialFigures(report.data(), random, report.results())::all);
        DerivedFiles files = new DerivedFiles();
        files.add(RESULTS, report.table());
        addControls(files, report);
        files.add(gallery, warnings);
        files.add(DerivedFiles.REPORT, page(report, gallery, notes, facts).html());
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

    private static Page page(TrialReport report, Gallery gallery, List<String> notes, Map<String, String> facts) {
        List<Page.Part> results = new ArrayList<>();
        results.add(new Page.Bullets(report.warnings().stream()
                .map(warning -> "Warning: " + warning + ".")
                .toList()));
        results.add(new Page.Grid(report.aim() + ".", report.estimates(), "ln"));
        results.addAll(Page.pictures(gallery.only(List.of("forest", "survival", "hazard-ratio")::contains)));
        results.add(new Page.Bullets(notes));

        List<Page.Section> sections = new ArrayList<>();
        sections.add(new Page.Section("Results", results));
        sections.add(new Page.Section(
                "Patients",
                List.of(
                        new Page.Grid(
                                report.census().covariateLine() + ".",
                                report.census().table(),
                                "lln"),
                        new Page.Bullets(report.whoIsLeftOut()))));
        report.draws()
                .ifPresent(table -> sections.add(new Page.Section(
                        "How much the seed matters", List.of(new Page.Grid(TrialReport.DRAWS + ".", table, "ln")))));
        List<Page.Part> sensitivity = new ArrayList<>(Page.pictures(gallery.only("bias-bound"::equals)));
        if (report.results().stream().anyMatch(result -> result.own().containsKey(TrialFigures.TIPPING_POINT))) {
            sensitivity.add(
                    0,
                    new Page.Paragraph(
                            "These tests hold their level only if the trial's controls do better than the external ones by at most"
                                    + " the bound. Below, gap is that difference as observed, and gap_without is the same after matching without one covariate:"
                                    + " the largest suggests how much bias an unmeasured covariate could cause."));
            sections.add(new Page.Section("Bias in the external controls", sensitivity));
        }
        if (!report.balances().isEmpty()) {
            List<Page.Part> balance = new ArrayList<>(
                    Page.pictures(gallery.only(List.of("balance", "equivalence", "weights")::contains)));
            report.balances()
                    .forEach((methods, table) ->
                            balance.add(new Page.Grid("Standardized differences for " + methods + ".", table, "ln")));
            sections.add(new Page.Section("The controls chosen", balance));
        }
        Gallery priors = gallery.only(List.of("prior", "borrowing")::contains);
        if (!priors.drawings().isEmpty()) {
            sections.add(new Page.Section("The priors", Page.pictures(priors)));
        }
        Gallery checks = gallery.only(List.of("fit", "traces")::contains);
        if (!checks.drawings().isEmpty()) {
            sections.add(new Page.Section("Checks of the sampler", Page.pictures(checks)));
        }
        sections.add(new Page.Section("Each method's own quantities", List.of(new Page.Facts(report.ownQuantities()))));
        Map<String, String> methods = new LinkedHashMap<>();
        report.results().forEach(result -> {
            Manifest.MethodFacts method = Manifest.MethodFacts.of(result.analysis());
            methods.put(
                    method.shown(),
                    method.summary()
                            + (method.source().isEmpty() ? "" : "\n" + method.source())
                            + method.options().stream()
                                    .map(option -> "\n" + option.name() + " = " + option.value())
                                    .collect(Collectors.joining()));
        });
        sections.add(new Page.Section("Methods", List.of(new Page.Facts(methods))));
        sections.add(new Page.Section("Running it again", List.of(new Page.Facts(facts))));
        return new Page(
                "Analysis of a trial with external controls", report.census().heading(report.file()) + ".", sections);
    }
}

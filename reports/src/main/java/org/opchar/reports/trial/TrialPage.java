package org.opchar.reports.trial;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.opchar.core.analysis.AutoValues;
import org.opchar.core.method.KnownQuantities;
import org.opchar.reports.document.Page;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.stored.Manifest;

/** The report of one real trial. */
public final class TrialPage {
    private TrialPage() {}

    /** {@code facts} say how to repeat the analysis. */
    public static Page of(TrialReport report, Gallery all, List<String> notes, Map<String, String> facts) {
        Gallery gallery = all.rest();
        List<Page.Part> results = new ArrayList<>();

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
        if (report.results().stream().anyMatch(result -> result.own().containsKey(KnownQuantities.TIPPING_POINT))) {
            sensitivity.add(
                    0,
                    new Page.Paragraph(
                            "These tests hold their level only if the trial's controls do better than the external ones by at most"
                                    + " the bound. Below, gap is that difference as observed, and gap_without is the same after matching without one covariate:"
                                    + " the largest suggests how much bias an unmeasured covariate could cause."));
            sections.add(new Page.Section("Bias in the external controls", sensitivity));
        }
        if (!report.remarks().isEmpty()) {
            List<Page.Part> borrowed = new ArrayList<>(List.of(new Page.Bullets(report.remarks())));
            borrowed.addAll(Page.pictures(gallery.only("tipping"::equals)));
            sections.add(new Page.Section("How much the borrowing matters", borrowed));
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
            Map<String, String> resolved =
                    AutoValues.of(result.analysis().choice(), report.data().layout());
            methods.put(
                    method.shown(),
                    method.summary()
                            + (method.source().isEmpty() ? "" : "\n" + method.source())
                            + method.options().stream()
                                    .map(option -> "\n" + option.name() + " = "
                                            + resolved.getOrDefault(option.name(), option.value()))
                                    .collect(Collectors.joining()));
        });
        sections.add(new Page.Section("Methods", List.of(new Page.Facts(methods))));
        sections.add(new Page.Section("Running it again", List.of(new Page.Facts(facts))));
        return new Page(
                "Analysis of a trial with external controls",
                report.census().heading(report.file()) + ".",
                Optional.of(new Page.Lead(new TrialHeadline(report).get(), all.lead())),
                Optional.empty(),
                sections);
    }
}

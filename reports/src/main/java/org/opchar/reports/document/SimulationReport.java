package org.opchar.reports.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.reports.document.Page.Paragraph;
import org.opchar.reports.document.Page.Part;
import org.opchar.reports.document.Page.Section;
import org.opchar.reports.explore.Explorer;
import org.opchar.reports.figures.ExampleFigures;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.findings.FitProblems;
import org.opchar.reports.findings.Headline;
import org.opchar.reports.stored.Illustrations;
import org.opchar.reports.stored.Looks;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.Request;
import org.opchar.reports.stored.StoredRun;

/** The report of a folder of simulations: the answer first, then all that a reviewer needs to judge and repeat it. */
record SimulationReport(StoredRun run, Gallery gallery) {
    /**
     * What a command puts into the report.
     *
     * @param justification empty if nothing can be recommended
     * @param precision how its replicates were used
     */
    record Own(
            Headline headline,
            String conditions,
            Optional<String> justification,
            String question,
            String precision,
            List<Part> results,
            List<String> limits,
            Explorer explorer) {}

    /** The gallery's figures that belong among the results. */
    static List<Part> pictures(Gallery gallery) {
        return Page.pictures(gallery.rest().only(name -> !name.startsWith(ExampleFigures.PREFIX)));
    }

    Page page(Own own) {
        return new Page(
                run.title(),
                own.conditions() + "."
                        + Conditions.patientFiles(run)
                                .map(files -> " " + files + ".")
                                .orElse(""),
                Optional.of(new Page.Lead(own.headline(), gallery.lead())),
                Optional.of(own.explorer())
                        .filter(explorer -> !explorer.measures().isEmpty()),
                List.of(
                        new Section(
                                "For the protocol",
                                own.justification()
                                        .<List<Part>>map(
                                                text -> List.of(
                                                        new Page.Quote(text),
                                                        new Paragraph(
                                                                "This is about the method that the finding chose. Where a parameter is swept, it takes the value nearest to the parameter's own, unless a search chose it.")))
                                        .orElse(
                                                List.of(
                                                        new Paragraph(
                                                                "These results single out no analysis that keeps its limits, so there is no sample size to justify.")))),
                        new Section(
                                "Questions", join(text(run.description()), authors("questions"), text(own.question()))),
                        new Section("Estimand", join(attributes(), new Estimands(run).parts())),
                        new Section(
                                "Designs and analyses",
                                join(
                                        new MethodDescription(run).designs(),
                                        authors("rationale.designs"),
                                        new MethodDescription(run).methods(),
                                        authors("rationale.methods"))),
                        new Section(
                                "Scenarios",
                                join(
                                        rationales(),
                                        new ModelDescription(run).outcomes(),
                                        new ModelDescription(run).parts())),
                        new Section(
                                "Replicates and their precision",
                                join(text(own.precision()), authors("rationale.replicates"))),
                        new Section("Results", own.results()),
                        new Section("Failures", failures()),
                        new Section("Example trials", examples()),
                        new Section(
                                "Limits",
                                join(
                                        List.of(new Page.Bullets(Stream.concat(own.limits().stream(), limits().stream())
                                                .toList())),
                                        authors("limits"))),
                        new Section("Running it again", provenance())));
    }

    private List<Part> attributes() {
        return facts(
                "estimand.",
                List.of(
                        Map.entry("population", "Population"),
                        Map.entry("treatments", "Treatments"),
                        Map.entry("outcome", "Outcome"),
                        Map.entry("intercurrent_events", "Intercurrent events"),
                        Map.entry("summary", "Summary measure")));
    }

    private List<Part> rationales() {
        List<Part> stated = facts(
                "rationale.",
                List.of(
                        Map.entry("scenarios", "Why these scenarios"),
                        Map.entry("ranges", "Why these ranges"),
                        Map.entry("effect", "Why this effect"),
                        Map.entry("external_data", "Why these external data")));
        return stated.isEmpty()
                ? text("The study file does not say why these scenarios and ranges were chosen.")
                : stated;
    }

    private List<Part> facts(String prefix, List<Map.Entry<String, String>> headings) {
        Map<String, String> facts = new LinkedHashMap<>();
        headings.forEach(heading -> run.manifest()
                .illustrations()
                .text(prefix + heading.getKey())
                .ifPresent(text -> facts.put(heading.getValue(), text)));
        return facts.isEmpty() ? List.of() : List.of(new Page.Facts(facts));
    }

    private List<Part> failures() {
        List<String> failures = FitProblems.failures(run);
        List<String> fallbacks = FitProblems.fallbacks(run);
        boolean isSearch = List.of(Request.SIZE, Request.OPTIMIZE)
                .contains(run.manifest().request().kind());
        return join(
                text(
                        isSearch
                                ? "This section is about the trials behind the curves. The results give the failures at each answer."
                                : ""),
                List.of(
                        new Paragraph(
                                failures.isEmpty()
                                        ? "No fit failed" + (Looks.most(run) > 1 ? " at a deciding look." : ".")
                                        : "These fits failed. They count as non-rejections, and are left out of the other measures. None was redrawn."),
                        new Page.Bullets(failures),
                        new Paragraph(
                                fallbacks.isEmpty()
                                        ? "No method needed its prespecified fallback."
                                        : "These fits used their method's prespecified fallback, whose result counts like any other."),
                        new Page.Bullets(fallbacks)));
    }

    private List<Part> examples() {
        Illustrations illustrations = run.manifest().illustrations();
        List<Part> parts =
                new ArrayList<>(text("The replicates' numbers are fixed beforehand, so nobody chose these trials."));
        parts.addAll(example(1, new Illustrations.Trial(run.manifest().example(), illustrations.replay())));
        gallery.rest()
                .only(name -> name.startsWith(ExampleFigures.PREFIX))
                .drawings()
                .forEach(drawing -> parts.add(new Page.Picture(drawing)));
        for (int i = 0; i < illustrations.trials().size(); i++) {
            parts.addAll(example(i + 2, illustrations.trials().get(i)));
        }
        return parts;
    }

    private static List<Part> example(int number, Illustrations.Trial trial) {
        return join(
                List.of(
                        new Page.Heading("Example " + number),
                        new Paragraph(trial.example().description()),
                        new Page.Grid("Its patients.", trial.example().patients(), "lln"),
                        new Page.Grid(
                                "What each method made of them.",
                                trial.example().results(),
                                "ln")),
                trial.replay().isEmpty()
                        ? List.of()
                        : List.of(new Paragraph("This draws its patients again:"), new Page.Code(trial.replay())));
    }

    private List<String> limits() {
        List<String> limits = new ArrayList<>(
                List.of(
                        "The results hold for the settings studied. External data may differ from the trial in other ways, or by more."));
        if (run.manifest().externalData().values().stream()
                .flatMap(List::stream)
                .anyMatch(how -> how.contains("fixed"))) {
            limits.add("Where external data were held fixed, the rates are conditional on those data.");
        }
        if (Looks.most(run) > 1) {
            limits.add(
                    "Bias and coverage are those of the unadjusted estimate and interval at the look where each trial ended. Stopping early biases them.");
            limits.add(
                    "The efficacy bounds assume the correlation that z statistics have without borrowing. For a method that borrows they promise nothing, and only the simulated type I error counts.");
        }
        if (run.methods().stream().anyMatch(method -> !method.options().isEmpty())) {
            limits.add("Sensitivity to the methods' options was studied only as far as the variants listed.");
        }
        return limits;
    }

    private List<Part> provenance() {
        Manifest manifest = run.manifest();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Software",
                manifest.product() + " " + manifest.productVersion() + " on " + manifest.jvmVersion() + ", "
                        + manifest.platform());
        facts.put("Started", manifest.timing().started().replaceFirst("T(\\d+:\\d+).*", " $1 UTC"));
        facts.put(
                "Seed",
                manifest.seed()
                        + ". A replicate's random numbers follow from the seed, the scenario's name and the replicate's number, on any number of threads.");
        facts.put(
                "Study file",
                manifest.source().file() + "\nSHA-256 " + manifest.source().sha256());
        if (!manifest.dataFiles().isEmpty()) {
            facts.put(
                    "Patient files",
                    manifest.dataFiles().stream()
                            .map(file -> file.file() + "\nSHA-256 " + file.sha256())
                            .collect(Collectors.joining("\n")));
        }
        return List.of(
                new Page.Code(manifest.request().command()),
                new Page.Facts(facts),
                new Page.Heading("The study file"),
                new Page.Code(manifest.source().text()));
    }

    private List<Part> authors(String path) {
        return text(run.manifest().illustrations().text(path).orElse(""));
    }

    private static List<Part> text(String text) {
        return text.isEmpty() ? List.of() : List.of(new Paragraph(text));
    }

    @SafeVarargs
    static List<Part> join(List<? extends Part>... lists) {
        List<Part> parts = new ArrayList<>();
        for (List<? extends Part> list : lists) {
            parts.addAll(list);
        }
        return parts;
    }
}

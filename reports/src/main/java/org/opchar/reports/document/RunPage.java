package org.opchar.reports.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.opchar.core.analysis.RowName;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.document.Page.Paragraph;
import org.opchar.reports.document.Page.Part;
import org.opchar.reports.document.Page.Section;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Looks;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.Manifest.MethodFacts;
import org.opchar.reports.stored.StoredRun;

/** The report of one run: the findings first, then all that a reviewer needs to judge and repeat them. */
public final class RunPage {

    private static final int MOST_LOOK_ROWS = 120;

    private final StoredRun run;
    private final Manifest manifest;
    private final Findings findings;

    private RunPage(StoredRun run) {
        this.run = run;
        manifest = run.manifest();
        findings = Findings.of(run);
    }

    public static Page of(StoredRun run, Gallery gallery) {
        RunPage page = new RunPage(run);
        List<Section> sections = new ArrayList<>(List.of(
                new Section(
                        "Findings",
                        List.of(new Page.Bullets(page.findings.overview()), new Page.Facts(page.findings.byMethod()))),
                new Section("Aims", page.aims())));
        sections.addAll(design(run));
        sections.addAll(List.of(
                new Section("Results", page.results(gallery)),
                new Section("Failures", page.failures()),
                new Section("An example trial", page.example()),
                new Section("Limitations and conclusions", page.conclusions()),
                provenance(run)));
        return new Page(
                run.title(),
                (run.isExact() ? "" : "A simulation study: ") + Conditions.of(run) + ". "
                        + String.join(". ", Conditions.provisos(run)) + ".",
                sections);
    }

    /** The sections that say what was simulated, and how it was analysed. */
    static List<Section> design(StoredRun run) {
        RunPage page = new RunPage(run);
        List<Section> sections = new ArrayList<>(List.of(
                new Section("Data-generating models", new ModelDescription(run).parts()),
                new Section("Estimand", new Estimands(run).parts()),
                new Section("Methods", page.methods())));
        if (run.manifest().hasDesigns()) {
            sections.add(new Section("Designs", new ModelDescription(run).designs()));
        }
        return sections;
    }

    static Section provenance(StoredRun run) {
        return new Section("Running it again", new RunPage(run).provenance());
    }

    private List<Part> aims() {
        List<Part> parts = new ArrayList<>();
        if (!run.description().isEmpty()) {
            parts.add(new Paragraph(run.description()));
        }
        parts.add(
                new Paragraph(
                        "The study compares " + Names.count(manifest.methods().size(), "method")
                                + (manifest.hasDesigns()
                                        ? " under " + Names.count(run.designs().size(), "design")
                                        : "") + " in "
                                + Names.count(run.settings().size(), "setting") + ", under "
                                + Words.and(run.hypotheses().stream()
                                        .map(Enum::name)
                                        .toList())
                                + ". A setting is one scenario at one choice of any swept parameters. Rejections under H0 are type I errors if there is no effect, and under H1 they are power if there is a benefit."));
        return parts;
    }

    private List<Part> methods() {
        Map<String, String> facts = new LinkedHashMap<>();
        List<String> sources = manifest.methods().stream()
                .map(MethodFacts::source)
                .filter(source -> !source.isEmpty())
                .distinct()
                .toList();
        for (MethodFacts method : manifest.methods()) {
            facts.put(
                    method.shown(),
                    (method.label().equals(method.id()) ? "" : method.id() + ": ")
                            + method.summary()
                            + (method.source().isEmpty() ? "" : " [" + (sources.indexOf(method.source()) + 1) + "]")
                            + (method.borrows() ? "" : "; borrows nothing")
                            + method.options().stream()
                                    .map(option ->
                                            "\n" + option.name() + " = " + option.value() + ": " + option.meaning())
                                    .collect(Collectors.joining()));
        }
        return List.of(
                new Paragraph("Every method analyses the same trials, and rejects when its p-value is at most alpha ("
                        + Words.describe(run.question())
                        + ", unless stated at the top)"
                        + (manifest.hasDesigns() ? ", or crosses its design's bound" : "")
                        + ". Intervals are two-sided at "
                        + Numbers.format(100 * run.question().confidence())
                        + "%. Gains in power are measured against "
                        + findings.benchmark().label()
                        + (findings.benchmark().label().equals(run.benchmark())
                                ? "."
                                : ", which borrows nothing. The table of paired differences is" + " against "
                                        + run.byDesign().benchmark() + ", the study's own benchmark.")),
                new Page.Facts(facts),
                new Page.Bullets(IntStream.range(0, sources.size())
                        .mapToObj(i -> "[" + (i + 1) + "] " + sources.get(i))
                        .toList()));
    }

    private List<Part> results(Gallery gallery) {
        List<Part> parts = new ArrayList<>();
        parts.add(new Paragraph((run.isExact()
                        ? "Every outcome of the trial was analysed, and weighted by its binomial chance, so the results have no Monte Carlo error. Counts of fits are counts of outcomes."
                        : "With " + Names.count(manifest.replicates(), "replicate")
                                + ", the Monte Carlo standard error (MCSE) is "
                                + rateError(run.question().alpha()) + " for a rate at alpha, and "
                                + rateError(run.targetPower())
                                + " at the target power. The tables give each MCSE in brackets, and round each value to the digits that its MCSE supports.")
                + " Bias is the estimate minus the true effect, and rMSE the root mean squared error."));
        parts.addAll(Page.pictures(gallery));
        ResultGrids grids = new ResultGrids(run.byDesign());
        parts.addAll(grids.main());
        if (manifest.hasDesigns()) {
            parts.addAll(grids.ofDesigns(RowName.parse(run.benchmark(), true).design()));
            parts.addAll(new LookTables(run).all(MOST_LOOK_ROWS));
        }
        parts.addAll(new ResultGrids(run).others());
        return parts;
    }

    private String rateError(double rate) {
        return Numbers.significant(Math.sqrt(rate * (1 - rate) / manifest.replicates()), 2);
    }

    private List<Part> failures() {
        List<String> failures = FitProblems.failures(run);
        List<String> fallbacks = FitProblems.fallbacks(run);
        return List.of(
                new Paragraph(
                        failures.isEmpty()
                                ? "No fit failed" + (Looks.most(run) > 1 ? " at a deciding look." : ".")
                                : "These fits failed. They count as non-rejections, and are left out of the other measures. None was redrawn."),
                new Page.Bullets(failures),
                new Paragraph(
                        fallbacks.isEmpty()
                                ? "No method needed its prespecified fallback."
                                : "These fits used their method's prespecified fallback, whose result counts like any other."),
                new Page.Bullets(fallbacks));
    }

    private List<Part> example() {
        return List.of(
                new Paragraph(manifest.example().description()),
                new Page.Grid("Its patients.", manifest.example().patients(), "lln"),
                new Page.Grid(
                        "What each method made of them.", manifest.example().results(), "ln"));
    }

    private List<Part> conclusions() {
        List<String> limits = new ArrayList<>(
                List.of(
                        "The results hold for the settings simulated. External data may differ from the trial in other ways, or by more.",
                        run.isExact()
                                ? "Holding alpha here says nothing of the true rates between or beyond these settings."
                                : "Holding alpha here means that no excess was detected at this number of replicates. It is not a proof of control.",
                        "Power at a method's own alpha is not at matched type I error: a method that exceeds alpha owes part of its power to that. Calibrated thresholds give the matched comparison."));
        if (manifest.externalData().values().stream().flatMap(List::stream).anyMatch(how -> how.contains("fixed"))) {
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
        return List.of(new Page.Bullets(limits), new Paragraph(String.join(" ", findings.conclusions())));
    }

    private List<Part> provenance() {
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
}

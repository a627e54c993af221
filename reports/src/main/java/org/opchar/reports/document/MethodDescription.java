package org.opchar.reports.document;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.opchar.core.text.Numbers;
import org.opchar.reports.document.Page.Paragraph;
import org.opchar.reports.document.Page.Part;
import org.opchar.reports.findings.Findings;
import org.opchar.reports.format.Words;
import org.opchar.reports.protocol.DesignWords;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.Manifest.MethodFacts;
import org.opchar.reports.stored.StoredRun;

/** A stored study's designs and methods in words, with their resolved options and their references. */
record MethodDescription(StoredRun run) {
    List<Part> designs() {
        if (!run.manifest().hasDesigns()) {
            return List.of(new Paragraph("Each trial has one analysis, at its end."));
        }
        List<Part> parts = new ArrayList<>(
                List.of(
                        new Paragraph(
                                "A design says when the data are looked at, and what is done then. Each method runs unchanged on what a look knows,"
                                        + " and stops on its own results. Futility is non-binding: the bounds ignore it, and the simulated trials obey it.")));
        for (String name : run.designs()) {
            DesignWords words = DesignWords.of(run, name);
            parts.add(new Page.Heading("The design " + name));
            if (words.keys().has("description")) {
                parts.add(new Paragraph(ModelDescription.text(words.keys().get("description"))));
            }
            parts.add(new Paragraph(words.text()));
            parts.add(new Page.Facts(ModelDescription.facts(words.keys())));
        }
        return parts;
    }

    private boolean isSetByScenarios(MethodFacts method) {
        return run.manifest().study().getAsJsonObject("scenarios").asMap().values().stream()
                .anyMatch(scenario -> scenario.getAsJsonObject().get("options") instanceof JsonObject options
                        && (options.has(method.id()) || options.has(method.label())));
    }

    List<Part> methods() {
        Manifest manifest = run.manifest();
        Findings findings = Findings.of(run);
        Map<String, String> facts = new LinkedHashMap<>();
        List<String> sources = manifest.methods().stream()
                .map(MethodFacts::source)
                .filter(source -> !source.isEmpty())
                .distinct()
                .toList();
        for (MethodFacts method : manifest.methods()) {
            Map<String, String> resolved = manifest.illustrations().autoValues().getOrDefault(method.label(), Map.of());
            facts.put(
                    method.shown(),
                    (method.label().equals(method.id()) ? "" : method.id() + ": ")
                            + method.summary()
                            + (method.source().isEmpty() ? "" : " [" + (sources.indexOf(method.source()) + 1) + "]")
                            + (method.borrows() ? "" : "; borrows nothing")
                            + method.options().stream()
                                    .map(option -> "\n" + option.name() + " = "
                                            + resolved.getOrDefault(option.name(), option.value()) + ": "
                                            + option.meaning())
                                    .collect(Collectors.joining())
                            + (isSetByScenarios(method)
                                    ? "\nSome scenarios give it other options: see the next section."
                                    : ""));
        }
        return List.of(
                new Page.Heading("The methods"),
                new Paragraph("Every method analyses the same trials, and rejects when its p-value is at most alpha ("
                        + Words.describe(run.question()) + ")"
                        + (manifest.hasDesigns() ? ", or crosses its design's bound" : "") + ". "
                        + Conditions.ownLevels(run).stream()
                                .map(level -> level + ". ")
                                .collect(Collectors.joining())
                        + "Intervals are two-sided at "
                        + Numbers.format(100 * run.question().confidence()) + "%. Gains in power are measured against "
                        + findings.benchmark().label()
                        + (findings.benchmark().label().equals(run.benchmark())
                                ? "."
                                : ", which borrows nothing. The table of paired differences is against "
                                        + run.byDesign().benchmark() + ", the study's own benchmark.")),
                new Page.Facts(facts),
                new Page.Bullets(IntStream.range(0, sources.size())
                        .mapToObj(i -> "[" + (i + 1) + "] " + sources.get(i))
                        .toList()));
    }
}

package org.opchar.reports.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.method.Question;
import org.opchar.core.text.Names;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.StoredRun;

/** The sentences that say what a run's results rest on. */
public final class Conditions {
    private Conditions() {}

    /** As in "10,000 replicates, seed 1, one-sided alpha 0.05". */
    public static String of(StoredRun run) {
        if (run.isExact()) {
            return "Exact sums over all outcomes, " + Words.describe(run.question());
        }
        return (run.manifest().isPartial() ? "Partial run of " : "")
                + Names.count(run.manifest().replicates(), "replicate") + ", seed "
                + run.manifest().seed() + ", " + Words.describe(run.question());
    }

    /** The same for a search, whose stored run has fewer replicates than it was given. */
    static String ofSearch(StoredRun run) {
        return run.isExact()
                ? of(run)
                : Names.count(run.manifest().request().replicates(), "replicate") + ", seed "
                        + run.manifest().seed() + ", " + Words.describe(run.question());
    }

    /** What the results rest on, a line each: other levels, patient files, and whether external data were redrawn. */
    static List<String> provisos(StoredRun run) {
        List<String> lines = ownLevels(run);
        patientFiles(run).ifPresent(lines::add);
        Map<String, List<String>> scenarios = new LinkedHashMap<>();
        run.manifest()
                .externalData()
                .forEach((name, ways) -> scenarios
                        .computeIfAbsent(String.join(", or ", ways), key -> new ArrayList<>())
                        .add(name));
        scenarios.forEach((how, names) ->
                lines.add("External data: " + how + (scenarios.size() > 1 ? " (" + Names.list(names) + ")" : "")));
        new Estimands(run).scales().ifPresent(lines::add);
        return lines;
    }

    static List<String> ownLevels(StoredRun run) {
        List<String> lines = new ArrayList<>();
        for (Manifest.MethodFacts method :
                run.manifest().hasDesigns() ? run.manifest().methods() : run.methods()) {
            Question own = run.question().withAlpha(method.alpha()).withSides(method.sides());
            if (!own.equals(run.question())) {
                lines.add(method.label() + " tests at " + Words.describe(own));
            }
        }
        return lines;
    }

    static Optional<String> patientFiles(StoredRun run) {
        List<String> reading = run.manifest().externalData().keySet().stream()
                .filter(run.manifest()::readsPatients)
                .toList();
        return reading.isEmpty()
                ? Optional.empty()
                : Optional.of("Patients from "
                        + Names.list(run.manifest().dataFiles().stream()
                                .map(Manifest.DataFile::file)
                                .toList())
                        + (reading.size() < run.manifest().externalData().size()
                                ? " (" + Names.list(reading) + ")"
                                : ""));
    }
}

package org.opchar.reports.stored;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Question;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;

/** Reads a run's folder, and refuses one that is cut short or damaged. */
final class RunReader {
    private final Path folder;
    private final Manifest manifest;
    private final Question question;
    private final ResultsFile results;
    private final List<Problem> problems = new ArrayList<>();

    RunReader(Path folder) {

        this.folder = folder;
        manifest = Manifest.read(folder);
        question = fromStudy(study -> new Question(
                study.get("alpha").getAsDouble(),
                study.get("sides").getAsInt(),
                Keywords.parse(Direction.class, study.get("direction").getAsString()),
                study.get("margin").getAsDouble(),
                study.get("confidence").getAsDouble()));
        results = ResultsFile.of(folder.resolve("results.csv"), question.alpha(), manifest.idleParameters());
    }

    StoredRun read() {

        requireComplete();
        warnIfEdited();
        if (manifest.isPartial()) {
            manifest.warnings()
                    .add(
                            0,
                            "this run is partial: it stopped after " + Names.count(manifest.replicates(), "replicate")
                                    + ", and its command resumes it");
        }
        StoredRow.forEach(
                folder.resolve("differences.csv"),
                row -> methodRow(row).differences().put(row.text("measure"), row.difference()));
        StoredRow.forEach(
                folder.resolve("failures.csv"),
                row -> problems.add(new Problem(
                        results.setting(row),
                        row.hypothesis(),
                        row.text("method"),
                        row.text("kind").equals("failure"),
                        row.text("reason"),
                        row.count("count"))));
        return fromStudy(study -> new StoredRun(
                manifest,
                study.get("title").getAsString(),
                study.get("description").getAsString(),
                question,
                study.get("target_power").getAsDouble(),
                manifest.methods(),
                study.get("benchmark").getAsString(),
                results.swept(),
                results.settings(),
                problems));
    }

    private <T> T fromStudy(Function<JsonObject, T> reader) {
        try {
            return reader.apply(manifest.study());
        } catch (RuntimeException e) {
            throw new InputException(folder.resolve(Manifest.FILE) + ": its study is damaged", e);
        }
    }

    /** Scenarios may differ in their methods and measures, but the cells of one may not. */
    private void requireComplete() {
        List<Map<String, MethodRow>> cells = results.settings().stream()
                .flatMap(setting -> setting.rows().values().stream())
                .toList();
        Set<String> labels =
                cells.stream().flatMap(cell -> cell.keySet().stream()).collect(Collectors.toSet());
        long rows = cells.stream()
                .flatMap(cell -> cell.values().stream())
                .mapToLong(row -> row.measures().size())
                .sum();
        boolean complete = !cells.isEmpty()
                && cells.size() == manifest.cells()
                && rows == manifest.rows()
                && measuresAreAlikeWithinScenarios()
                && labels.equals(manifest.methods().stream()
                        .map(Manifest.MethodFacts::label)
                        .collect(Collectors.toSet()));
        if (!complete) {
            throw new InputException(
                    folder.resolve("results.csv") + ": it does not hold all the rows that the manifest promises");
        }
    }

    private boolean measuresAreAlikeWithinScenarios() {
        Map<String, Map<String, Set<String>>> first = new HashMap<>();
        return results.settings().stream()
                .allMatch(setting -> setting.rows().values().stream().allMatch(cell -> {
                    Map<String, Set<String>> measures = new HashMap<>();
                    cell.forEach(
                            (label, row) -> measures.put(label, row.measures().keySet()));
                    return first.computeIfAbsent(setting.scenario(), name -> measures)
                            .equals(measures);
                }));
    }

    /** The report vouches for its numbers with the manifest's seed and study, which edited numbers have not earned. */
    private void warnIfEdited() {
        manifest.changedFiles(folder)
                .forEach(name -> manifest.warnings().add(name + " has been changed since the run wrote it"));
    }

    private MethodRow methodRow(StoredRow row) {
        return results.setting(row)
                .row(row.hypothesis(), row.text("method"))
                .orElseThrow(() -> new InputException("results.csv has no such method"));
    }
}

package org.opchar.engine.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.opchar.core.text.InputException;
import org.opchar.reports.format.Csv;
import org.opchar.reports.format.Json;
import org.opchar.reports.format.Table;
import org.opchar.reports.stored.Illustrations;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.Request;
import org.opchar.reports.tables.ReplicateCsv;
import org.opchar.reports.tables.ResultTables;
import org.opchar.runner.Results;
import org.opchar.scenarios.source.Checksums;

/** The files that hold a run's results, from which all the others can be rebuilt. */
public final class StoredFiles {
    /** Marks a folder that holds a paper's runs instead of a single one. */
    public static final String REPRODUCTION = "reproduction.json";

    private static final String RESULTS = "results.csv";

    private StoredFiles() {}

    /** Writes the results, the command's own tables and the manifest into a draft. */
    static void write(
            StagedFiles draft,
            Request request,
            Results results,
            Map<String, Table> own,
            boolean partial,
            Illustrations illustrations)
            throws IOException {
        ResultTables tables = new ResultTables(results);
        Map<String, Supplier<Table>> all = new LinkedHashMap<>();
        all.put(RESULTS, tables::results);
        all.put("differences.csv", tables::differences);
        if (results.plan().hasDesigns()) {
            all.put(ResultTables.DESIGN_DIFFERENCES, tables::designDifferences);
        }
        all.put("failures.csv", tables::failures);
        own.forEach((name, table) -> all.put(name, () -> table));
        Map<String, String> checksums = new LinkedHashMap<>();
        for (Map.Entry<String, Supplier<Table>> table : all.entrySet()) {
            draft.add(table.getKey(), out -> Csv.write(table.getValue().get(), out));
            checksums.put(table.getKey(), Checksums.of(draft.reserve(table.getKey())));
        }
        draft.add(
                Manifest.FILE,
                out -> Json.writeTree(Manifests.of(request, results, checksums, partial, illustrations), out));
    }

    /**
     * Puts a draft in the place of a folder's results. The manifest goes first and comes last, so it never lies. What was made from
     * the old results stays only if the new ones are the same.
     */
    static void replace(Path folder, StagedFiles draft) throws IOException {
        boolean sameResults = holdsResultsOf(folder, draft);
        Manifest next = manifestOf(draft);
        Optional<Manifest> old = manifest(folder);
        if (old.filter(before -> before.checksums().equals(next.checksums())
                        && before.isPartial() == next.isPartial()
                        && next.request().changesFrom(before.request()).isEmpty())
                .isPresent()) {
            Files.delete(folder.resolve(Manifest.FILE));
        } else {
            remove(folder, !sameResults);
            DerivedFiles.remove(folder);
        }
        Files.deleteIfExists(folder.resolve(REPRODUCTION));
        draft.moveTo(folder);
    }

    /** Whether the draft's {@code results.csv} is the one that the folder has. */
    static boolean holdsResultsOf(Path folder, StagedFiles draft) {
        String results = manifestOf(draft).checksums().get(RESULTS);
        return manifest(folder)
                .filter(old -> Objects.equals(results, old.checksums().get(RESULTS)))
                .isPresent();
    }

    private static Manifest manifestOf(StagedFiles draft) {
        return Manifest.read(requireNonNull(draft.reserve(Manifest.FILE).getParent()));
    }

    /** Removes the files of a run that another kind of result supersedes, and no others. */
    public static void remove(Path folder) throws IOException {
        remove(folder, true);
        PartialRun.remove(folder);
    }

    static void remove(Path folder, boolean withReplicates) throws IOException {
        Optional<Manifest> manifest = manifest(folder);
        if (manifest.isPresent()) {
            DerivedFiles.remove(folder);
            if (withReplicates && ReplicateCsv.isIn(folder)) {
                Files.deleteIfExists(folder.resolve(ReplicateCsv.FILE));
            }
            Files.delete(folder.resolve(Manifest.FILE));
            for (String name : tables(manifest.get())) {
                Files.deleteIfExists(folder.resolve(name));
            }
        }
    }

    /** Only plain names count, whatever an edited manifest says. */
    static List<String> tables(Manifest manifest) {
        return manifest.checksums().keySet().stream()
                .filter(name -> name.matches("[a-z_]+\\.csv"))
                .toList();
    }

    /** Empty if it is absent or damaged. */
    static Optional<Manifest> manifest(Path folder) {
        try {
            return Optional.of(Manifest.read(folder));
        } catch (InputException notARun) {
            return Optional.empty();
        }
    }
}

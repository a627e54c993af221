package org.opchar.engine.folder;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.opchar.reports.format.Json;
import org.opchar.reports.stored.Illustrations;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.Request;
import org.opchar.runner.Checkpoint;
import org.opchar.runner.Results;

/** What a folder's {@code checkpoint/} holds beside the blocks: the latest request, and results part of the way. */
public final class PartialRun {
    static final String FOLDER = "checkpoint";

    private static final String REQUEST = FOLDER + "/request.json";
    private static final String PARTIAL = FOLDER + "/partial";

    /** Marks partial results that have taken the place of a shorter finished run, and so inherit its protection. */
    private static final String EXTENDS = FOLDER + "/extends-finished";

    private PartialRun() {}

    static boolean extendsFinished(Path folder) {
        return Files.exists(folder.resolve(EXTENDS));
    }

    /** Whether a run has begun in the folder, and not finished. */
    public static boolean isIn(Path folder) {
        return Files.exists(folder.resolve(REQUEST))
                || (Files.isDirectory(folder.resolve(FOLDER))
                        && FolderLock.wasTakenOn(folder)
                        && !Files.exists(folder.resolve(Manifest.FILE)));
    }

    /** Empty if there is none, or if it is damaged. */
    public static Optional<Request> request(Path folder) {
        try {
            return Optional.of(
                    Json.record(JsonParser.parseString(Files.readString(folder.resolve(REQUEST))), Request.class));
        } catch (IOException | RuntimeException unreadable) {
            return Optional.empty();
        }
    }

    static void begin(Path folder, Request request) throws IOException {
        try (StagedFiles draft = new StagedFiles(folder)) {
            draft.add(REQUEST, out -> Json.writeTree(request, out));
            draft.moveTo(folder);
        }
    }

    static void end(Path folder) throws IOException {
        discardResults(folder);
        Files.deleteIfExists(folder.resolve(REQUEST));
        Files.deleteIfExists(folder.resolve(EXTENDS));
    }

    /** They stay out of sight, so that a {@code results.csv} in the folder never comes from a run that is going on. */
    static void storeResults(Path folder, Request request, Results results) throws IOException {
        try (StagedFiles draft = new StagedFiles(folder)) {
            StoredFiles.write(draft, request, results, Map.of(), true, Illustrations.NONE);
            discardResults(folder);
            draft.moveTo(folder.resolve(PARTIAL));
        }
    }

    /** The replicates of the furthest results in the folder, shown or not; 0 if there are none. */
    static long replicates(Path folder) {
        return Stream.of(folder, folder.resolve(PARTIAL))
                .flatMap(place -> StoredFiles.manifest(place).stream())
                .mapToLong(Manifest::replicates)
                .max()
                .orElse(0);
    }

    /** Makes the partial results the folder's own, if there are sound ones and they would cost no verdicts. The caller holds the folder's lock. */
    public static void showResults(Path folder) throws IOException {
        Path partial = folder.resolve(PARTIAL);
        Optional<Manifest> manifest = StoredFiles.manifest(partial);
        if (DerivedFiles.holdsVerdicts(folder)
                || manifest.isEmpty()
                || !manifest.get().changedFiles(partial).isEmpty()) {
            return;
        }
        try (StagedFiles draft = new StagedFiles(folder)) {
            for (String name : StoredFiles.tables(manifest.get())) {
                Files.copy(partial.resolve(name), draft.reserve(name));
            }
            Files.copy(partial.resolve(Manifest.FILE), draft.reserve(Manifest.FILE));
            if (StoredFiles.manifest(folder).filter(old -> !old.isPartial()).isPresent()) {
                Files.write(folder.resolve(EXTENDS), new byte[0]);
            }
            StoredFiles.replace(folder, draft);
        }
        discardResults(folder);
    }

    static void discardResults(Path folder) throws IOException {
        Files.deleteIfExists(folder.resolve(PARTIAL).resolve(Manifest.FILE));
        StagedFiles.deleteFlat(folder.resolve(PARTIAL));
    }

    /** Removes the blocks as well. */
    static void remove(Path folder) throws IOException {
        if (Files.isDirectory(folder.resolve(FOLDER))) {
            end(folder);
            Checkpoint.delete(folder.resolve(FOLDER));
        }
    }
}

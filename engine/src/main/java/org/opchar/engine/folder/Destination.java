package org.opchar.engine.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Term;
import org.opchar.scenarios.source.SourceFile;

/**
 * Where results should go. It is settled before a run starts, and never costs the user other work.
 *
 * @param named the user's folder; null to have one chosen
 * @param force whether the user's folder is taken whatever it holds
 * @param spared a folder that is never chosen, because the command reads it
 */
public record Destination(
        @Nullable Path named, boolean force, @Nullable Path spared) {

    /**
     * Locks the user's folder, or else the first of {@code runs/name}, {@code runs/name-2} and so on that is free.
     *
     * @param objection says what a folder that is not empty holds, if the run would lose it
     */
    public FolderLock claim(String name, Function<Path, Optional<String>> objection) {
        Path folder = named == null ? Path.of("runs", name) : named;
        try {
            if (named != null) {
                return claimNamed(named, objection);
            }
            for (int number = 2; ; number++) {
                if (!Files.isRegularFile(folder)
                        && !isSpared(folder)
                        && objectionTo(folder, objection).isEmpty()) {
                    Optional<FolderLock> lock = FolderLock.attempt(folder);
                    // Another run may have come and gone since the first look.
                    if (lock.isPresent() && objectionTo(folder, objection).isEmpty()) {
                        return lock.get();
                    }
                    if (lock.isPresent()) {
                        lock.get().close();
                    }
                }
                folder = Path.of("runs", name + "-" + number);
            }
        } catch (IOException e) {
            throw new InputException(folder + ": cannot write results here: " + SourceFile.reason(e), e);
        }
    }

    static InputException refusal(Path folder, String holds) {
        return new InputException(
                folder + ": the folder holds " + holds + "; choose another, or replace its results with " + Term.FORCE);
    }

    private FolderLock claimNamed(Path folder, Function<Path, Optional<String>> objection) throws IOException {
        if (isSpared(folder)) {
            throw new InputException(
                    folder + ": the baseline is in this folder, and would be overwritten; choose another");
        }
        // A folder that is not ours is left without even a lock file.
        if (!FolderLock.wasTakenOn(folder)) {
            requireFree(folder, objection);
        }
        FolderLock lock = FolderLock.on(folder);
        try {
            requireFree(folder, objection);
            return lock;
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    private void requireFree(Path folder, Function<Path, Optional<String>> objection) throws IOException {
        Optional<String> holds = force ? Optional.empty() : objectionTo(folder, objection);
        if (holds.isPresent()) {
            throw refusal(folder, holds.get());
        }
    }

    private boolean isSpared(Path folder) throws IOException {
        return spared != null && Files.exists(folder) && Files.isSameFile(folder, spared);
    }

    /** What a folder holds, apart from the lock and the drafts of a killed run. */
    public static List<String> contents(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> String.valueOf(entry.getFileName()))
                    .filter(name -> !name.equals(FolderLock.FILE) && !StagedFiles.isDraft(name))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Optional<String> objectionTo(Path folder, Function<Path, Optional<String>> objection)
            throws IOException {
        try {
            return contents(folder).isEmpty() ? Optional.empty() : objection.apply(folder);
        } catch (UncheckedIOException e) {
            throw new IOException(SourceFile.reason(requireNonNull(e.getCause())), e);
        }
    }
}

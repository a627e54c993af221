package org.opchar.reports;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.source.SourceFile;

/**
 * Where results go. It is checked before a run starts, and never costs the user other work.
 *
 * @param numbered whether a taken name leads to the next free one
 * @param repeated whether a folder holds only what the run will give again
 */
public record Destination(Path path, boolean numbered, Predicate<Path> repeated) {
    /** The user's folder must be new, empty or repeated, unless forced. Without one, it is {@code runs/name}. */
    public static Destination choose(@Nullable Path named, String name, boolean force, Predicate<Path> repeated) {
        Destination destination =
                new Destination(named == null ? Path.of("runs", name) : named, named == null, repeated);
        try {
            if (named != null && !force && Files.isDirectory(named) && !isEmpty(named) && !repeated.test(named)) {
                throw new InputException(named + ": the folder holds other files, or a different or longer run; choose"
                        + " another, or replace its results with --force");
            }
            destination.draft().close();
        } catch (IOException e) {
            throw new InputException(destination.path + ": cannot write results here: " + SourceFile.reason(e), e);
        }
        return destination;
    }

    public Draft draft() throws IOException {
        return new Draft(numbered ? requireNonNull(path.getParent()) : path);
    }

    /** Makes the folder. Two runs at once never get the same new one. */
    public Path claim() throws IOException {
        if (!numbered) {
            return path;
        }
        for (int number = 1; ; number++) {
            Path candidate = number == 1 ? path : path.resolveSibling(path.getFileName() + "-" + number);
            try {
                return Files.createDirectory(candidate);
            } catch (FileAlreadyExistsException taken) {
                if (repeated.test(candidate)) {
                    return candidate;
                }
            }
        }
    }

    /** The draft of a killed run does not count. */
    private static boolean isEmpty(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.allMatch(entry -> String.valueOf(entry.getFileName()).startsWith(Draft.PREFIX));
        }
    }
}

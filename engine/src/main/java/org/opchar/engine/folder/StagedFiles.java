package org.opchar.engine.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Files that are written aside and then moved into place, so that a full disk leaves the earlier ones whole. */
public final class StagedFiles implements AutoCloseable {
    private static final String PREFIX = ".draft";

    private final Path aside;
    private final Set<String> names = new LinkedHashSet<>();

    /** Writes a file's text. */
    public interface Content {
        void write(Writer out) throws IOException;
    }

    /** {@code near} must be on the same file system as the folder that the files go to. */
    public StagedFiles(Path near) throws IOException {
        aside = Files.createTempDirectory(near, PREFIX);
    }

    static boolean isDraft(String name) {
        return name.matches(Pattern.quote(PREFIX) + "\\d+");
    }

    /** Removes the drafts that killed runs left in a folder. */
    static void clear(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.filter(each -> isDraft(String.valueOf(each.getFileName())))
                    .toList()) {
                deleteFlat(entry);
            }
        }
    }

    /** Removes a folder of plain files, if it is there. A link is removed without following it. */
    static void deleteFlat(Path folder) throws IOException {
        if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
        }
        Files.deleteIfExists(folder);
    }

    /** Where to write the file of this name, which may start with a folder. */
    public Path reserve(String name) {
        names.add(name);
        return pathOf(name);
    }

    public void add(String name, Content content) throws IOException {
        try (Writer out = Files.newBufferedWriter(reserve(name))) {
            content.write(out);
        }
    }

    public void moveTo(Path folder) throws IOException {
        for (String name : names) {
            Path target = folder.resolve(name);
            Path parent = requireNonNull(target.toAbsolutePath().getParent());
            if (!Files.isDirectory(parent)) {
                Files.createDirectories(parent);
            }
            Files.move(pathOf(name), target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public void close() throws IOException {
        deleteFlat(aside);
    }

    private Path pathOf(String name) {
        return aside.resolve(name.replace('/', '-'));
    }
}

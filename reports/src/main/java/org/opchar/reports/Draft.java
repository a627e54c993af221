package org.opchar.reports;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashSet;
import java.util.Set;

/** Files that are written aside and then moved into place, so that a full disk leaves the earlier ones whole. */
public final class Draft implements AutoCloseable {
    static final String PREFIX = ".draft";

    private final Path aside;
    private final Set<String> names = new LinkedHashSet<>();

    /** Writes a file's text. */
    public interface Content {
        void write(Writer out) throws IOException;
    }

    /** {@code near} must be on the same file system as the folder that the files go to. */
    public Draft(Path near) throws IOException {
        aside = Files.createTempDirectory(Files.createDirectories(near), PREFIX);
        aside.toFile().deleteOnExit();
    }

    /** Where to write the file of this name, which may start with a folder. */
    public Path reserve(String name) {
        names.add(name);
        Path file = pathOf(name);
        file.toFile().deleteOnExit();
        return file;
    }

    public void add(String name, Content content) throws IOException {
        try (Writer out = Files.newBufferedWriter(reserve(name))) {
            content.write(out);
        }
    }

    public void moveTo(Path folder) throws IOException {
        for (String name : names) {
            Path target = folder.resolve(name);
            Files.createDirectories(requireNonNull(target.toAbsolutePath().getParent()));
            Files.move(pathOf(name), target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public void close() throws IOException {
        for (String name : names) {
            Files.deleteIfExists(pathOf(name));
        }
        Files.delete(aside);
    }

    private Path pathOf(String name) {
        return aside.resolve(name.replace('/', '-'));
    }
}

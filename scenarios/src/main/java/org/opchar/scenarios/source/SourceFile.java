package org.opchar.scenarios.source;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;

/** The bytes of a user's file, or of one that ships with the product. A large file stays on the disk. */
public final class SourceFile {
    public static final String BUILT_IN = "builtin:";

    private static final int HELD_BYTES = 16 << 20;
    private static final int BUFFER = 1 << 16;
    private static final int LONGEST_PATH = 400;

    private final String name;
    private final long size;
    private final Content content;
    private final @Nullable Path onDisk;

    private interface Content {
        InputStream open() throws IOException;
    }

    private SourceFile(String name, long size, Content content, @Nullable Path onDisk) {
        this.name = name;
        this.size = size;
        this.content = content;
        this.onDisk = onDisk;
    }

    /** {@code name} is a path, or {@code builtin:} and a file name. */
    public static SourceFile read(String name) {
        try {
            return name.startsWith(BUILT_IN) ? builtIn(name) : at(name, Path.of(name));
        } catch (NoSuchFileException | InvalidPathException e) {
            throw new InputException(shown(name) + ": no such file", e);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    public static SourceFile of(String name, byte[] bytes) {
        return new SourceFile(name, bytes.length, () -> new ByteArrayInputStream(bytes), null);
    }

    /** The path as the user gave it. */
    public String name() {
        return name;
    }

    public long size() {
        return size;
    }

    public InputStream open() throws IOException {
        return content.open();
    }

    /** Present if the bytes are read from there, and not from memory. */
    public Optional<Path> onDisk() {
        return Optional.ofNullable(onDisk);
    }

    public String sha256() {
        try {
            return Checksums.of(open());
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    /** At most {@code count} bytes from the start. */
    public byte[] first(int count) {
        try (InputStream in = open()) {
            return in.readNBytes(count);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    /** The whole file, in whatever {@link Encoding} it has. */
    public String text() {
        StringWriter text = new StringWriter();
        try (Reader in = Encoding.of(this, null, "save the file as UTF-8").open(this)) {
            in.transferTo(text);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
        return text.toString();
    }

    /** What this gzip file holds. It is unpacked whenever it is read, and never stored. */
    public SourceFile unzipped() {
        Content unpacked = () -> new BufferedInputStream(new GZIPInputStream(open(), BUFFER), BUFFER);
        try (InputStream in = unpacked.open()) {
            return new SourceFile(name, unpackedSize(in, 0), unpacked, null);
        } catch (IOException e) {
            throw new InputException("the gzip file is damaged or cut short", e).at(name);
        }
    }

    /** Adds the length of an unpacking stream to {@code before}, and refuses a total past the limit. */
    public long unpackedSize(InputStream in, long before) throws IOException {
        byte[] buffer = new byte[BUFFER];
        long total = before;
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            total += read;
            if (total > (long) Limits.UNPACKED_MEGABYTES << 20) {
                throw tooLarge(name, "unpacked, the file", Limits.UNPACKED_MEGABYTES);
            }
        }
        return total;
    }

    /** The name of a file that this one refers to, by a path relative to this one's folder. */
    public String sibling(String path) {
        try {
            return path.startsWith(BUILT_IN) || name.startsWith(BUILT_IN)
                    ? path
                    : Path.of(name).resolveSibling(path).toString();
        } catch (InvalidPathException e) {
            throw new InputException(Excerpt.quoted(path) + " is not a valid path", e);
        }
    }

    /** The file's name without folder and extension. */
    public String stem() {
        return name.replaceFirst("^" + BUILT_IN + "|^.*[/\\\\]", "").replaceFirst("(?i)(?<=.)\\.[^.]*(\\.gz)?$", "");
    }

    /** What went wrong with a file, in words and without its path. */
    public static String reason(IOException problem) {
        if (problem instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (problem instanceof FileSystemException known) {
            return Objects.requireNonNullElse(known.getReason(), "it is missing, or a file is in the way");
        }
        return String.valueOf(problem.getMessage());
    }

    public static InputException unreadable(String name, IOException problem) {
        return new InputException(shown(name) + ": cannot be read: " + reason(problem), problem);
    }

    /** A name longer than any file's is some other text. */
    private static String shown(String name) {
        return name.length() > LONGEST_PATH || name.contains("\n") ? Excerpt.of(name, 120) : name;
    }

    static InputException tooLarge(String name, String subject, int megabytes) {
        return new InputException(subject + " is larger than " + megabytes + " MB, which is the limit").at(name);
    }

    private static SourceFile at(String name, Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new InputException(name + ": this is a folder, not a file");
        }
        long size = Files.size(path);
        if (size > Limits.FILE_MEGABYTES << 20) {
            throw tooLarge(name, "the file", Limits.FILE_MEGABYTES);
        }
        if (size > HELD_BYTES) {
            return new SourceFile(name, size, () -> new BufferedInputStream(Files.newInputStream(path), BUFFER), path);
        }
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(Limits.PIPE_MEGABYTES << 20);
            if (in.read() >= 0) {
                throw tooLarge(name, "the piped input", Limits.PIPE_MEGABYTES);
            }
            return of(name, bytes);
        }
    }

    private static SourceFile builtIn(String name) throws IOException {
        String file = name.substring(BUILT_IN.length());
        try (InputStream in = file.matches("[a-z0-9-]+\\.[a-z]+")
                ? SourceFile.class.getResourceAsStream("/org/opchar/builtin/" + file)
                : null) {
            if (in == null) {
                throw new NoSuchFileException(name);
            }
            return of(name, in.readAllBytes());
        }
    }
}

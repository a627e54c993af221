package org.opchar.scenarios.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.opchar.core.text.InputException;

/**
 * The UTF-8 text of a user's file or of one that ships with the product.
 *
 * @param name the path as the user gave it, or {@code builtin:} and a file name
 * @param sha256 the checksum of the file's bytes
 */
public record SourceFile(String name, String text, String sha256) {
    public static final String BUILT_IN = "builtin:";
    private static final int MOST_MEGABYTES = 256;

    public static SourceFile read(String name) {
        try {
            return of(name, name.startsWith(BUILT_IN) ? readBuiltIn(name) : readBytes(name));
        } catch (NoSuchFileException | InvalidPathException e) {
            throw new InputException(name + ": no such file", e);
        } catch (IOException e) {
            throw new InputException(name + ": cannot be read: " + reason(e), e);
        }
    }

    public static SourceFile of(String name, byte[] bytes) {
        CharBuffer chars = CharBuffer.allocate(bytes.length);
        CoderResult result = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true);
        String text = chars.flip().toString();
        int firstBad = text.indexOf(0) >= 0 ? text.indexOf(0) : result.isError() ? text.length() : -1;
        if (firstBad >= 0) {
            long line = 1 + text.chars().limit(firstBad).filter(c -> c == '\n').count();
            throw new InputException("this is not UTF-8 text; save the file as UTF-8").at(new Place(name, line, ""));
        }
        return new SourceFile(name, text.startsWith("\uFEFF") ? text.substring(1) : text, Checksums.of(bytes));
    }

    /** The name of a file that this one refers to, by a path relative to this one's folder. */
    public String sibling(String path) {
        try {
            return path.startsWith(BUILT_IN) || name.startsWith(BUILT_IN)
                    ? path
                    : Path.of(name).resolveSibling(path).toString();
        } catch (InvalidPathException e) {
            throw new InputException("'" + path + "' is not a valid path", e);
        }
    }

    /** The file's name without folder and extension. */
    public String stem() {
        return name.replaceFirst("^" + BUILT_IN + "|^.*[/\\\\]", "").replaceFirst("(?<=.)\\.[^.]*$", "");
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

    private static byte[] readBytes(String name) throws IOException {
        Path path = Path.of(name);
        if (Files.isDirectory(path)) {
            throw new InputException(name + ": this is a folder, not a file");
        }
        int most = MOST_MEGABYTES << 20;
        if (Files.size(path) <= most) {
            // A pipe has no size, so the read is bounded too.
            try (InputStream in = Files.newInputStream(path)) {
                byte[] bytes = in.readNBytes(most + 1);
                if (bytes.length <= most) {
                    return bytes;
                }
            }
        }
        throw new InputException(name + ": the file is larger than " + MOST_MEGABYTES + " MB");
    }

    private static byte[] readBuiltIn(String name) throws IOException {
        String file = name.substring(BUILT_IN.length());
        try (InputStream in = file.matches("[a-z0-9-]+\\.[a-z]+")
                ? SourceFile.class.getResourceAsStream("/org/opchar/builtin/" + file)
                : null) {
            if (in == null) {
                throw new NoSuchFileException(name);
            }
            return in.readAllBytes();
        }
    }
}

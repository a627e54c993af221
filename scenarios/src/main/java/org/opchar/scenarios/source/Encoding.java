package org.opchar.scenarios.source;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.InputException;

/**
 * How a text file's bytes are read: by its byte-order mark, else as UTF-16 if every other byte is zero, else as UTF-8
 * if it is valid, else as Windows-1252.
 *
 * @param lines how many the file has
 */
public record Encoding(Charset charset, long lines) {
    public static final Charset WINDOWS = Charset.forName("windows-1252");

    private static final char MARK = '\uFEFF';
    private static final char UNREADABLE = '\uFFFD';
    private static final int SAMPLED_BYTES = 400;

    /** One reading of a file. {@code firstBadLine} is 0 if every byte was read. */
    private record Trial(long lines, long firstBadLine, boolean beyondAscii) {}

    /** {@code remedy} says what to do about a file that is no text in any of these. */
    public static Encoding of(SourceFile file, @Nullable Charset given, String remedy) {
        Charset declared = given != null ? given : declared(file.first(SAMPLED_BYTES));
        Charset charset = declared != null ? declared : StandardCharsets.UTF_8;
        Trial trial = attempt(file, charset, remedy);
        // Sound UTF-8 letters beside unsound ones mean a mixture, in which one label would have two spellings.
        if (trial.firstBadLine > 0 && declared == null && !trial.beyondAscii) {
            charset = WINDOWS;
            trial = attempt(file, charset, remedy);
        }
        if (trial.firstBadLine > 0) {
            throw new InputException("this is not " + charset.name() + " text; " + remedy)
                    .at(new Place(file.name(), trial.firstBadLine, ""));
        }
        return new Encoding(charset, trial.lines);
    }

    /** The text after any byte-order mark. */
    public BufferedReader open(SourceFile file) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(file.open(), charset), 1 << 16);
        in.mark(1);
        if (in.read() != MARK) {
            in.reset();
        }
        return in;
    }

    private static @Nullable Charset declared(byte[] start) {
        String hex = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (hex.startsWith("efbbbf")) {
            return StandardCharsets.UTF_8;
        }
        if (hex.equals("fffe0000") || hex.equals("0000feff")) {
            return Charset.forName(hex.startsWith("ff") ? "UTF-32LE" : "UTF-32BE");
        }
        if (hex.startsWith("fffe") || isMostlyZero(start, 1)) {
            return StandardCharsets.UTF_16LE;
        }
        return hex.startsWith("feff") || isMostlyZero(start, 0) ? StandardCharsets.UTF_16BE : null;
    }

    private static boolean isMostlyZero(byte[] start, int parity) {
        int pairs = start.length / 2;
        return 2
                        * IntStream.range(0, pairs)
                                .filter(i -> start[2 * i + parity] == 0)
                                .count()
                > pairs;
    }

    private static Trial attempt(SourceFile file, Charset charset, String remedy) {
        long line = 1;
        long firstBadLine = 0;
        boolean beyondAscii = false;
        char previous = '\n';
        char[] buffer = new char[1 << 13];
        try (Reader in = new InputStreamReader(file.open(), charset)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    char next = buffer[i];
                    if (next == '\r' || (next == '\n' && previous != '\r')) {
                        line++;
                    } else if (next == 0) {
                        throw new InputException("this is not text; " + remedy).at(new Place(file.name(), line, ""));
                    } else if (next == UNREADABLE) {
                        firstBadLine = firstBadLine > 0 ? firstBadLine : line;
                    } else if (next > Byte.MAX_VALUE) {
                        beyondAscii = true;
                    }
                    previous = next;
                }
            }
        } catch (IOException e) {
            throw SourceFile.unreadable(file.name(), e);
        }
        return new Trial(previous == '\n' || previous == '\r' ? line - 1 : line, firstBadLine, beyondAscii);
    }
}

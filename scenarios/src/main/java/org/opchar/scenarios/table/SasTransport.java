package org.opchar.scenarios.table;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.opchar.scenarios.source.Encoding;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.SourceFile;

/**
 * A SAS transport file, version 5 or 8, by SAS's technical paper TS-140. It is a run of 80-byte records: headers, a
 * description of each variable, and the observations end to end, padded with spaces.
 */
final class SasTransport {
    static final String HEADER = "HEADER RECORD*******";

    private static final int RECORD = 80;
    private static final int NUMERIC = 1;
    private static final int TEXT = 2;

    private final DataInputStream in;
    private final Origin origin;
    private final DecimalMark mark;
    private final Optional<Charset> charset;
    private long unread;

    private record Variable(String name, boolean numeric, int offset, int length) {}

    private SasTransport(InputStream in, Origin origin, long size, FileSettings settings) {
        this.in = new DataInputStream(in);
        this.origin = origin;
        unread = size;
        mark = DecimalMark.given(settings).orElse(DecimalMark.POINT);
        charset = TableReader.charset(settings);
    }

    static RawTable read(Origin origin, SourceFile file, FileSettings settings) throws IOException {
        requireOneMember(origin, file);
        try (InputStream in = file.open()) {
            SasTransport transport = new SasTransport(in, origin, file.size(), settings);
            return transport.observations(transport.variables(), settings);
        }
    }

    /**
     * IBM's floating point: a sign, a power of 16 offset by 64, and a fraction of up to seven bytes. A zero fraction
     * after '.', '_' or a letter is a missing value.
     */
    static double number(byte[] bytes, int offset, int length) {
        long fraction = 0;
        for (int i = 1; i < Long.BYTES; i++) {
            fraction = (fraction << 8) | (i < length ? bytes[offset + i] & 0xFF : 0);
        }
        int first = bytes[offset];
        if (fraction == 0) {
            return first == '.' || first == '_' || (first >= 'A' && first <= 'Z') ? Double.NaN : 0;
        }
        double size = Math.scalb((double) fraction, 4 * ((first & 0x7F) - 64) - 56);
        return first < 0 ? -size : size;
    }

    /** A second data set would otherwise be read as more observations of the first. */
    private static void requireOneMember(Origin origin, SourceFile file) throws IOException {
        if (file.size() % RECORD != 0) {
            throw new EOFException();
        }
        byte[] start = (HEADER + "MEMB").getBytes(StandardCharsets.US_ASCII);
        byte[] next = new byte[RECORD];
        int members = 0;
        try (InputStream in = file.open()) {
            while (in.readNBytes(next, 0, RECORD) == RECORD) {
                if (Arrays.equals(next, 0, start.length, start, 0, start.length) && ++members > 1) {
                    throw origin.error("the file holds several data sets; export the one with the patients by itself");
                }
            }
        }
    }

    private List<Variable> variables() throws IOException {
        take(3 * RECORD);
        String member = header("MEMB");
        int size = Integer.parseInt(member.substring(74, 78));
        header("DSC");
        take(2 * RECORD);
        String names = header("NAMST|NAMESTR");
        boolean longNames = names.startsWith(HEADER + "NAMSTV8");
        int count = Integer.parseInt(names.substring(53, 58));
        origin.requireRoom(1, count);
        if (count < 1 || (size != 140 && size != 136)) {
            throw new IOException("no variables");
        }
        ByteBuffer descriptions = ByteBuffer.wrap(take((count * size + RECORD - 1) / RECORD * RECORD));
        List<Variable> variables = new ArrayList<>();
        int offset = 0;
        for (int at = 0; at < count * size; at += size) {
            int type = descriptions.getShort(at);
            int length = descriptions.getShort(at + 4);
            if (!(type == TEXT && length > 0) && !(type == NUMERIC && length >= 2 && length <= Long.BYTES)) {
                throw new IOException("an impossible variable");
            }
            String name = longNames ? text(descriptions.array(), at + 88, 32) : "";
            variables.add(new Variable(
                    name.isEmpty() ? text(descriptions.array(), at + 8, 8) : name, type == NUMERIC, offset, length));
            offset += length;
        }
        // Version 8 may put long labels here.
        String next = record();
        while (longNames && !next.startsWith(HEADER + "OBS")) {
            next = record();
        }
        if (!next.startsWith(HEADER + "OBS")) {
            throw new IOException("no observations");
        }
        return variables;
    }

    private RawTable observations(List<Variable> variables, FileSettings settings) throws IOException {
        int length = variables.stream().mapToInt(Variable::length).sum();
        if (length > Limits.ROW_CHARACTERS) {
            throw origin.error(Limits.passed("a row", Limits.ROW_CHARACTERS, "character"));
        }
        Row header = new Row(0, variables.stream().map(Variable::name).toList());
        TableCells cells = new TableCells(origin, settings, header, unread / length);
        for (long line = 1; unread >= length; line++) {
            boolean inLastRecord = unread < RECORD;
            byte[] row = take(length);
            if (!inLastRecord || !isPadding(row)) {
                cells.add(new Row(
                        line,
                        variables.stream().map(variable -> cell(row, variable)).toList()));
            }
        }
        if (unread >= RECORD || !isPadding(take((int) unread))) {
            throw new EOFException();
        }
        return cells.finish(List.of());
    }

    private String cell(byte[] row, Variable variable) {
        return variable.numeric
                ? CellText.of(number(row, variable.offset, variable.length), mark)
                : text(row, variable.offset, variable.length);
    }

    /** The format names no encoding. */
    private String text(byte[] bytes, int offset, int length) {
        String text = new String(bytes, offset, length, charset.orElse(StandardCharsets.UTF_8));
        return CellText.tidy(
                charset.isEmpty() && text.indexOf('\uFFFD') >= 0
                        ? new String(bytes, offset, length, Encoding.WINDOWS)
                        : text);
    }

    private static boolean isPadding(byte[] bytes) {
        return IntStream.range(0, bytes.length).allMatch(i -> bytes[i] == ' ');
    }

    private String header(String kind) throws IOException {
        String next = record();
        if (!next.matches("(?s)" + Pattern.quote(HEADER) + "(" + kind + ").*")) {
            throw new IOException("a header is missing");
        }
        return next;
    }

    private String record() throws IOException {
        return new String(take(RECORD), StandardCharsets.ISO_8859_1);
    }

    private byte[] take(int count) throws IOException {
        byte[] bytes = new byte[count];
        in.readFully(bytes);
        unread -= count;
        return bytes;
    }
}

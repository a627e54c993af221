package org.opchar.scenarios.table;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.source.SourceFile;

/** Reads a table from any file that we support. The file's first bytes tell its kind; its name does not. */
public final class TableReader {
    private static final String GZIP = "\u001F\u008B";
    private static final String ZIP = "PK\u0003\u0004";
    private static final String SAS_DATASET = "\0".repeat(12) + "\u00C2\u00EA\u0081`";
    /** By their first bytes, the kinds that people may try and that we do not read. */
    private static final Map<String, String> OTHERS = Map.of(
            "\u00D0\u00CF\u0011\u00E0", "an old or password-protected Excel file",
            "**COMPRESSED**", "a SAS CPORT file",
            "$FL2", "an SPSS file",
            "<stata_dta>", "a Stata file",
            "PAR1\u0015", "a Parquet file",
            "RDX", "an R workspace",
            "X\n\0", "an R object",
            "%PDF-", "a PDF file",
            "\u00FD7zXZ", "packed with xz",
            "BZh9", "packed with bzip2");

    private TableReader() {}

    public static List<RawTable> read(List<String> files, FileSettings settings) {
        return files.stream().map(file -> read(SourceFile.read(file), settings)).toList();
    }

    public static RawTable read(SourceFile source, FileSettings settings) {
        boolean packed = start(source).startsWith(GZIP);
        SourceFile file = packed ? source.unzipped() : source;
        String packing = packed ? "gzip of " : "";
        String start = start(file);
        OTHERS.forEach((signature, kind) -> {
            if (start.startsWith(signature) && (!signature.equals("RDX") || start.matches("(?s)RDX\\d\n.*"))) {
                throw new InputException("this is " + kind + "; save the table as CSV, xlsx or xpt").at(file.name());
            }
        });
        if (start.startsWith(ZIP)) {
            if (packed) {
                throw new InputException("a workbook is packed already; unpack the gzip file").at(file.name());
            }
            return binary(file, "workbook", () -> Workbook.read(file, settings));
        }
        if (start.startsWith(SasTransport.HEADER + "LIB")) {
            Origin origin = sas(source, packing + "SAS transport file");
            return binary(file, "SAS transport file", () -> SasTransport.read(origin, file, settings));
        }
        if (start.startsWith(SAS_DATASET)) {
            Origin origin = sas(source, packing + "sas7bdat file");
            return binary(file, "sas7bdat file", () -> SasDataset.read(origin, file, settings));
        }
        return Body.read(new DelimitedText(source, file, settings, packing), settings);
    }

    /** Whether a file has a table's name or first bytes, or starts with a line of column names. */
    public static boolean looksLikeTable(SourceFile file) {
        String start = start(file);
        String line = new String(file.first(1024), StandardCharsets.ISO_8859_1)
                .replace("\0", "")
                .lines()
                .findFirst()
                .orElse("");
        return file.name().matches("(?is).*\\.(csv|tsv)")
                || Stream.of(GZIP, ZIP, SAS_DATASET, SasTransport.HEADER).anyMatch(start::startsWith)
                || (!file.name().matches("(?is).*\\.(ya?ml|json)") && line.matches("[^:#{\\[]*[,;\\t|][^:{\\[]*"));
    }

    static Optional<Charset> charset(FileSettings settings) {
        return settings.read(FileKey.ENCODING, name -> {
            try {
                return Charset.forName(name);
            } catch (IllegalArgumentException e) {
                throw new InputException(
                        "unknown encoding " + Excerpt.quoted(name) + "; try UTF-8, windows-1252 or ISO-8859-2", e);
            }
        });
    }

    private interface Reading {
        RawTable read() throws IOException;
    }

    /** The libraries report damage by whatever exception it happens to cause. */
    private static RawTable binary(SourceFile file, String kind, Reading reading) {
        try {
            return reading.read();
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InputException("the " + kind + " is damaged or cut short", e).at(file.name());
        }
    }

    private static Origin sas(SourceFile source, String format) {
        return new Origin(source, source.name(), format, NumberStyle.Habit.POINT, List.of());
    }

    private static String start(SourceFile file) {
        return new String(file.first(32), StandardCharsets.ISO_8859_1);
    }
}

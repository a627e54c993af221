package org.opchar.engine.folder;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.opchar.core.text.InputException;
import org.opchar.reports.document.Page;
import org.opchar.reports.word.WordReport;

/** {@code report.docx}. It is ours only until someone saves it from a word processor, which then stores its own name in it. */
final class WordFile {
    static final String NAME = "report.docx";

    private static final String APPLICATION = "opchar";
    private static final int LONGEST_PROPERTIES = 10_000;

    private WordFile() {}

    /** @throws InputException if it would replace a file that someone has edited */
    static byte[] of(Page page, Path folder) throws IOException {
        requireRoom(folder);
        return WordReport.of(page, APPLICATION);
    }

    static void requireRoom(Path folder) {
        if (Files.exists(folder.resolve(NAME)) && !isOurs(folder)) {
            throw new InputException(folder.resolve(NAME)
                    + " was saved by another program, and may hold your edits; move or rename it first");
        }
    }

    static boolean isOurs(Path folder) {
        try (ZipFile zip = new ZipFile(folder.resolve(NAME).toFile())) {
            ZipEntry properties = zip.getEntry("docProps/app.xml");
            return properties != null
                    && new String(zip.getInputStream(properties).readNBytes(LONGEST_PROPERTIES), StandardCharsets.UTF_8)
                            .contains("Application>" + APPLICATION + "<");
        } catch (IOException absentOrNotWord) {
            return false;
        }
    }
}

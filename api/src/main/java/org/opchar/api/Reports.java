package org.opchar.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.opchar.engine.RebuildReport;

/** The reports of stored runs. */
public final class Reports {
    private Reports() {}

    /**
     * Makes a folder's summaries, figures and {@code report.html} again without simulating, as {@code opchar report} does.
     *
     * @return the text that the command prints, after a line for each warning
     * @throws IllegalArgumentException if the folder holds no run, or a damaged one
     */
    public static String rebuild(Path folder) throws IOException {
        return rebuild(folder, false);
    }

    /**
     * The same, and writes {@code report.docx} for Word.
     *
     * @throws IllegalArgumentException also if that file is there, and was saved by another program
     */
    public static String rebuildWithWord(Path folder) throws IOException {
        return rebuild(folder, true);
    }

    private static String rebuild(Path folder, boolean withWord) throws IOException {
        LibraryClient client = new LibraryClient();
        String text = client.runAtOnce(new RebuildReport(folder, withWord));
        return client.warnings.stream()
                        .map(warning -> "Warning: " + warning + "\n")
                        .collect(Collectors.joining())
                + text;
    }
}

package org.opchar.reports;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.opchar.reports.document.RunPage;
import org.opchar.reports.document.Summary;
import org.opchar.reports.figures.Drawing;
import org.opchar.reports.figures.FigureChoice;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.format.Csv;
import org.opchar.reports.stored.StoredRun;

/** The files that are made from stored results: tables, figures and the report. */
public final class DerivedFiles {
    public static final String REPORT = "report.html";

    /** Lists the files made last time, so that stale ones can be removed and the user's own are not. */
    private static final String LIST = ".derived";

    private final Map<String, byte[]> files = new LinkedHashMap<>();

    /** Writes the summary table and, if asked, all the rest. */
    public static void write(StoredRun run, Path folder, boolean withReport, Consumer<String> warnings)
            throws IOException {
        DerivedFiles derived = new DerivedFiles();
        Summary summary = new Summary(run);
        StringBuilder csv = new StringBuilder();
        Csv.write(summary.table(), csv);
        derived.add("summary.csv", csv.toString());
        derived.add("summary.md", summary.markdown());
        derived.add("summary.tex", summary.latex());
        if (withReport) {
            Gallery gallery = Gallery.draw(() -> FigureChoice.of(run));
            derived.add(gallery, warnings);
            derived.add(REPORT, RunPage.of(run, gallery).html());
        }
        derived.writeTo(folder);
    }

    public void add(String name, String text) {
        files.put(name, text.getBytes(StandardCharsets.UTF_8));
    }

    public void add(Gallery gallery, Consumer<String> warnings) {
        gallery.problem().ifPresent(warnings);
        for (Drawing drawing : gallery.drawings()) {
            add("figures/" + drawing.name() + ".svg", drawing.svg());
            files.put("figures/" + drawing.name() + ".png", drawing.png().get());
        }
    }

    public void writeTo(Path folder) throws IOException {
        try (Draft draft = new Draft(folder)) {
            draft.add(LIST, out -> out.write(String.join("\n", files.keySet()) + "\n"));
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                Files.write(draft.reserve(file.getKey()), file.getValue());
            }
            remove(folder);
            draft.moveTo(folder);
        }
    }

    static void remove(Path folder) throws IOException {
        Path list = folder.resolve(LIST);
        if (Files.isRegularFile(list)) {
            for (String name : Files.readAllLines(list, StandardCharsets.ISO_8859_1)) {
                if (name.matches("figures/[\\w-]+\\.(svg|png)|(summary|published)\\.(csv|md|tex)|report\\.html")) {
                    Files.deleteIfExists(folder.resolve(name));
                }
            }
            Files.delete(list);
        }
    }
}

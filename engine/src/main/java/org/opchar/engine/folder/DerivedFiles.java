package org.opchar.engine.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opchar.reports.document.Page;
import org.opchar.reports.document.Presentation;
import org.opchar.reports.document.Summary;
import org.opchar.reports.figures.Drawing;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.format.Csv;
import org.opchar.reports.format.Table;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.Request;
import org.opchar.reports.stored.StoredRow;
import org.opchar.reports.stored.StoredRun;
import org.opchar.reports.stored.StoredVerdict;
import org.opchar.scenarios.source.SourceFile;

/** The files that are made from stored results: tables, figures and the report. */
public final class DerivedFiles {
    public static final String REPORT = "report.html";
    public static final String CHECKS = "checks.csv";

    /** Views of the stored results, which {@code report} can make again. */
    private static final Pattern VIEW =
            Pattern.compile("figures/[\\w-]+\\.(svg|png)|summary\\.(csv|md|tex)|report\\.(html|docx)");

    /** Results in their own right, which only the command that made them can make again. */
    private static final Pattern RESULT =
            Pattern.compile("(published|checks|analysis|(weights|controls)-[\\w-]+)\\.csv");

    /** Lists the files made last time, so that stale ones can be removed and the user's own are not. */
    private static final String LIST = ".derived";

    private final Map<String, byte[]> files = new LinkedHashMap<>();

    /** A report that is still there describes the same results: see {@link StoredFiles#replace}. */
    private boolean keepsReport;

    /** The same for the Word file, which is made only when it is asked for. */
    private boolean keepsWord;

    private boolean withWord;
    private @Nullable Table verdicts;

    /** Has the report written for Word too. */
    public DerivedFiles withWord(boolean wanted) {
        withWord = wanted;
        return this;
    }

    public void addVerdicts(Table table) throws IOException {
        verdicts = table;
        add(CHECKS, table);
    }

    /** Adds the report. */
    public void add(Page page, Path folder) throws IOException {
        add(REPORT, page.html());
        if (withWord) {
            files.put(WordFile.NAME, WordFile.of(page, folder));
        }
    }

    /** Any verdicts in the folder are on these same results. */
    private Presentation presentation(StoredRun run, Path folder) {
        List<StoredVerdict> stored = new ArrayList<>();
        Consumer<StoredRow> reader = row -> stored.add(StoredVerdict.of(row, run));
        if (verdicts != null) {
            StoredRow.forEach(folder.resolve(CHECKS), verdicts, reader);
        } else if (holdsVerdicts(folder)) {
            StoredRow.forEach(folder.resolve(CHECKS), reader);
        }
        return stored.isEmpty() ? Presentation.of(run, folder) : Presentation.ofChecked(run, stored);
    }

    /** Adds the summary table and, if asked, all the rest. */
    public void add(StoredRun run, Path folder, boolean withReport, Consumer<String> warnings) throws IOException {
        Summary summary = Summary.of(run);
        add("summary.csv", summary.table());
        add("summary.md", summary.markdown());
        add("summary.tex", summary.latex());
        keepsReport = !withReport;
        keepsWord = verdicts == null;
        if (withReport) {
            Presentation presentation = presentation(run, folder);
            Gallery gallery = Gallery.draw(presentation::figures);
            add(gallery, warnings);
            add(presentation.page(gallery), folder);
        }
    }

    /** Makes all of a stored run's files. */
    public static void write(StoredRun run, Path folder, boolean withReport, Consumer<String> warnings)
            throws IOException {
        DerivedFiles derived = new DerivedFiles();
        derived.add(run, folder, withReport, warnings);
        derived.writeTo(folder);
    }

    /** Makes the files of a locked folder again, from its furthest results, and gives the text for standard output. */
    public static String rebuild(Path folder, boolean withWord, Consumer<String> warnings) throws IOException {
        PartialRun.showResults(folder);
        String resumes = PartialRun.request(folder).map(Request::command).orElse("the same command");
        if (!Files.exists(folder.resolve(Manifest.FILE))) {
            String text =
                    "This run is partial: it stopped before it had any results. To resume it, run into this folder again:";
            DerivedFiles files = new DerivedFiles().withWord(withWord);
            files.add(
                    new Page(
                            "A partial run",
                            "",
                            Optional.empty(),
                            Optional.empty(),
                            List.of(new Page.Section(
                                    "No results yet", List.of(new Page.Paragraph(text), new Page.Code(resumes))))),
                    folder);
            files.writeTo(folder);
            return text + "\n  " + Words.printable(resumes) + "\n";
        }
        StoredRun run = StoredRun.read(folder);
        if (PartialRun.isIn(folder) && !run.manifest().isPartial()) {
            warnings.accept("these are the folder's earlier results; a later run there is partial, and resumes with "
                    + resumes);
        }
        run.manifest().warnings().forEach(warnings);
        DerivedFiles files = new DerivedFiles().withWord(withWord);
        files.add(run, folder, true, warnings);
        files.writeTo(folder);
        return files.presentation(run, folder).text();
    }

    public void add(String name, Table table) throws IOException {
        StringBuilder csv = new StringBuilder();
        Csv.write(table, csv);
        add(name, csv.toString());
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

    /** Replaces the files made last time, and gives the names of the results among those that it kept, as it has none for them. */
    public List<String> writeTo(Path folder) throws IOException {
        List<String> earlier = listed(folder).stream()
                .filter(name -> !files.containsKey(name) && Files.exists(folder.resolve(name)))
                .toList();
        List<String> kept = earlier.stream()
                .filter(name -> name.equals(WordFile.NAME)
                        ? keepsWord
                        : keepsReport || RESULT.matcher(name).matches())
                .toList();
        try (StagedFiles draft = new StagedFiles(folder)) {
            draft.add(
                    LIST,
                    out -> out.write(Stream.concat(kept.stream(), files.keySet().stream())
                            .collect(Collectors.joining("\n", "", "\n"))));
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                Files.write(draft.reserve(file.getKey()), file.getValue());
            }
            for (String name : earlier) {
                if (!kept.contains(name)) {
                    Files.delete(folder.resolve(name));
                }
            }
            draft.moveTo(folder);
            return kept.stream().filter(RESULT.asMatchPredicate()).toList();
        } catch (IOException e) {
            throw new IOException(
                    folder + ": the report and its tables could not be written: " + SourceFile.reason(e), e);
        }
    }

    /** Whether the folder holds the verdicts of a check. */
    static boolean holdsVerdicts(Path folder) {
        return listed(folder).contains(CHECKS) && Files.exists(folder.resolve(CHECKS));
    }

    /** Removes them all, for results that are superseded. */
    static void remove(Path folder) throws IOException {
        for (String name : listed(folder)) {
            Files.deleteIfExists(folder.resolve(name));
        }
        Files.deleteIfExists(folder.resolve(LIST));
    }

    /** The files made last time. Only our own names count, whatever an edited list says. */
    static List<String> listed(Path folder) {
        try {
            return !Files.isRegularFile(folder.resolve(LIST))
                    ? List.of()
                    : Files.readAllLines(folder.resolve(LIST), StandardCharsets.ISO_8859_1).stream()
                            .filter(VIEW.asMatchPredicate().or(RESULT.asMatchPredicate()))
                            .filter(name -> !name.equals(WordFile.NAME) || WordFile.isOurs(folder))
                            .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package org.opchar.reports;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.opchar.core.text.InputException;
import org.opchar.runner.Results;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.source.SourceFile;
import tech.tablesaw.api.Table;

/** Where a run's files go. It is checked before the run starts, and never costs the user other work. */
public final class RunFolder {
    private final Path path;
    private final boolean numbered;
    private final Plan plan;

    private interface Content {
        void write(Writer out) throws IOException;
    }

    private RunFolder(Path path, boolean numbered, Plan plan) {
        this.path = path;
        this.numbered = numbered;
        this.plan = plan;
    }

    /** The folder that the user named. Unless forced, it must be new, empty, or hold a run that this one repeats. */
    public static RunFolder at(Path path, Plan plan, boolean force) {
        try {
            if (!force && Files.isDirectory(path) && !isEmpty(path) && !holdsSameRun(path, plan)) {
                throw new InputException(path + ": the folder holds other files, or a different or longer run; choose"
                        + " another, or replace its results with --force");
            }
            requireWritable(path);
        } catch (IOException e) {
            throw unwritable(path, e);
        }
        return new RunFolder(path, false, plan);
    }

    /** A folder in {@code parent} named after the study, and numbered if another run has that name. */
    public static RunFolder under(Path parent, Plan plan) {
        try {
            requireWritable(parent);
        } catch (IOException e) {
            throw unwritable(parent, e);
        }
        return new RunFolder(parent.resolve(plan.study().source().stem()), true, plan);
    }

    /** Writes all files aside first, so that a full disk leaves an earlier run whole. Returns the folder. */
    public Path write(Results results) throws IOException {
        Path folder = numbered ? claim() : Files.createDirectories(path);
        ResultTables tables = new ResultTables(results);
        Map<String, Content> files = new LinkedHashMap<>();
        files.put("results.csv", csv(tables::results));
        files.put("summary.csv", csv(tables::summary));
        files.put("differences.csv", csv(tables::differences));
        files.put("failures.csv", csv(tables::failures));
        files.put(Manifest.FILE, out -> Json.writeTree(Manifest.of(results), out));
        Path draft = Files.createTempDirectory(folder, ".draft");
        try {
            for (Map.Entry<String, Content> file : files.entrySet()) {
                try (Writer out = Files.newBufferedWriter(draft.resolve(file.getKey()))) {
                    file.getValue().write(out);
                }
            }
            for (String name : files.keySet()) {
                Files.move(draft.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            for (String name : files.keySet()) {
                Files.deleteIfExists(draft.resolve(name));
            }
            Files.delete(draft);
        }
        return folder;
    }

    private static Content csv(Supplier<Table> table) {
        return out -> Csv.write(table.get(), out);
    }

    private Path claim() throws IOException {
        for (int number = 1; ; number++) {
            Path candidate = number == 1 ? path : path.resolveSibling(path.getFileName() + "-" + number);
            try {
                return Files.createDirectory(candidate);
            } catch (FileAlreadyExistsException taken) {
                if (holdsSameRun(candidate, plan)) {
                    return candidate;
                }
            }
        }
    }

    private static boolean holdsSameRun(Path folder, Plan plan) throws IOException {
        Path manifest = folder.resolve(Manifest.FILE);
        return Files.isRegularFile(manifest)
                && Manifest.isCoveredBy(new String(Files.readAllBytes(manifest), StandardCharsets.UTF_8), plan);
    }

    private static boolean isEmpty(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.findAny().isEmpty();
        }
    }

    private static void requireWritable(Path folder) throws IOException {
        Files.delete(Files.createTempDirectory(Files.createDirectories(folder), ".draft"));
    }

    private static InputException unwritable(Path path, IOException cause) {
        return new InputException(path + ": cannot write results here: " + SourceFile.reason(cause), cause);
    }
}

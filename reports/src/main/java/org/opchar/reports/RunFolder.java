package org.opchar.reports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.opchar.reports.format.Csv;
import org.opchar.reports.format.Json;
import org.opchar.reports.stored.Manifest;
import org.opchar.runner.ReplicateLog;
import org.opchar.runner.Results;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.source.Checksums;

/** Stores one run: the files from which all the others can be rebuilt. */
public final class RunFolder implements AutoCloseable {
    /** Marks a folder that holds a paper's runs instead of a single one. */
    public static final String REPRODUCTION = "reproduction.json";

    private final Destination destination;
    private final Plan plan;
    private final Draft draft;
    private @Nullable ReplicateCsv log;

    private RunFolder(Destination destination, Plan plan) throws IOException {
        this.destination = destination;
        this.plan = plan;
        draft = destination.draft();
    }

    /** See {@link Destination#choose}. */
    public static RunFolder open(@Nullable Path named, Plan plan, boolean force, boolean keepsReplicates)
            throws IOException {
        Predicate<Path> repeated = folder -> repeats(plan, folder, keepsReplicates);
        return new RunFolder(Destination.choose(named, plan.study().source().stem(), force, repeated), plan);
    }

    /** Whether running the plan would give back all that the folder holds. */
    public static boolean repeats(Plan plan, Path folder, boolean keepsReplicates) {
        return Manifests.repeats(plan, folder)
                && (keepsReplicates
                        || !Files.exists(folder.resolve(ReplicateCsv.FILE))
                        || Manifest.read(folder).replicates() == plan.replicates());
    }

    /** Removes the files of a run that a forced one supersedes, and no others. */
    public static void remove(Path folder) throws IOException {
        if (Files.exists(folder.resolve(Manifest.FILE)) && Files.exists(folder.resolve("results.csv"))) {
            DerivedFiles.remove(folder);
            for (String name :
                    List.of(Manifest.FILE, "results.csv", "differences.csv", "failures.csv", ReplicateCsv.FILE)) {
                Files.deleteIfExists(folder.resolve(name));
            }
        }
    }

    /** Starts the file of every replicate's fits. */
    public ReplicateLog keepReplicates() throws IOException {
        log = ReplicateCsv.start(plan, Files.newBufferedWriter(draft.reserve(ReplicateCsv.FILE)));
        return log;
    }

    /** Returns the folder. Whatever an earlier run there had made from its own results is removed. */
    public Path store(Results results) throws IOException {
        if (log != null) {
            log.out().close();
        }
        ResultTables tables = new ResultTables(results);
        draft.add("results.csv", out -> Csv.write(tables.results(), out));
        draft.add("differences.csv", out -> Csv.write(tables.differences(), out));
        draft.add("failures.csv", out -> Csv.write(tables.failures(), out));
        draft.add(
                Manifest.FILE,
                out -> Json.writeTree(Manifests.of(results, Checksums.of(draft.reserve("results.csv"))), out));
        Path folder = destination.claim();
        DerivedFiles.remove(folder);
        Files.deleteIfExists(folder.resolve(REPRODUCTION));
        if (Files.exists(folder.resolve(Manifest.FILE)) && !repeats(plan, folder, false)) {
            Files.deleteIfExists(folder.resolve(ReplicateCsv.FILE));
        }
        draft.moveTo(folder);
        return folder;
    }

    @Override
    public void close() throws IOException {
        try (draft) {
            if (log != null) {
                log.out().close();
            }
        }
    }
}

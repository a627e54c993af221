package org.opchar.reports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.opchar.reports.format.Csv;
import org.opchar.reports.format.Json;
import org.opchar.reports.stored.Manifest;
import org.opchar.runner.ReplicateLog;
import org.opchar.runner.Results;
import org.opchar.scenarios.plan.Plan;

/** Stores one run: the files from which all the others can be rebuilt. */
public final class RunFolder implements AutoCloseable {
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
    public static RunFolder open(@Nullable Path named, Plan plan, boolean force) throws IOException {
        return new RunFolder(
                Destination.choose(named, plan.study().source().stem(), force, folder -> repeats(plan, folder)), plan);
    }

    /** Whether running the plan would give back all that the folder holds. */
    public static boolean repeats(Plan plan, Path folder) {
        return Manifests.repeats(plan, folder);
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
        draft.add(Manifest.FILE, out -> Json.writeTree(Manifests.of(results), out));
        Path folder = destination.claim();
        if (Files.exists(folder.resolve(Manifest.FILE))) {
            DerivedFiles.remove(folder);
            if (!repeats(plan, folder) || Manifest.read(folder).replicates() != plan.replicates()) {
                Files.deleteIfExists(folder.resolve(ReplicateCsv.FILE));
            }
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

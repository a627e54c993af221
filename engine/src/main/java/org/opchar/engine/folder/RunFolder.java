package org.opchar.engine.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Table;
import org.opchar.reports.stored.Illustrations;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.Request;
import org.opchar.reports.tables.ReplicateCsv;
import org.opchar.runner.Checkpoint;
import org.opchar.runner.Results;
import org.opchar.runner.Simulation;
import org.opchar.runner.Workers;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.source.SourceFile;

/** The locked folder of one run, from its first block to its stored results. */
public final class RunFolder implements AutoCloseable {
    private static final long NANOS_BETWEEN_PARTIALS = 1_000_000_000;

    /** Partial results take at most about this share of the time. */
    private static final double PARTIALS_SHARE = 0.05;

    private final FolderLock lock;
    private final Path folder;
    private final Request request;
    private final Extras remade;
    private final Checkpoint checkpoint;
    private final StagedFiles draft;

    /** The finished results that are there, unless the user has given them up. */
    private final Optional<ExistingRun> guarded;

    /** Partial results are stored only beyond this many replicates. */
    private long partialsAfter;

    private @Nullable ReplicateCsv log;

    /** Where to say what the user should know. */
    public record Remarks(Consumer<String> notes, Consumer<String> warnings) {}

    private RunFolder(FolderLock lock, Request request, Extras remade, boolean force, Remarks remarks)
            throws IOException {
        this.lock = lock;
        this.folder = lock.folder();
        this.request = request;
        this.remade = remade;
        Optional<ExistingRun> finished = ExistingRun.of(folder).filter(ExistingRun::finished);
        guarded = force ? Optional.empty() : finished;
        Optional<Request> earlier =
                PartialRun.request(folder).or(() -> StoredFiles.manifest(folder).map(Manifest::request));
        earlier.ifPresent(before -> sayWhatChanged(before, remarks.notes()));
        if (earlier.filter(this::repeats).isEmpty()) {
            PartialRun.end(folder);
            if (finished.isEmpty()) {
                StoredFiles.remove(folder, true);
            }
        }
        // Finished results give way to partial ones only if those hold them and more.
        boolean yields = finished.map(
                        old -> repeats(old.request()) && old.extras().equals(Extras.NONE))
                .orElse(true);
        partialsAfter = yields ? PartialRun.replicates(folder) : Long.MAX_VALUE;
        checkpoint = Checkpoint.open(folder.resolve(PartialRun.FOLDER), request.program(), remarks.warnings());
        PartialRun.begin(folder, request);
        draft = new StagedFiles(folder);
    }

    /** {@code name} is the folder's under {@code runs/}, if the user names none. */
    public static RunFolder open(Destination destination, String name, Request request, Extras remade, Remarks remarks)
            throws IOException {
        FolderLock lock = destination.claim(
                name, folder -> ExistingRun.objection(folder, request, remade, destination.named() != null));
        try {
            return new RunFolder(lock, request, remade, destination.force() && destination.named() != null, remarks);
        } catch (IOException e) {
            lock.close();
            throw new IOException(lock.folder() + ": cannot write results here: " + SourceFile.reason(e), e);
        }
    }

    public Path path() {
        return folder;
    }

    public Checkpoint checkpoint() {
        return checkpoint;
    }

    /** Simulates the plan, and stores partial results on the way. An interruption makes the latest ones the folder's own. */
    public Results simulate(Plan plan, Workers workers) throws IOException, InterruptedException {

        log = remade.replicates()
                ? ReplicateCsv.start(plan, Files.newBufferedWriter(draft.reserve(ReplicateCsv.FILE)))
                : null;
        Simulation simulation = new Simulation(plan, Numbers.parse(request.precision()), workers, log);
        try {
            long due = System.nanoTime() + NANOS_BETWEEN_PARTIALS;

            simulation.advance();
            while (!simulation.isFinished()) {
                long start = System.nanoTime();
                if (start - due >= 0) {
                    workers.save();
                    storePartial(simulation);
                    long cost = System.nanoTime() - start;
                    due = start + Math.max(NANOS_BETWEEN_PARTIALS, (long) (cost / PARTIALS_SHARE));
                }
                simulation.advance();
            }
            return simulation.results();
        } catch (InterruptedException e) {
            storePartial(simulation);
            PartialRun.showResults(folder);
            throw e;
        }
    }

    /** Stores the results with the command's own tables, by file name. What was made from other results is removed. */
    public void store(Results results, Map<String, Table> own, Illustrations illustrations) throws IOException {
        long length = request.kind().equals(Request.RUN) ? results.plan().replicates() : request.replicates();
        refuseIf(guarded.flatMap(old -> old.lostBy(request, length, remade)));
        if (log != null) {
            log.out().close();
        }
        StoredFiles.write(draft, request, results, own, false, illustrations);
        // Another version of the program may give other numbers for the same request.
        if (!StoredFiles.holdsResultsOf(folder, draft)) {
            refuseIf(guarded.flatMap(old -> old.extras().lostTo(remade, "a run with other results")));
        }
        PartialRun.discardResults(folder);
        StoredFiles.replace(folder, draft);
        PartialRun.end(folder);
        checkpoint.compact();
    }

    @Override
    public void close() throws IOException {
        try (lock;
                draft) {
            if (log != null) {
                log.out().close();
            }
        }
    }

    private void refuseIf(Optional<String> lost) throws IOException {
        if (lost.isPresent()) {
            PartialRun.end(folder);
            throw Destination.refusal(folder, lost.get());
        }
    }

    private boolean repeats(Request earlier) {
        return request.changesFrom(earlier).isEmpty() && request.program().equals(earlier.program());
    }

    private void sayWhatChanged(Request earlier, Consumer<String> notes) {
        List<String> changes = new ArrayList<>(request.changesFrom(earlier));
        if (!request.program().equals(earlier.program())) {
            changes.add("the program (" + earlier.program() + ", now " + request.program() + ")");
        }
        if (!changes.isEmpty()) {
            notes.accept("changed since the last run in " + folder + ": " + Names.list(changes)
                    + "; no block that this affects is reused");
        }
    }

    /** On a full disk they are done without; the checkpoint has warned of it, and the final results are what counts. */
    private void storePartial(Simulation simulation) throws InterruptedException {
        if (simulation.done() > partialsAfter) {
            try {
                PartialRun.storeResults(folder, request, simulation.results());
                partialsAfter = simulation.done();
            } catch (IOException diskFull) {
                partialsAfter = Long.MAX_VALUE;
            }
        }
    }
}

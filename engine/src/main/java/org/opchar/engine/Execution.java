package org.opchar.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;
import org.opchar.engine.folder.DerivedFiles;
import org.opchar.engine.folder.Destination;
import org.opchar.engine.folder.Extras;
import org.opchar.engine.folder.RunFolder;
import org.opchar.reports.document.Presentation;
import org.opchar.reports.format.Table;
import org.opchar.reports.planning.CutOffTable;
import org.opchar.reports.stored.Request;
import org.opchar.reports.stored.StoredRun;
import org.opchar.reports.tables.ResultTables;
import org.opchar.runner.Checkpoint;
import org.opchar.runner.Cluster;
import org.opchar.runner.Results;
import org.opchar.runner.Simulation;
import org.opchar.runner.Workers;
import org.opchar.runner.exact.Enumeration;
import org.opchar.runner.search.CutOffs;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.source.SourceFile;

/** One plan's simulation: with progress, and if there is a folder, with checkpoints, stored results and a report. */
final class Execution implements AutoCloseable {
    private final Plan plan;
    private final Request request;
    private final RunSettings settings;
    private final Client client;
    private final @Nullable RunFolder folder;

    /** What a use case has the workers do. */
    interface Work<T> {
        T by(Workers workers) throws IOException, InterruptedException;
    }

    Execution(Plan plan, Request request, RunSettings settings, Client client) throws IOException {
        this(plan, request, settings, client, Extras.Standard.NONE, null);
    }

    /** {@code judges} says what verdicts it will write, and {@code spared} is a folder that it reads. */
    Execution(
            Plan plan,
            Request request,
            RunSettings settings,
            Client client,
            Extras.Standard judges,
            @Nullable Path spared)
            throws IOException {
        this.plan = plan;
        this.request = request;
        this.settings = settings;
        this.client = client;
        if (plan.isExact()) {
            Enumeration.require(plan);
        }
        announce(plan, client);
        Output output = settings.output().orElse(null);
        folder = output == null
                ? null
                : RunFolder.open(
                        new Destination(output.folder(), output.force(), spared),
                        plan.study().source().stem() + (request.kind().equals(Request.RUN) ? "" : "-" + request.kind()),
                        request,
                        new Extras(output.keepsReplicates(), judges),
                        new RunFolder.Remarks(client::note, client::warning));
    }

    static void announce(Plan plan, Client client) {
        plan.notes().forEach(client::note);
        plan.warnings().forEach(client::warning);
    }

    /** Runs the plan and stores its results. */
    Results run() throws IOException, InterruptedException {
        Results results = simulate(workers -> {
            if (plan.isExact()) {
                return Enumeration.run(plan, workers);
            }
            return folder == null
                    ? Simulation.run(plan, Numbers.parse(request.precision()), workers)
                    : folder.simulate(plan, workers);
        });
        store(results, Map.of());
        return results;
    }

    /** Calibrates the plan on its estimates, stores the results, and gives their table. */
    Table findCutOffs(CutOffTable layout) throws IOException, InterruptedException {
        CutOffs cutOffs = simulate(workers -> CutOffs.of(plan, workers));
        Table table = layout.of(cutOffs);
        store(cutOffs.nominal(), Map.of(CutOffTable.FILE, table));
        return table;
    }

    /** A cluster starts only here, once the folder is ours. */
    <T> T simulate(Work<T> work) throws IOException, InterruptedException {
        boolean lengthKnown = request.precision().isEmpty()
                && !List.of(Request.SIZE, Request.OPTIMIZE).contains(request.kind());
        try (Cluster cluster =
                        settings.cluster().map(start -> start.apply(plan)).orElse(null);
                Client.Watch watch = client.watch(new Client.Work(plan.evaluation(), lengthKnown, cluster != null))) {
            T outcome;
            Results.Effort effort;
            try (Workers workers = new Workers(
                    settings.threads(), folder == null ? Checkpoint.none() : folder.checkpoint(), watch, cluster)) {
                watch.guard(workers::interrupt);
                outcome = work.by(workers);
                effort = workers.effort();
            } catch (InterruptedException e) {
                // Java may halt as soon as the watch is closed.
                close();
                watch.stopped(whatIsKept());
                throw e;
            }
            watch.finished(effort);
            return outcome;
        }
    }

    private String whatIsKept() {
        if (plan.isExact()) {
            return "exact sums keep no partial results";
        }
        return folder == null
                ? "nothing was stored"
                : folder.path() + " holds a partial run, which " + Term.REPORT_COMMAND
                        + " can read; the same command resumes it";
    }

    /** {@code own} are the use case's tables by file name, its answer first. */
    void store(Results results, Map<String, Table> own) throws IOException {
        try {
            if (folder != null) {
                folder.store(results, own, new Illustrator(results.plan(), client).all());
            }
        } catch (IOException e) {
            boolean rescued =
                    client.rescue(own.values().stream().findFirst().orElseGet(new ResultTables(results)::results));
            throw new IOException(
                    "the results could not be stored" + (rescued ? ", so they were printed instead: " : ": ")
                            + SourceFile.reason(e),
                    e);
        }
    }

    /** Shows the stored results, and writes all that is made from them. */
    void publish(Supplier<Table> table) throws IOException {
        if (folder != null) {
            Path path = folder.path();
            StoredRun run = StoredRun.read(path);
            client.show(() -> Presentation.of(run, path).text(), table);
            derive(run, path, new DerivedFiles());
        }
    }

    /** Writes all that is made from the stored results, beside the files given. */
    void derive(DerivedFiles files) throws IOException {
        if (folder != null) {
            derive(StoredRun.read(folder.path()), folder.path(), files);
        }
    }

    private void derive(StoredRun run, Path path, DerivedFiles files) throws IOException {
        boolean withReport = settings.output().orElseThrow().withReport();
        files.add(run, path, withReport, client::warning);
        files.writeTo(path);
        client.stored(path, withReport);
    }

    @Override
    public void close() throws IOException {
        if (folder != null) {
            folder.close();
        }
    }
}

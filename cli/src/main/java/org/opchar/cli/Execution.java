package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.DerivedFiles;
import org.opchar.reports.Destination;
import org.opchar.reports.Extras;
import org.opchar.reports.ResultTables;
import org.opchar.reports.RunFolder;
import org.opchar.reports.document.Presentation;
import org.opchar.reports.format.Csv;
import org.opchar.reports.planning.CutOffTable;
import org.opchar.reports.stored.Request;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.Cluster;
import org.opchar.runner.ExactRun;
import org.opchar.runner.Results;
import org.opchar.runner.Workers;
import org.opchar.runner.search.CutOffs;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.source.SourceFile;
import tech.tablesaw.api.Table;

/** One command's work in its folder: it simulates with progress and checkpoints, stores, and writes the report. */
final class Execution implements AutoCloseable {
    private final RunFolder folder;
    private final RunOptions options;
    private final boolean lengthKnown;
    private final boolean exact;
    private final PrintWriter out;
    private final PrintWriter err;

    /** What a command has the workers do. */
    interface Work<T> {
        T by(Workers workers) throws IOException, InterruptedException;
    }

    Execution(Plan plan, Request request, Destination destination, RunOptions options, PrintWriter out, PrintWriter err)
            throws IOException {
        this(plan, request, destination, options, new Extras(options.keepReplicates, false), out, err);
    }

    Execution(
            Plan plan,
            Request request,
            Destination destination,
            RunOptions options,
            Extras remade,
            PrintWriter out,
            PrintWriter err)
            throws IOException {
        this.options = options;
        this.out = out;
        this.err = err;
        lengthKnown = request.precision().isEmpty() && !request.kind().equals(Request.SIZE);
        exact = plan.isExact();
        if (exact) {
            ExactRun.require(plan);
        }
        Messages.print(err, plan);
        String name = plan.study().source().stem() + (request.kind().equals(Request.RUN) ? "" : "-" + request.kind());
        folder = RunFolder.open(
                destination,
                name,
                request,
                remade,
                new RunFolder.Remarks(note -> Messages.print(err, "note", note), Messages.warnings(err)));
    }

    /** Runs the plan and stores its results. */
    Results run(Plan plan) throws IOException, InterruptedException {
        Results results = simulate(workers -> folder.simulate(plan, workers));
        store(results, Map.of());
        return results;
    }

    /** The same on a cluster, which starts only once the folder is ours. */
    Results run(Plan plan, Function<Plan, Cluster> clusters) throws IOException, InterruptedException {
        Results results;
        try (Cluster cluster = clusters.apply(plan)) {
            results = simulate(workers -> folder.simulate(plan, workers, cluster), cluster);
        }
        store(results, Map.of());
        return results;
    }

    /** Calibrates the plan on its estimates, stores the results, and gives their table. */
    Table findCutOffs(Plan plan, CutOffTable layout) throws IOException, InterruptedException {
        CutOffs cutOffs = simulate(workers -> CutOffs.of(plan, workers));
        Table table = layout.of(cutOffs);
        store(cutOffs.nominal(), Map.of(CutOffTable.FILE, table));
        return table;
    }

    <T> T simulate(Work<T> work) throws IOException, InterruptedException {
        return simulate(work, null);
    }

    private <T> T simulate(Work<T> work, @Nullable Cluster cluster) throws IOException, InterruptedException {
        try (Interruption interruption = new Interruption()) {
            T outcome;
            Results.Effort effort;
            try (ProgressDisplay progress = ProgressDisplay.on(
                            err,
                            new ProgressDisplay.Work(exact, lengthKnown),
                            cluster == null ? Forecast.local() : Forecast.onCluster());
                    Workers workers = new Workers(options.threads(), folder.checkpoint(), progress)) {
                interruption.guard(workers::interrupt);
                outcome = work.by(workers);
                effort = workers.effort();
            } catch (InterruptedException e) {
                // Java halts as soon as the interruption is closed.
                folder.close();
                Messages.print(
                        err,
                        "stopped",
                        exact
                                ? "exact sums keep no partial results"
                                : folder.path()
                                        + " holds a partial run, which 'opchar report' can read; the same command resumes it");
                throw e;
            }
            err.println((exact
                            ? "Summed over " + Names.count(effort.simulated(), "outcome")
                            : "Simulated " + Names.count(effort.simulated(), "data set"))
                    + " in "
                    + Numbers.fixed(effort.elapsed().toMillis() / 1e3, 1) + " s on "
                    + (cluster == null ? Names.count(effort.threads(), "thread") : "the cluster")
                    + (effort.reused() == 0 ? "" : ", and reused " + Names.count(effort.reused(), "stored one")));
            return outcome;
        }
    }

    /** {@code own} are the command's tables by file name, its answer first. */
    void store(Results results, Map<String, Table> own) throws IOException {
        try {
            folder.store(results, own);
        } catch (IOException e) {
            Csv.write(own.values().stream().findFirst().orElseGet(new ResultTables(results)::results), out);
            throw new IOException(
                    "the results could not be stored, so they were printed instead: " + SourceFile.reason(e), e);
        }
    }

    /** Prints the stored results, as text or as the table, and writes all that is made from them. */
    void publish(Supplier<Table> table) throws IOException {
        StoredRun run = StoredRun.read(folder.path());
        options.print(() -> Presentation.of(run, folder.path()).text(), table, out);
        derive(run, new DerivedFiles());
    }

    /** Writes all that is made from the stored results, beside the files given. */
    void derive(DerivedFiles files) throws IOException {
        derive(StoredRun.read(folder.path()), files);
    }

    private void derive(StoredRun run, DerivedFiles files) throws IOException {
        files.add(run, folder.path(), !options.noReport, Messages.warnings(err));
        files.writeTo(folder.path());
        Messages.written(err, folder.path(), !options.noReport);
    }

    @Override
    public void close() throws IOException {
        folder.close();
    }
}

package org.opchar.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.opchar.core.analysis.Methods;
import org.opchar.core.method.Options;
import org.opchar.reports.DerivedFiles;
import org.opchar.reports.Destination;
import org.opchar.reports.Extras;
import org.opchar.reports.Requests;
import org.opchar.reports.RunFolder;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.ExactRun;
import org.opchar.runner.Results;
import org.opchar.runner.Simulation;
import org.opchar.runner.Workers;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.Selection;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.BuiltInStudies;
import org.opchar.scenarios.study.StudyReader;

/**
 * Runs a study, with the results that {@code opchar run} gives.
 *
 * <pre>{@code
 * RunResults results = Simulator.of("comparison").withScenarios("s1").withMethods("zprop", "re").run();
 * double power = results.get("s1", "H1", "re", "rejection_rate").value();
 * }</pre>
 */
public final class Simulator {
    private final Supplier<SourceFile> source;
    private final Selection selection;
    private final int threads;

    private Simulator(Supplier<SourceFile> source, Selection selection, int threads) {
        this.source = source;
        this.selection = selection;
        this.threads = threads;
    }

    /** The built-in study of this name, or else the study file at this path. It is read at each run. */
    public static Simulator of(String study) {
        return new Simulator(() -> BuiltInStudies.resolve(study), Selection.ALL, Workers.allCores());
    }

    /** A study file. It is read at each run. */
    public static Simulator of(Path study) {
        return new Simulator(() -> SourceFile.read(study.toString()), Selection.ALL, Workers.allCores());
    }

    /** In place of the study's number of replicates, and of {@link #withExactSums}. */
    public Simulator withReplicates(long count) {
        return with(selection.withReplicates(within("replicates", count, Limits.REPLICATES)));
    }

    /** Sums over all outcomes in place of a simulation, as {@code --exact} does. */
    public Simulator withExactSums() {
        return with(selection.withReplicates(Selection.EXACT));
    }

    /** In place of the study's seed. */
    public Simulator withSeed(long seed) {
        return with(new Selection(
                selection.replicates(), seed, selection.scenarios(), selection.methods(), selection.settings()));
    }

    /** Only these scenarios; none means all. */
    public Simulator withScenarios(String... names) {
        return with(new Selection(
                selection.replicates(), selection.seed(), List.of(names), selection.methods(), selection.settings()));
    }

    /** Only the methods with these labels; any other id runs with its defaults. None means the study's. */
    public Simulator withMethods(String... labels) {
        return with(new Selection(
                selection.replicates(),
                selection.seed(),
                selection.scenarios(),
                List.of(labels),
                selection.settings()));
    }

    /** Sets a parameter, or pins a swept one, as {@code --set} does. */
    public Simulator withParameter(String name, double value) {
        Options.require(Double.isFinite(value), name, "a finite number", value);
        Map<String, Double> settings = new LinkedHashMap<>(selection.settings());
        settings.put(name, value + 0.0);
        return with(new Selection(
                selection.replicates(), selection.seed(), selection.scenarios(), selection.methods(), settings));
    }

    /** In place of all cores. It never changes a result. */
    public Simulator withThreads(int count) {
        return new Simulator(source, selection, (int) within("threads", count, Workers.MOST_THREADS));
    }

    /**
     * Runs the study in memory, and writes no files.
     *
     * @throws IllegalArgumentException if the study is invalid
     */
    public RunResults run() throws InterruptedException {
        return RunResults.of(simulate(plan()));
    }

    /**
     * Runs the study into a run folder with its report, and resumes what is there. A method of your own that is on the class path is always simulated again,
     * because nothing tells whether the code that it calls has changed.
     *
     * @throws IllegalArgumentException if the study is invalid, or the folder holds other work
     */
    public RunResults runInto(Path folder) throws IOException, InterruptedException {
        Plan plan = plan();
        List<String> notes = new CopyOnWriteArrayList<>();
        List<String> warnings = new CopyOnWriteArrayList<>();
        try (RunFolder run = RunFolder.open(
                new Destination(folder, false, null),
                "",
                Requests.run(plan),
                Extras.NONE,
                new RunFolder.Remarks(notes::add, warnings::add))) {
            Results results;
            try (Workers workers = new Workers(threads, run.checkpoint(), (done, total) -> {})) {
                results = run.simulate(plan, workers);
            }
            run.store(results, Map.of());
            DerivedFiles.write(StoredRun.read(folder), folder, true, warnings::add);
            return RunResults.of(results).and(notes, warnings);
        }
    }

    Plan plan() {
        Methods methods = Methods.load();
        Plan plan = Plan.of(StudyReader.read(source.get(), methods), selection, methods);
        if (plan.isExact()) {
            ExactRun.require(plan);
        }
        return plan;
    }

    Results simulate(Plan plan) throws InterruptedException {
        try (Workers workers = Workers.quiet(threads)) {
            return plan.isExact() ? ExactRun.run(plan, workers) : Simulation.run(plan, workers);
        }
    }

    private Simulator with(Selection changed) {
        return new Simulator(source, changed, threads);
    }

    private static long within(String name, long value, long most) {
        Options.require(value >= 1 && value <= most, name, "from 1 to " + most, (double) value);
        return value;
    }
}

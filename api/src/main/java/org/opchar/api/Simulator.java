package org.opchar.api;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.method.Options;
import org.opchar.engine.Output;
import org.opchar.engine.RunSettings;
import org.opchar.engine.RunStudy;
import org.opchar.engine.StudyInput;
import org.opchar.runner.Workers;
import org.opchar.scenarios.plan.Evaluation;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.BuiltInStudies;
import org.opchar.scenarios.study.Plugins;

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
    private final StudyOverrides overrides;
    private final int threads;
    private final boolean force;
    private final List<Path> plugins;

    private Simulator(
            Supplier<SourceFile> source, StudyOverrides overrides, int threads, boolean force, List<Path> plugins) {
        this.plugins = plugins;
        this.force = force;
        this.source = source;
        this.overrides = overrides;
        this.threads = threads;
    }

    /** The built-in study of this name, or else the study file at this path. It is read at each run. */
    public static Simulator of(String study) {
        return new Simulator(
                () -> BuiltInStudies.resolve(study), StudyOverrides.NONE, Workers.allCores(), false, List.of());
    }

    /** A study file. It is read at each run. */
    public static Simulator of(Path study) {
        return new Simulator(
                () -> SourceFile.read(study.toString()), StudyOverrides.NONE, Workers.allCores(), false, List.of());
    }

    /** In place of the study's number of replicates, and of {@link #withExactSums}. */
    public Simulator withReplicates(long count) {
        return with(overrides.withReplicates(within("replicates", count, Limits.REPLICATES)));
    }

    /** Sums over all outcomes in place of a simulation. */
    public Simulator withExactSums() {
        return with(overrides.with(Evaluation.ENUMERATED));
    }

    /** In place of the study's seed. */
    public Simulator withSeed(long seed) {
        return with(overrides.withSeed(seed));
    }

    /** Only these scenarios; none means all. */
    public Simulator withScenarios(String... names) {
        return with(overrides.withScenarios(List.of(names)));
    }

    /** Only these designs; none means all. */
    public Simulator withDesigns(String... names) {
        return with(overrides.withDesigns(List.of(names)));
    }

    /** Only the methods with these labels; any other id runs with its defaults. None means the study's. */
    public Simulator withMethods(String... labels) {
        return with(overrides.withMethods(List.of(labels)));
    }

    /** Sets a parameter, or pins a swept one. */
    public Simulator withParameter(String name, double value) {
        Options.require(Double.isFinite(value), name, "a finite number", value);
        Map<String, Double> settings = new LinkedHashMap<>(overrides.settings());
        settings.put(name, value + 0.0);
        return with(overrides.withSettings(settings));
    }

    /** Adds the methods in an R file or a jar, which is read at each run. Call it once for each file. */
    public Simulator withPlugin(Path file) {
        return new Simulator(
                source,
                overrides,
                threads,
                force,
                Stream.concat(plugins.stream(), Stream.of(file)).toList());
    }

    /** In place of all cores. It never changes a result. */
    public Simulator withThreads(int count) {
        return new Simulator(source, overrides, (int) within("threads", count, Workers.MOST_THREADS), force, plugins);
    }

    /** Lets {@code runInto} replace other results in its folder. Files that are not opchar's stay. */
    public Simulator withForce() {
        return new Simulator(source, overrides, threads, true, plugins);
    }

    /**
     * Runs the study in memory, and writes no files.
     *
     * @throws IllegalArgumentException if the study is invalid
     */
    public RunResults run() throws InterruptedException {
        LibraryClient client = new LibraryClient();
        return RunResults.of(client.runInMemory(new RunStudy(input(), settings(null))), client);
    }

    /**
     * Runs the study into a run folder with its report, and resumes what is there. A method of your own that is on the class path is always simulated again,
     * because nothing tells whether the code that it calls has changed.
     *
     * @throws IllegalArgumentException if the study is invalid, or the folder holds other work
     */
    public RunResults runInto(Path folder) throws IOException, InterruptedException {
        LibraryClient client = new LibraryClient();
        return RunResults.of(client.run(new RunStudy(input(), settings(requireNonNull(folder)))), client);
    }

    StudyInput input() {
        return new StudyInput(source, Plugins.load(plugins), overrides);
    }

    /** Without a folder, nothing is written. */
    RunSettings settings(@Nullable Path folder) {
        return new RunSettings(
                threads,
                OptionalDouble.empty(),
                Optional.ofNullable(folder).map(path -> new Output(path, force, true, false)),
                Optional.empty());
    }

    private Simulator with(StudyOverrides changed) {
        return new Simulator(source, changed, threads, force, plugins);
    }

    static long within(String name, long value, long most) {
        Options.require(value >= 1 && value <= most, name, "from 1 to " + most, (double) value);
        return value;
    }
}

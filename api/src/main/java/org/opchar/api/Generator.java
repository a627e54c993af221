package org.opchar.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Dataset;
import org.opchar.engine.GenerateData;
import org.opchar.scenarios.source.Limits;

/**
 * Draws the patients that a run sees in one replicate, as {@code opchar generate} does.
 *
 * <pre>{@code
 * Dataset patients = Generator.of(Simulator.of("comparison").withScenarios("s6")).withReplicate(17).run();
 * }</pre>
 */
public final class Generator {
    private final Simulator simulator;
    private final @Nullable String hypothesis;
    private final long replicate;
    private final OptionalInt look;

    private Generator(Simulator simulator, @Nullable String hypothesis, long replicate, OptionalInt look) {
        this.look = look;
        this.simulator = simulator;
        this.hypothesis = hypothesis;
        this.replicate = replicate;
    }

    /** The simulator must leave one scenario, and pin any swept parameter whose own value is not in its sweep. */
    public static Generator of(Simulator simulator) {
        return new Generator(simulator, null, 1, OptionalInt.empty());
    }

    /** {@code H0} or {@code H1}, which is the default if the study has it. */
    public Generator withHypothesis(String name) {
        return new Generator(simulator, name, replicate, look);
    }

    /** Counted from 1, the default. */
    public Generator withReplicate(long number) {
        return new Generator(simulator, hypothesis, Simulator.within("replicate", number, Limits.REPLICATES), look);
    }

    /** What this look of the simulator's first design sees, as if nothing had stopped or adapted. By default it is the last. */
    public Generator withLook(int number) {
        return new Generator(
                simulator, hypothesis, replicate, OptionalInt.of((int) Simulator.within("look", number, Limits.LOOKS)));
    }

    /**
     * The patients.
     *
     * @throws IllegalArgumentException if the study or a setting is invalid
     */
    public Dataset run() {
        return generate().data();
    }

    /** The seed for {@link Analyzer#withSeed} that gives the methods the random numbers which they had in the run. */
    public long analysisSeed() {
        return generate().analysisSeed();
    }

    /** Writes the patients as a patient file in CSV. */
    public void writeTo(Appendable out) throws IOException {
        generate().file().writeTo(out, () -> true);
    }

    /** Writes so many data sets from the chosen replicate on, with their numbers in a first column. */
    public void writeTo(Appendable out, long replicates) throws IOException {
        OptionalLong count = OptionalLong.of(Simulator.within("replicates", replicates, Limits.REPLICATES));
        new LibraryClient().runAtOnce(client -> {
            GenerateData.Generated drawn = request(count).run(client);
            drawn.file().writeTo(out, () -> true);
            return drawn;
        });
    }

    private GenerateData request(OptionalLong count) {
        return new GenerateData(simulator.input(), null, hypothesis, replicate, null, look, count);
    }

    private GenerateData.Generated generate() {
        try {
            return new LibraryClient().runAtOnce(request(OptionalLong.empty()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

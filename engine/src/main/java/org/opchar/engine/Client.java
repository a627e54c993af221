package org.opchar.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.opchar.reports.format.Table;
import org.opchar.runner.Results;
import org.opchar.runner.Workers;
import org.opchar.scenarios.plan.Evaluation;

/** The face that a use case works for. Messages may hold {@link Term}s, which it names in its own way. */
public interface Client {
    void note(String message);

    void warning(String message);

    /** How to ask this face for the same again, for the report. */
    String spell(Call call);

    /** The answer, as soon as it is known: a failure to write the report must not lose it. */
    default void show(Supplier<String> text, Supplier<Table> table) throws IOException {}

    /** Offers a table that could not be stored, and tells whether it was printed. */
    default boolean rescue(Table table) throws IOException {
        return false;
    }

    /** Who the patients are, and whom the methods used. An answer's text says the same. */
    default void patients(String sentence) {}

    /** Whether its user sees the warnings beside an answer's text, which then need not repeat them. */
    default boolean showsWarningsBeside() {
        return false;
    }

    /** One of several parts of the work begins. */
    default void begin(String part) {}

    default void stored(Path folder, boolean withReport) {}

    /** Follows one stretch of simulation. */
    default Watch watch(Work work) {
        return new Watch() {};
    }

    /**
     * What is about to be computed.
     *
     * @param lengthKnown whether the number of data sets is fixed beforehand
     */
    record Work(Evaluation evaluation, boolean lengthKnown, boolean onCluster) {}

    /** It hears {@link #finished} or {@link #stopped}, unless the work fails, and is then closed. */
    interface Watch extends Workers.Progress, AutoCloseable {
        @Override
        default void update(long done, long total) {}

        /** Gives it the means to stop the work. */
        default void guard(Runnable stop) {}

        default void finished(Results.Effort effort) {}

        /** {@code kept} says what is left of the work. */
        default void stopped(String kept) {}

        @Override
        default void close() {}
    }
}

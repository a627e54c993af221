package org.opchar.runner;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import org.opchar.core.analysis.Analysis;
import org.opchar.scenarios.plan.Cell;

/** What is kept of some replicates' fits. Tallies add exactly, so neither the order nor the size of blocks matters. */
public interface Tally<T extends Tally<T>> {

    /** Makes empty tallies. It is a value, so that it can be sent to another machine. */
    interface Kind<T extends Tally<T>> extends Serializable {
        T create(Cell cell, List<Analysis> analyses);
    }

    /** Tells it from tallies that keep something else of the same fits. */
    String signature();

    /** Whether it looks at p-values, and not only at which side of alpha they lie on. */
    default boolean needsPValues() {
        return true;
    }

    void add(RowOutcome[] rows);

    void merge(T other);

    void write(DataOutput out) throws IOException;

    /** Adds a tally of the same signature, as {@link #write} stored it. */
    void read(DataInput in) throws IOException;

    default byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            write(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    default void addBytes(byte[] bytes) {
        try {
            read(new DataInputStream(new ByteArrayInputStream(bytes)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

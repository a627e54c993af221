package org.opchar.runner;

import java.io.IOException;
import java.util.List;
import org.opchar.scenarios.plan.Cell;

/** Receives every replicate's fits, in an order that does not depend on the threads. */
public interface ReplicateLog {
    /** The text for one replicate. Many threads call this at once. */
    String describe(Cell cell, long replicate, List<RowOutcome> rows);

    /** Called by one thread at a time, in order. */
    void append(String text) throws IOException;
}

package org.opchar.scenarios.plan;

import java.io.Serializable;

/** How operating characteristics are worked out: by simulation, or by summing over all outcomes. */
public sealed interface Evaluation extends Serializable {
    Evaluation ENUMERATED = new Enumerated();

    /** The simulated trials behind each result, as the tables store it. */
    long replicates();

    /** From a table's column, in which 0 replicates stands for an enumeration. */
    static Evaluation ofStored(long replicates) {
        return replicates == 0 ? ENUMERATED : new Simulated(replicates);
    }

    /** Its results have Monte Carlo error. */
    record Simulated(long replicates) implements Evaluation {}

    /** Its results are exact. */
    record Enumerated() implements Evaluation {
        @Override
        public long replicates() {
            return 0;
        }
    }
}

package org.opchar.reports.gate;

import java.util.Optional;
import org.opchar.core.text.Keywords;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Check;

/**
 * How one claim fared. NaN marks a number that does not apply.
 *
 * @param detectable the true value that the test would have failed nine times in ten
 * @param needed the replicates that an underpowered check needs
 */
record Verdict(
        Subject subject,
        Outcome outcome,
        MonteCarloEstimate measured,
        Optional<Check.Bound> bound,
        double detectable,
        double needed,
        String reason) {

    /** From best to worst. */
    enum Outcome {
        PASS,
        UNDERPOWERED,
        FAIL
    }

    /** A failure that needs no test. */
    static Verdict fault(Subject subject, MonteCarloEstimate measured, String reason) {
        return new Verdict(subject, Outcome.FAIL, measured, Optional.empty(), Double.NaN, Double.NaN, reason);
    }

    String describe() {
        return Keywords.of(outcome) + ": " + subject.check() + ": " + subject.describe() + ": " + reason;
    }
}

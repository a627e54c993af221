package org.opchar.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.opchar.core.analysis.Explanation;
import org.opchar.core.method.Fit;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.reports.trial.TrialReport;

/** What some methods made of one trial. */
public final class TrialResults {
    private final TrialReport report;
    private final List<String> notes;
    private final List<String> warnings;

    TrialResults(TrialReport report, List<String> notes, List<String> warnings) {
        this.warnings = warnings;
        this.report = report;
        this.notes = notes;
    }

    /** The ids of the methods that ran, in order. */
    public List<String> methods() {
        return report.results().stream()
                .map(result -> result.analysis().label())
                .toList();
    }

    /**
     * One quantity, such as {@code estimate}, {@code se}, {@code lower}, {@code upper} or {@code p_value}.
     *
     * @throws IllegalArgumentException if the method did not run, failed, or has no such quantity
     */
    public double get(String method, String quantity) {
        Explanation result = result(method);
        Double value = result.quantities().get(quantity);
        if (value == null) {
            throw new InputException(
                    result.fit() instanceof Fit.Failure failure
                            ? method + " failed: " + failure.reason()
                            : Names.unknown(
                                    method + " quantity",
                                    quantity,
                                    result.quantities().keySet()));
        }
        return value;
    }

    /** All that {@code analyze --format csv} prints for the method. A fit that failed has only {@code failed}. */
    public Map<String, Double> quantities(String method) {
        return Collections.unmodifiableMap(result(method).quantities());
    }

    /** How the data were read, who was left out, and what the methods assume. The wording may change. */
    public List<String> notes() {
        return notes;
    }

    /** Failures, fallbacks and the methods' own doubts. The wording may change. */
    public List<String> warnings() {
        return warnings;
    }

    /** The tables that {@code analyze} prints. */
    @Override
    public String toString() {
        return report.text();
    }

    private Explanation result(String method) {
        return report.results().get(methods().indexOf(Names.require("method", method, methods())));
    }
}

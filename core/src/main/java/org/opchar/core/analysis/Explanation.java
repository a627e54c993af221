package org.opchar.core.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Traits;

/** One method's whole result on one real trial. */
public record Explanation(Analysis analysis, Fit fit, Details details) {
    /** The common quantities, then the method's own; a fit that failed has only {@code failed}. */
    public Map<String, Double> quantities() {
        if (!(fit instanceof Fit.Success success)) {
            return Map.of("failed", 1.0);
        }
        Map<String, Double> values = new LinkedHashMap<>();
        Fit.Estimate estimate = success.estimate();
        if (estimate != null) {
            values.put("estimate", estimate.value());
            values.put("se", estimate.standardError());
            values.put("lower", estimate.lower());
            values.put("upper", estimate.upper());
            values.values().removeIf(value -> value.isNaN());
        }
        Fit.Test test = success.test();
        if (test != null) {
            values.put("statistic", test.statistic());
            values.put("p_value", test.pValue());
            values.put("reject", analysis.rejects(fit) ? 1.0 : 0.0);
            if (analysis.question().sides() == 2) {
                values.put("sides", 2.0);
            }
        }
        values.putAll(own());
        if (analysis.traits().has(Traits.Trait.MAY_FALL_BACK)) {
            values.put("fallback", success.fallback() == null ? 0.0 : 1.0);
        }
        if (analysis.traits().has(Traits.Trait.INVALID)) {
            values.put("invalid", 1.0);
        }
        return values;
    }

    /** The method's own quantities and details, less those that this fit does not have. */
    public Map<String, Double> own() {
        Map<String, Double> values = new LinkedHashMap<>();
        if (fit instanceof Fit.Success success) {
            for (int q = 0; q < analysis.quantities().size(); q++) {
                values.put(analysis.quantities().get(q), success.quantity(q));
            }
        }
        values.putAll(details.quantities());
        values.values().removeIf(value -> value.isNaN());
        return values;
    }

    /** A failure or a fallback, and the method's own warnings. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (fit instanceof Fit.Failure failure) {
            warnings.add(analysis.label() + " failed: " + failure.reason());
        } else if (fit instanceof Fit.Success success && success.fallback() != null) {
            warnings.add(analysis.label() + " used its fallback: " + success.fallback());
        }
        details.warnings().forEach(warning -> warnings.add(analysis.label() + ": " + warning));
        return warnings;
    }
}

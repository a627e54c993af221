package org.opchar.scenarios.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.ControlModel;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Frame;

/**
 * The true mean and SD of a trial patient's outcome without treatment, as a scenario states them.
 *
 * @param sd null for a binary outcome, whose mean decides it
 */
public record ControlFormulas(Formula mean, @Nullable Formula sd) {
    ControlFormulas bind(Map<String, Double> known) {
        return new ControlFormulas(mean.bind(known), sd == null ? null : sd.bind(known));
    }

    ControlModel evaluate(Frame patients) {
        double[] means = mean.evaluate(patients);
        double[] spreads = sd == null ? means : sd.evaluate(patients);
        double[] variances = new double[means.length];
        for (int i = 0; i < means.length; i++) {
            variances[i] = sd == null ? means[i] * (1 - means[i]) : spreads[i] * spreads[i];
            if (!(spreads[i] > 0 && variances[i] > 0)) {
                throw sd == null
                        ? mean.error("a response rate here must be between 0 and 1, but is " + Numbers.format(means[i]))
                        : sd.error("an SD here must be above 0, but is " + Numbers.format(spreads[i]));
            }
        }
        return new ControlModel(means, variances);
    }
}

package org.opchar.scenarios.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Value;

/** Reads the values over which parameters are swept. */
final class Sweeps {
    private Sweeps() {}

    static Map<String, List<Double>> read(Value section, Set<String> parameters) {
        Map<String, List<Double>> sweep = new LinkedHashMap<>();
        section.entries().forEach((name, values) -> {
            if (!parameters.contains(name)) {
                throw values.error(Names.unknown("parameter", name, parameters));
            }
            sweep.put(name, values(values));
            if (count(sweep) > 2L * Limits.CELLS) {
                throw section.error(Limits.passed("the study", Limits.CELLS, "cell"));
            }
        });
        return sweep;
    }

    /** Of a list or a range. */
    static List<Double> values(Value values) {
        List<Double> points = values.isMapping()
                ? range(values)
                : values.items().stream().map(Scope::constant).toList();
        if (points.isEmpty()) {
            throw values.error("expected at least one value");
        }
        Set<String> printed = new HashSet<>();
        for (double point : points) {
            if (!printed.add(Numbers.format(point))) {
                throw values.error("the value " + Numbers.format(point) + " occurs twice");
            }
        }
        return points;
    }

    /** The values listed. The cells are counted once the selection is known, but far too many must not fill the memory first. */
    static long count(Map<String, List<Double>> sweep) {
        return sweep.values().stream().mapToLong(List::size).sum();
    }

    /** Steps in decimal, so that the third step of 0.1 is the 0.3 that a list or --set would give. */
    private static List<Double> range(Value range) {
        range.allow("from", "to", "step");
        BigDecimal from = decimal(range.get("from"));
        BigDecimal step = decimal(range.get("step"));
        BigDecimal span = decimal(range.get("to")).subtract(from);
        if (step.signum() == 0 || step.signum() == -span.signum()) {
            throw range.get("step").error("the step must lead from 'from' towards 'to'");
        }
        // The allowance keeps the end point when the step is a fraction such as 1/3.
        double steps = Math.floor(span.divide(step, MathContext.DECIMAL64).doubleValue() + 1e-9);
        if (steps >= Limits.CELLS) {
            throw range.error(Limits.passed("the range", Limits.CELLS, "value"));
        }
        return IntStream.rangeClosed(0, (int) steps)
                .mapToObj(i -> from.add(step.multiply(BigDecimal.valueOf(i))).doubleValue())
                .toList();
    }

    private static BigDecimal decimal(Value value) {
        return Numbers.decimal(Scope.constant(value));
    }
}

package org.opchar.runner.exact;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.opchar.core.analysis.RowName;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.measures.Measure;
import org.opchar.runner.MethodResult;
import org.opchar.runner.MonteCarloEstimate;

/**
 * Differences between rows that were summed apart. A difference of means needs no pairing as long as both rows have the measure in
 * every trial, so those of the estimate are left out where a fit can fail.
 */
final class ExactDifferences {
    private static final double NEVER_FAILS = 1e-10;

    private ExactDifferences() {}

    static List<MethodResult> added(List<MethodResult> rows, RowName benchmark) {
        return rows.stream()
                .map(own -> {
                    RowName row = own.analysis().row();
                    Map<String, MonteCarloEstimate> amongMethods = between(own, benchmark.amongMethodsOf(row), rows);
                    amongMethods.putAll(own.differences());
                    return new MethodResult(
                            own.analysis(),
                            own.truth(),
                            own.measures(),
                            inOrder(amongMethods, own),
                            between(own, benchmark.amongDesignsOf(row), rows),
                            own.failures(),
                            own.fallbacks());
                })
                .toList();
    }

    private static Map<String, MonteCarloEstimate> between(MethodResult own, RowName with, List<MethodResult> rows) {
        Map<String, MonteCarloEstimate> differences = new LinkedHashMap<>();
        for (MethodResult other : rows) {
            if (other.analysis().row().equals(with)
                    && !with.equals(own.analysis().row())) {
                boolean complete = Stream.of(own, other)
                        .allMatch(row -> requireNonNull(row.measures().get(MethodResult.FAILURE_CHANCE))
                                        .value()
                                < NEVER_FAILS);
                own.measures().forEach((name, value) -> {
                    MonteCarloEstimate theirs = other.measures().get(name);
                    if (theirs != null && isPaired(name, complete)) {
                        differences.put(name, MonteCarloEstimate.exact(value.value() - theirs.value()));
                    }
                });
            }
        }
        return differences;
    }

    private static boolean isPaired(String name, boolean complete) {
        return Measure.named(name)
                        .filter(measure ->
                                measure.isPaired() && (complete || measure.summary() == Measure.Summary.RATE_OF_ALL))
                        .isPresent()
                || DesignMeasure.named(name).filter(DesignMeasure::isPaired).isPresent();
    }

    private static Map<String, MonteCarloEstimate> inOrder(
            Map<String, MonteCarloEstimate> differences, MethodResult own) {
        Map<String, MonteCarloEstimate> ordered = new LinkedHashMap<>(own.measures());
        ordered.keySet().retainAll(differences.keySet());
        ordered.putAll(differences);
        return ordered;
    }
}

package org.opchar.reports.tables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.opchar.core.analysis.RowName;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Estimand;
import org.opchar.core.text.Keywords;
import org.opchar.reports.format.Table;
import org.opchar.reports.format.TableBuilder;
import org.opchar.runner.MethodResult;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.Results;
import org.opchar.runner.Results.CellResult;
import org.opchar.scenarios.study.OutputColumns;

/** The tables of a run's folder. */
public final class ResultTables {
    public static final String DESIGN_DIFFERENCES = "design_differences.csv";

    private final Results results;
    private final List<String> swept;

    public ResultTables(Results results) {
        this.results = results;
        swept = results.plan().study().swept();
    }

    /** One row per cell, method and measure. */
    public Table results() {
        TableBuilder table = builder(List.of("scenario", "hypothesis"), OutputColumns.RESULTS);
        forEachMethod((cell, method) -> {
            OutcomeKind kind = cell.cell().model().shape().layout().kind();
            Estimand estimand =
                    requireNonNull(method.analysis().traits().estimands().get(kind));
            method.measures()
                    .forEach((measure, measured) -> table.add(
                            key(cell),
                            method.analysis().row(),
                            measure,
                            measured.value(),
                            measured.mcse(),
                            results.plan().replicates(),
                            method.failureCount(),
                            method.fallbackCount(),
                            method.analysis().question().alpha(),
                            method.analysis().question().sides(),
                            Keywords.of(estimand),
                            cell.cell().truthOf(method.analysis()).applyAsDouble(method.truth())));
        });
        return table.build();
    }

    /** Each method minus the benchmark under the same design, over the pairs of fits that have the measure. */
    public Table differences() {
        return differences(OutputColumns.DIFFERENCES, results.plan().benchmark().method(), MethodResult::differences);
    }

    /** The same for each design minus the benchmark design, with the same method. */
    public Table designDifferences() {
        return differences(
                OutputColumns.DESIGN_DIFFERENCES, results.plan().benchmark().design(), MethodResult::designDifferences);
    }

    private Table differences(
            List<String> columns, String benchmark, Function<MethodResult, Map<String, MonteCarloEstimate>> of) {
        TableBuilder table = builder(List.of("scenario", "hypothesis"), columns);
        forEachMethod((cell, method) -> of.apply(method)
                .forEach((measure, measured) -> table.add(
                        key(cell),
                        method.analysis().row(),
                        benchmark,
                        measure,
                        measured.value(),
                        measured.mcse(),
                        measured.replicates(),
                        method.analysis().question().sides())));
        return table.build();
    }

    /** Failures and fallbacks by reason. */
    public Table failures() {
        TableBuilder table = builder(List.of("scenario", "hypothesis"), OutputColumns.FAILURES);
        long replicates = results.plan().replicates();
        forEachMethod((cell, method) -> {
            RowName label = method.analysis().row();
            method.failures()
                    .forEach((reason, count) -> table.add(key(cell), label, "failure", reason, count, replicates));
            method.fallbacks()
                    .forEach((reason, count) -> table.add(key(cell), label, "fallback", reason, count, replicates));
        });
        return table.build();
    }

    private TableBuilder builder(List<String> first, List<String> last) {
        return new TableBuilder(Stream.of(first, swept, results.plan().columns(last))
                .flatMap(List::stream)
                .toList());
    }

    private void forEachMethod(BiConsumer<CellResult, MethodResult> action) {
        results.cells().forEach(cell -> cell.methods().forEach(method -> action.accept(cell, method)));
    }

    private static List<Object> key(CellResult result) {
        List<Object> key = new ArrayList<>(
                List.of(result.cell().scenario(), result.cell().hypothesis().name()));
        key.addAll(result.cell().point().values());
        return key;
    }
}

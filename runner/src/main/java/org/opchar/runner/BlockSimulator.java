package org.opchar.runner;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.RowName;
import org.opchar.scenarios.model.Truths;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.CellMaker;
import org.opchar.scenarios.study.Scenario;
import org.opchar.scenarios.study.Study;

/** The far end of a {@link Cluster}. It makes each cell when it is first asked for. Thread-safe. */
public final class BlockSimulator {
    private final Study study;
    private final CellMaker withTruths;
    private final Function<List<String>, CellMaker> withoutTruths;

    /** The parameters and the analyses are those of the driver's plan. */
    public BlockSimulator(Study study, Map<String, Double> parameters, List<Analysis> analyses) {
        this.study = study;
        withTruths = new CellMaker(study, parameters, analyses, new Truths(warning -> {}));
        // A search may try a value that only the rows which it asks for can take.
        Map<List<String>, CellMaker> makers = new ConcurrentHashMap<>();
        withoutTruths = labels -> makers.computeIfAbsent(
                labels,
                key -> new CellMaker(
                        study,
                        parameters,
                        analyses.stream()
                                .filter(row -> labels.contains(row.label()))
                                .toList(),
                        Truths.skipped()));
    }

    /** Throws a {@link CancellationException} once {@code stopped} is true. */
    public Cluster.Finished simulate(Cluster.Block block, BooleanSupplier stopped) {
        Task<?> task = task(block, block.order().kind());
        if (!task.checksum().equals(block.order().checksum())) {
            throw new IllegalStateException(
                    "this machine reads " + task.cell().describe() + " differently from the driver");
        }
        long start = System.nanoTime();
        Tally<?> tally = new Replicator<>(task)
                .tally(block.from(), block.to(), () -> !stopped.getAsBoolean())
                .orElseThrow(CancellationException::new);
        return new Cluster.Finished(block, tally.toBytes(), System.nanoTime() - start);
    }

    private <T extends Tally<T>> Task<T> task(Cluster.Block block, Tally.Kind<T> kind) {
        Cluster.Order order = block.order();
        Scenario scenario = study.scenarios().stream()
                .filter(each -> each.name().equals(order.scenario()))
                .findFirst()
                .orElseThrow();
        Cell cell = (order.withTruth() ? withTruths : withoutTruths.apply(order.labels()))
                .make(
                        scenario,
                        order.hypothesis(),
                        order.point(),
                        order.labels().stream()
                                .map(label -> RowName.parse(
                                                label, !study.designs().isEmpty())
                                        .design())
                                .collect(Collectors.toSet()));
        return new Task<>(
                cell,
                order.seed(),
                order.labels().stream().map(cell::analysis).toList(),
                kind,
                block.from() - 1,
                block.to() - 1);
    }
}

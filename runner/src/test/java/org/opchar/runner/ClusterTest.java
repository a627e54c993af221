package org.opchar.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opchar.core.analysis.Methods;
import org.opchar.runner.search.Calibration;
import org.opchar.runner.search.CutOffs;
import org.opchar.runner.search.SizeQuestion;
import org.opchar.runner.search.Sizing;
import org.opchar.scenarios.plan.Plan;

/** The driver's side, against a cluster in this JVM that ends its tasks in any order and reports any speed. */
class ClusterTest {
    private static final String STUDY = """
            parameters: {k: 0}
            sweep: {k: [0, 1, 2]}
            scenarios: {s: {outcome: "normal(k*arm, 1)", trial: {size: 8}}}
            methods: [{id: flaky, failure: 0.1}, lm]
            """;

    private static final class Shuffling implements Cluster {
        final List<Long> lengths = new ArrayList<>();
        final BlockSimulator simulator;
        final int cores;
        final long nanosEach;
        final Random order = new Random(1);

        Shuffling(Plan plan, int cores, long nanosEach) {
            simulator = new BlockSimulator(plan.study(), plan.parameters(), plan.analyses());
            this.cores = cores;
            this.nanosEach = nanosEach;
        }

        @Override
        public int cores() {
            return cores;
        }

        @Override
        public synchronized void simulate(
                List<List<Block>> tasks, Consumer<Finished> finished, BooleanSupplier stopped) {
            List<List<Block>> shuffled = new ArrayList<>(tasks);
            Collections.shuffle(shuffled, order);
            for (List<Block> task : shuffled) {
                lengths.add(task.stream()
                        .mapToLong(block -> block.to() - block.from())
                        .sum());
                task.forEach(block -> finished.accept(new Finished(
                        block, simulator.simulate(block, stopped).tally(), nanosEach * (block.to() - block.from()))));
            }
        }

        @Override
        public void close() {}
    }

    private static Plan plan(long replicates) {
        return SimulationTest.plan(STUDY + "replicates: " + replicates);
    }

    private static List<?> measures(Results results) {
        return results.cells().stream()
                .flatMap(cell -> cell.methods().stream())
                .map(method -> List.of(method.measures(), method.differences(), method.failures()))
                .toList();
    }

    private static Results run(Plan plan, Cluster cluster, Checkpoint checkpoint) throws InterruptedException {
        try (Workers workers = new Workers(1, checkpoint, (done, total) -> {}, cluster)) {
            return Simulation.run(plan, workers);
        }
    }

    private static Results local(Plan plan, Checkpoint checkpoint) throws InterruptedException {
        try (Workers workers = new Workers(2, checkpoint, (done, total) -> {})) {
            return Simulation.run(plan, workers);
        }
    }

    @Property(tries = 20, seed = "9")
    void anyClusterGivesTheLocalResults(
            @ForAll @IntRange(min = 1, max = 1500) int replicates,
            @ForAll @IntRange(min = 1, max = 500) int cores,
            @ForAll @LongRange(max = 20_000_000_000L) long nanosEach)
            throws InterruptedException {
        Plan plan = plan(replicates);
        Results results = run(plan, new Shuffling(plan, cores, nanosEach), Checkpoint.none());

        assertThat(measures(results)).isEqualTo(measures(local(plan, Checkpoint.none())));
        assertThat(results.effort().simulated()).isEqualTo(3L * replicates);
    }

    @Test
    void aResumedRunSimulatesOnlyTheRestInTasksOfAtMostFiveSeconds(@TempDir Path folder)
            throws IOException, InterruptedException {
        local(plan(1234), Checkpoint.open(folder, "p", warning -> {}));
        Plan plan = plan(4000);
        Shuffling cluster = new Shuffling(plan, 2, 100_000_000);
        Results results = run(plan, cluster, Checkpoint.open(folder, "p", warning -> {}));

        assertThat(measures(results)).isEqualTo(measures(local(plan, Checkpoint.none())));
        assertThat(results.effort().simulated()).isEqualTo(3 * (4000 - 1234));
        assertThat(cluster.lengths).startsWith(1L, 1L, 1L).contains(50L).allMatch(length -> length <= 50);
        assertThat(local(plan, Checkpoint.open(folder, "p", warning -> {}))
                        .effort()
                        .simulated())
                .isZero();
    }

    @Test
    void aMachineWithAnotherStudyIsFoundOut() {
        Cluster other = new Shuffling(SimulationTest.plan(STUDY.replace("size: 8", "size: 9")), 1, 1);

        assertThatThrownBy(() -> run(plan(10), other, Checkpoint.none()))
                .hasMessageContaining("differently from the driver");
    }

    @Test
    void searchesGiveTheLocalAnswers() throws InterruptedException {
        Plan plan = SimulationTest.plan("""
                replicates: 200
                alpha: 0.05
                parameters: {n: 20, k: 1}
                hypotheses: {H0: {k: 0}, H1: {}}
                scenarios: {s: {outcome: "normal(k*arm, 1)", trial: {size: n}}}
                methods: [lm, t1]
                """);
        OptionalDouble none = OptionalDouble.empty();
        SizeQuestion question = new SizeQuestion("n", 0.8, none, none, none, OptionalDouble.of(0.2));
        List<Object> answers = new ArrayList<>();
        Shuffling cluster = new Shuffling(plan, 4, 1_000_000);
        for (Cluster where : Arrays.asList(null, cluster)) {
            try (Workers workers = new Workers(2, Checkpoint.none(), (done, total) -> {}, where)) {
                answers.add(List.of(
                        Calibration.of(plan, workers).rates(),
                        CutOffs.of(plan, workers).rows(),
                        Sizing.of(plan, question, Methods.load(), workers).sizes()));
            }
        }

        assertThat(answers.get(1)).isEqualTo(answers.get(0));
        assertThat(cluster.lengths).isNotEmpty();
    }
}

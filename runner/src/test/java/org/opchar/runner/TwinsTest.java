package org.opchar.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opchar.core.data.Dataset;
import org.opchar.core.models.cells.BlindCells;
import org.opchar.core.random.RandomStream;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Hypothesis;

class TwinsTest {
    private static final String STUDY = """
        replicates: 300
        parameters: {effect: 1, n: 40}
        hypotheses: {H0: {effect: 0}, H1: {}}
        sweep: {n: [40, 50], effect: [1]}
        scenarios:
          s:
            covariates: {x: "normal(0, 1)", z: "bernoulli(0.5)"}
            missing: {x: "bernoulli(0.05)"}
            outcome: bernoulli(expit(x + effect * arm))
            trial: {size: n}
            external: [{size: 30, copies: 2}]
        methods: [glm, psw, fe, re, pss-re, ps-re]
        """;

    private static List<Object> numbers(Results results) {
        return results.cells().stream()
                .flatMap(cell -> cell.methods().stream())
                .<Object>map(MethodResult::measures)
                .toList();
    }

    @Test
    void cellsThatDifferInOutcomesAloneShareBlindWork() throws InterruptedException {
        Plan plan = SimulationTest.plan(STUDY);
        try (Workers workers = Workers.quiet(2)) {
            List<Cell> cells = plan.distinctCells();
            List<List<Cell>> groups = new Twins(cells, plan.seed(), workers)
                    .map(cells, group -> Collections.nCopies(group.size(), group), workers);
            assertThat(groups).allSatisfy(group -> {
                assertThat(group).extracting(Cell::hypothesis).containsExactlyInAnyOrder(Hypothesis.H0, Hypothesis.H1);
                RandomStream stream = RandomStream.of(5);
                Dataset first = group.get(0).draw(stream).data();
                BlindCells shared = BlindCells.of(first.completeCases());
                assertThat(BlindCells.of(group.get(1)
                                .draw(stream)
                                .data()
                                .sharingWith(first)
                                .completeCases()))
                        .isSameAs(shared);
            });
        }
    }

    @Test
    void twinsTallyWhatEachDoesAlone() throws InterruptedException {
        Plan plan = SimulationTest.plan(STUDY);
        try (Workers workers = Workers.quiet(2)) {
            List<Task<CellTally>> tasks = plan.distinctCells().stream()
                    .map(cell -> Task.measures(plan, cell, 0, 300))
                    .toList();
            // Two of these are no twins of the first, as after a wrong guess.
            List<CellTally> together =
                    workers.map(List.of(tasks), workers::tallyTwins).get(0);
            List<CellTally> alone = workers.map(tasks, workers::tally);
            for (int i = 0; i < tasks.size(); i++) {
                assertThat(together.get(i).toBytes()).isEqualTo(alone.get(i).toBytes());
            }
        }
    }

    @Test
    void aNewTwinOfStoredCellsIsSimulatedByItself(@TempDir Path folder) throws IOException, InterruptedException {
        Plan wider = SimulationTest.plan(
                STUDY.replace("effect: [1]", "effect: [1, 2]").replace("300", "400"));
        Results resumed = null;
        for (Plan plan : List.of(SimulationTest.plan(STUDY), wider)) {
            try (Workers workers = new Workers(2, Checkpoint.open(folder, "v1", warning -> {}), (done, total) -> {})) {
                resumed = Simulation.run(plan, workers);
            }
        }
        assertThat(resumed.effort().simulated()).isEqualTo(4 * 100 + 2 * 400);
        try (Workers workers = Workers.quiet(1)) {
            assertThat(numbers(resumed)).isEqualTo(numbers(Simulation.run(wider, workers)));
        }
    }
}

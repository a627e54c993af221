package org.opchar.spark;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.opchar.core.analysis.Methods;
import org.opchar.runner.Checkpoint;
import org.opchar.runner.Cluster;
import org.opchar.runner.Simulation;
import org.opchar.runner.Workers;
import org.opchar.scenarios.plan.Evaluation;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.study.Study;

/** For {@code ./benchmark spark}: makes a task of every single replicate, so that nearly all of the time is Spark's. */
public final class TaskCost implements Cluster {
    private static final int FEWEST_TASKS = 1000;

    private final Cluster spark;

    private TaskCost(Cluster spark) {
        this.spark = spark;
    }

    public static void main(String[] arguments) throws InterruptedException {
        Methods methods = Methods.load();
        Plan plan = Plan.of(
                Study.load("comparison", methods),
                new StudyOverrides(
                        new Evaluation.Simulated(10_000), null, List.of("s1"), List.of(), Map.of(), List.of()),
                methods);
        try (Cluster cluster = new TaskCost(SparkCluster.start(plan));
                Workers workers = new Workers(1, Checkpoint.none(), (done, total) -> {}, cluster)) {
            Simulation.run(plan, workers);
        }
    }

    @Override
    public int cores() {
        return spark.cores();
    }

    @Override
    public void simulate(List<List<Block>> tasks, Consumer<Finished> finished, BooleanSupplier stopped) {
        List<List<Block>> singles = tasks.stream()
                .flatMap(List::stream)
                .flatMap(block -> LongStream.range(block.from(), block.to())
                        .mapToObj(
                                replicate -> List.of(new Block(block.job(), block.order(), replicate, replicate + 1))))
                .toList();
        OperatingSystemMXBean driver = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long start = System.nanoTime();
        long cpu = driver.getProcessCpuTime();
        spark.simulate(singles, finished, stopped);
        if (singles.size() >= FEWEST_TASKS) {
            System.out.printf(
                    Locale.ROOT,
                    "%,d tasks: each takes %.1f ms of an executor's time, and %.1f ms of the driver's CPU%n",
                    singles.size(),
                    (System.nanoTime() - start) / 1e6 * cores() / singles.size(),
                    (driver.getProcessCpuTime() - cpu) / 1e6 / singles.size());
        }
    }

    @Override
    public void close() {
        spark.close();
    }
}

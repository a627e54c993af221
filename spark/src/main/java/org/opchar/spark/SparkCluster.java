package org.opchar.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.serializer.JavaSerializer;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Term;
import org.opchar.runner.Cluster;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Plugins;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;
import scala.util.Try;

/** A Spark application that simulates one plan. Each wave of tasks is one Spark job. */
final class SparkCluster implements Cluster {
    private static final long POLL_MILLIS = 20;

    private final JavaSparkContext spark;
    private final Broadcast<Shipment> shipment;

    private SparkCluster(JavaSparkContext spark, Shipment shipment) {
        this.spark = spark;
        this.shipment = spark.broadcast(shipment);
    }

    static SparkCluster start(Plan plan) {
        Shipment shipment = Shipment.of(plan);
        List<Path> plugins = Plugins.jarsOf(plan.needs());
        if (plugins.stream().map(Path::getFileName).distinct().count() < plugins.size()) {
            throw new InputException("Spark ships jars by their names, so rename those that share one").at(Term.PLUGIN);
        }
        JavaSparkContext spark = new JavaSparkContext(new SparkConf()
                // Many sites default to Kryo, whose version in Spark cannot write records.
                .set("spark.serializer", JavaSerializer.class.getName())
                .setIfMissing("spark.app.name", "opchar")
                .setIfMissing("spark.log.level", "WARN"));
        plugins.forEach(jar -> spark.addJar(jar.toUri().toString()));
        return new SparkCluster(spark, shipment);
    }

    @Override
    public int cores() {
        return spark.defaultParallelism();
    }

    /** Unlike {@code collect}, {@code submitJob} hands over each task's result as it ends, so it can be saved at once. */
    @Override
    public void simulate(List<List<Block>> tasks, Consumer<Finished> finished, BooleanSupplier stopped) {
        BlockingQueue<SparkTask.Outcome> outcomes = new LinkedBlockingQueue<>();
        List<Object> partitions = IntStream.range(0, tasks.size())
                .<Object>mapToObj(Integer::valueOf)
                .toList();
        SimpleFutureAction<BoxedUnit> job = spark.sc()
                .submitJob(
                        spark.parallelize(tasks, tasks.size()).rdd(),
                        new SparkTask(shipment),
                        CollectionConverters.asScala(partitions).toSeq(),
                        (partition, outcome) -> {
                            // This is the scheduler's thread, which must not wait.
                            outcomes.add(outcome);
                            return BoxedUnit.UNIT;
                        },
                        () -> BoxedUnit.UNIT);
        try {
            for (int left = tasks.size(); left > 0; left--) {
                next(outcomes, job, stopped).blocksOrThrow().forEach(finished);
            }
        } catch (RuntimeException e) {
            job.cancel();
            throw e;
        }
    }

    @Override
    public void close() {
        spark.close();
    }

    private static SparkTask.Outcome next(
            BlockingQueue<SparkTask.Outcome> outcomes, SimpleFutureAction<BoxedUnit> job, BooleanSupplier stopped) {
        try {
            while (!stopped.getAsBoolean()) {
                SparkTask.Outcome outcome = outcomes.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (outcome != null) {
                    return outcome;
                }
                Try<BoxedUnit> end = job.isCompleted() ? job.value().get() : null;
                if (end != null && end.isFailure()) {
                    throw failure(end.failed().get());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new CancellationException();
    }

    private static UncheckedIOException failure(Throwable cause) {
        return new UncheckedIOException(new IOException(
                "Spark gave up, and the same command resumes the run: "
                        + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""),
                cause));
    }
}

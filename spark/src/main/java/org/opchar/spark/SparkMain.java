package org.opchar.spark;

import org.opchar.cli.Main;

/** What {@code spark-submit} starts: the command line, with executors in place of threads. */
public final class SparkMain {
    private SparkMain() {}

    public static void main(String[] arguments) {
        Main.runOn(SparkCluster::start, arguments);
    }
}

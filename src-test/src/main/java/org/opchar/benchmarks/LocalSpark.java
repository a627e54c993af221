package org.opchar.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Two real executor processes on this machine, from the Spark jars that Maven has gathered. */
public final class LocalSpark {
    public static final String TWO_EXECUTORS = "local-cluster[2,1,1024]";

    private static final String LOOPBACK = "127.0.0.1";

    private LocalSpark() {}

    /**
     * What {@code spark-submit} would start, with a new Spark home in the scratch folder.
     *
     * @param built the folder that the spark module was built into
     * @param javaOption for the driver and the executors
     */
    public static ProcessBuilder submit(
            Path built, Path scratch, String master, String javaOption, List<String> arguments) throws IOException {
        Path home = Files.createTempDirectory(scratch.toAbsolutePath(), "spark-home");
        Files.createSymbolicLink(home.resolve("jars"), built.toAbsolutePath().resolve("spark-jars"));
        Files.createFile(home.resolve("RELEASE"));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), javaOption, "-XX:+UseSerialGC"));
        Stream.of("java.lang", "java.lang.invoke", "java.nio", "java.util", "sun.nio.ch")
                .forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
        command.addAll(
                List.of("-cp", home.resolve("jars") + "/*", "org.apache.spark.deploy.SparkSubmit", "--master", master));
        Stream.of(
                        "spark.ui.enabled=false",
                        "spark.master.rest.enabled=false",
                        "spark.driver.host=" + LOOPBACK,
                        "spark.driver.bindAddress=" + LOOPBACK,
                        "spark.local.dir=" + home.resolve("local"),
                        "spark.executor.extraJavaOptions=-XX:+UseSerialGC " + javaOption)
                .forEach(setting -> command.addAll(List.of("--conf", setting)));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        LOOPBACK,
                        "SPARK_LOCAL_HOSTNAME",
                        LOOPBACK,
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        return builder;
    }
}

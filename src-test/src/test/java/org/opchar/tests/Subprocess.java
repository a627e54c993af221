package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.opchar.cli.Main;

/** A command in a JVM of its own, which a test can stop or starve. */
final class Subprocess implements AutoCloseable {
    private final Process process;
    /** Read from a pipe, which no limit on the size of files reaches. */
    private final FutureTask<byte[]> out;

    private final Path err;

    /** {@code limits} are shell commands that run first. Paths in the arguments are relative to the folder. */
    Subprocess(Path folder, String limits, String arguments) throws IOException {
        this(folder, limits, List.of(), Main.class, arguments);
    }

    /** Any main class, with options for Java. */
    Subprocess(Path folder, String limits, List<String> options, Class<?> main, String arguments) throws IOException {
        this(folder, java(limits, options, main, arguments));
    }

    /** Any command. */
    Subprocess(Path folder, ProcessBuilder command) throws IOException {
        err = Files.createTempFile(folder, "err", ".txt");
        process = command.directory(folder.toFile()).redirectError(err.toFile()).start();
        out = new FutureTask<>(process.getInputStream()::readAllBytes);
        new Thread(out).start();
    }

    private static ProcessBuilder java(String limits, List<String> options, Class<?> main, String arguments) {
        String script = limits + "\nexec \"$@\"";
        List<String> command = new ArrayList<>(List.of(
                "bash",
                "-c",
                script,
                "bash",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(options);
        command.add(main.getName());
        command.addAll(List.of(arguments.split(" ", -1)));
        return new ProcessBuilder(command);
    }

    static Invocation run(Path folder, String limits, String arguments) throws IOException, InterruptedException {
        try (Subprocess command = new Subprocess(folder, limits, arguments)) {
            return command.finish();
        }
    }

    /** Returns once the file exists, or the process has ended. */
    void await(Path file) throws InterruptedException {
        while (process.isAlive() && !Files.exists(file)) {
            Thread.sleep(10);
        }
    }

    List<ProcessHandle> children() {
        return process.children().toList();
    }

    /** Sends SIGTERM. Java treats it as it does Ctrl-C, which a build in the background would ignore. */
    Invocation interrupt() throws IOException, InterruptedException {
        process.toHandle().destroy();
        return finish();
    }

    Invocation kill() throws IOException, InterruptedException {
        process.toHandle().destroyForcibly();
        return finish();
    }

    Invocation finish() throws IOException, InterruptedException {
        assertThat(process.waitFor(6, TimeUnit.MINUTES)).as("the command ended").isTrue();
        try {
            return new Invocation(
                    process.exitValue(), new String(out.get(), StandardCharsets.UTF_8), Files.readString(err));
        } catch (ExecutionException e) {
            throw new IOException(e);
        }
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }
}

package org.opchar.r;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.InputException;

/** An {@code Rscript} that cannot outlive this program. Of what it prints, only the end is kept, to explain a death. */
final class RProcess {
    private static final String VARIABLE = "OPCHAR_RSCRIPT";
    private static final int KEPT = 180;
    private static final Duration TO_END = Duration.ofSeconds(1);

    private final Process process;
    private final Thread hook = new Thread(this::end);
    private final Thread listener = new Thread(this::listen, "R output");
    private volatile String printed = "";
    private volatile boolean ending;
    private volatile @Nullable Closeable channel;

    private RProcess(Process process) {
        this.process = process;
    }

    /** It runs this program, and has no further input. */
    static RProcess start(String program) {
        String command = command();
        ProcessBuilder builder =
                new ProcessBuilder(command, "-e", "eval(parse(text=readLines('stdin')))").redirectErrorStream(true);
        Map<String, String> environment = builder.environment();
        // R CMD check sets this to a file that every R would then look for.
        environment.remove("R_TESTS");
        // The threads are opchar's to count.
        List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS").forEach(name -> environment.putIfAbsent(name, "1"));
        RProcess r;
        try {
            r = new RProcess(builder.start());
        } catch (IOException e) {
            throw new InputException(
                    "a method in R needs R, but " + command
                            + " cannot be started; install R, or name its Rscript in the" + " variable " + VARIABLE,
                    e);
        }
        r.guard();
        r.listener.setDaemon(true);
        r.listener.start();
        try (OutputStream input = r.process.getOutputStream()) {
            input.write(program.getBytes(UTF_8));
        } catch (IOException ended) {
            // Whoever waits for it finds that it has died, and why.
        }
        return r;
    }

    /** R sets R_HOME for the programs that it starts, so a call from R uses that same R. */
    private static String command() {
        String named = System.getenv().getOrDefault(VARIABLE, "");
        String home = System.getenv().getOrDefault("R_HOME", "");
        if (!named.isEmpty()) {
            return named;
        }
        return Stream.of("Rscript", "Rscript.exe")
                .filter(name -> !home.isEmpty())
                .map(name -> Path.of(home, "bin", name))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .findFirst()
                .orElse("Rscript");
    }

    /**
     * An idle R ends when its socket closes, but one in an endless fit would not notice. So a shell waits on a pipe from us, which
     * closes even if we are killed outright, and then kills it.
     */
    private void guard() {
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // A run that is stopped fits once more, as it stores its results. The watchdog suffices for that.
        }
        try {
            Process watchdog = new ProcessBuilder("sh", "-c", "read -r line; kill -9 " + process.pid())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            // By its handle, as destroying a Process also closes the pipe, which would set it off.
            var unused = process.onExit().thenRun(() -> watchdog.toHandle().destroyForcibly());
        } catch (IOException noShell) {
            // Windows has only the hook.
        }
    }

    private void listen() {
        char[] buffer = new char[1 << 13];
        try (Reader output = new InputStreamReader(process.getInputStream(), UTF_8)) {
            for (int count = output.read(buffer); count >= 0; count = output.read(buffer)) {
                String all = printed + new String(buffer, 0, count);
                printed = all.substring(Math.max(0, all.length() - KEPT));
            }
        } catch (IOException closed) {
            // It has ended.
        }
    }

    /** Closing this asks it to end. */
    void onClose(Closeable socket) {
        channel = socket;
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** Ends it, and says how it went. */
    String death() {
        boolean ended = awaitEnd();
        close();
        // Ctrl-C in a terminal ends R too. The run must hear of the signal first, so that it stops in good order.
        try {
            Thread.sleep(TO_END.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (!ended) {
            return "R closed its connection to opchar";
        }
        return "R ended with status " + process.exitValue();
    }

    /** The end of its output, as a clause. */
    String lastWords() {
        try {
            listener.join(TO_END.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return printed.isBlank() ? "" : "; it last printed: " + RLanguage.excerpt(printed);
    }

    boolean isEnding() {
        return ending || !isAlive();
    }

    void kill() {
        destroy();
        close();
    }

    /** Lets it clear its temporary files first. */
    void close() {
        end();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook does the same.
        }
    }

    private void end() {
        ending = true;
        List<ProcessHandle> children = process.descendants().toList();
        Closeable socket = channel;
        try {
            if (socket != null) {
                socket.close();
            }
        } catch (IOException e) {
            // It is killed below.
        }
        if (!awaitEnd()) {
            destroy();
        }
        children.forEach(ProcessHandle::destroyForcibly);
    }

    private void destroy() {
        List<ProcessHandle> children = process.descendants().toList();
        process.toHandle().destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        awaitEnd();
    }

    private boolean awaitEnd() {
        try {
            return process.waitFor(TO_END.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}

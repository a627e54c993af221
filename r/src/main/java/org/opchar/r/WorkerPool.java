package org.opchar.r;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.opchar.core.script.Script;
import org.opchar.core.script.ScriptException;
import org.opchar.core.text.InputException;

/**
 * The workers of one file, as many as there are threads that fit at once. Each file has its own, so that one cannot change
 * another's results. A worker that stays idle ends, which spares the library's users a call to close it. Thread-safe.
 */
final class WorkerPool {
    private static final Duration IDLE = Duration.ofSeconds(10);

    private final Script script;
    private final Message greeting;

    /** The last one used comes first. */
    private final Deque<Idle> idle = new ArrayDeque<>();

    private boolean sweepPlanned;

    private record Idle(Worker worker, long since) {}

    /** Starts the first worker, and refuses a file that does not run. */
    WorkerPool(Script script) {
        this.script = script;
        Worker first = Worker.start(script);
        greeting = first.greeting();
        release(first);
    }

    /** What the file declares. */
    Message greeting() {
        return greeting;
    }

    Message ask(byte[] request, Duration patience) {
        Worker worker = takeIdle();
        while (worker != null && worker.isEnding()) {
            worker.close();
            worker = takeIdle();
        }
        if (worker == null) {
            worker = another();
        }
        Message reply = worker.ask(request, patience);
        release(worker);
        return reply;
    }

    private Worker another() {
        Worker worker;
        try {
            worker = Worker.start(script);
        } catch (InputException e) {
            throw new ScriptException("another R process could not be started: " + e.getMessage());
        }
        if (!worker.greeting().equals(greeting)) {
            worker.close();
            throw new ScriptException("a file or package that " + script.name()
                    + " uses has changed during the run, or it declares other methods each time");
        }
        return worker;
    }

    private synchronized @Nullable Worker takeIdle() {
        return idle.isEmpty() ? null : idle.removeFirst().worker();
    }

    private synchronized void release(Worker worker) {
        idle.addFirst(new Idle(worker, System.nanoTime()));
        planSweep();
    }

    private void planSweep() {
        if (!sweepPlanned && !idle.isEmpty()) {
            sweepPlanned = true;
            CompletableFuture.delayedExecutor(IDLE.toMillis() / 2, TimeUnit.MILLISECONDS)
                    .execute(this::sweep);
        }
    }

    private synchronized void sweep() {
        sweepPlanned = false;
        while (!idle.isEmpty() && System.nanoTime() - idle.getLast().since() > IDLE.toNanos()) {
            idle.removeLast().worker().close();
        }
        planSweep();
    }
}

package org.opchar.r;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.UUID;
import org.opchar.core.script.Script;
import org.opchar.core.script.ScriptException;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;

/** One R process that has run a user's file, and fits one data set at a time. */
final class Worker {
    /** Long enough to compile a model. */
    private static final Duration TO_LOAD = Duration.ofMinutes(5);

    /** Waits are counted in these, so that a suspended machine is not taken for a hang. */
    private static final int SLICE_MILLIS = 200;

    private final RProcess process;
    private final Socket socket;
    private final DataInputStream in;
    private final Message greeting;

    private Worker(RProcess process, Socket socket) throws IOException {
        this.process = process;
        this.socket = socket;
        socket.setTcpNoDelay(true);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        process.onClose(socket);
        greeting = receive(TO_LOAD);
    }

    /** A file that does not run is an {@link InputException}. */
    static Worker start(Script script) {
        String token = UUID.randomUUID().toString();
        try (ServerSocket server = new ServerSocket(0, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            RProcess process = InputException.at(
                    script.name(),
                    () -> RProcess.start(program() + "(" + server.getLocalPort() + ", '" + token + "', '"
                            + HexFormat.of().formatHex(script.text().getBytes(UTF_8)) + "')\n"));
            try {
                Worker worker = new Worker(process, accept(server, process, token));
                worker.requireLoaded(script);
                return worker;
            } catch (SocketTimeoutException e) {
                process.kill();
                throw new InputException("R did not come to its end within " + TO_LOAD.toMinutes() + " minutes", e)
                        .at(script.name());
            } catch (IOException e) {
                throw new InputException(process.death() + " while it ran this file" + process.lastWords(), e)
                        .at(script.name());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(new IOException("no local port can be opened for R: " + e.getMessage(), e));
        }
    }

    /** The program's last value is the function that serves. */
    private static String program() {
        try (InputStream code = requireNonNull(Worker.class.getResourceAsStream("worker.R"))) {
            return "local({\n" + new String(code.readAllBytes(), UTF_8) + "}, new.env(parent = baseenv()))";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Any program on this machine could connect, but only our R knows the token. */
    private static Socket accept(ServerSocket server, RProcess process, String token) throws IOException {
        server.setSoTimeout(SLICE_MILLIS);
        for (long waited = 0; waited < TO_LOAD.toMillis(); waited += SLICE_MILLIS) {
            boolean alive = process.isAlive();
            try {
                Socket socket = server.accept();
                if (knows(token, socket)) {
                    return socket;
                }
                socket.close();
            } catch (SocketTimeoutException nobodyYet) {
                if (!alive) {
                    throw new IOException("R has ended", nobodyYet);
                }
            }
        }
        throw new SocketTimeoutException();
    }

    private static boolean knows(String token, Socket socket) {
        try {
            socket.setSoTimeout(10_000);
            return MessageDigest.isEqual(
                    token.getBytes(UTF_8), socket.getInputStream().readNBytes(token.length()));
        } catch (IOException silent) {
            return false;
        }
    }

    private void requireLoaded(Script script) throws IOException {
        Message.Reader outcome = receive(TO_LOAD).reader();
        int line = outcome.count();
        for (String error : outcome.texts()) {
            close();
            throw new InputException(RLanguage.excerpt(error)).at(script.name() + (line > 0 ? ":" + line : ""));
        }
    }

    Message greeting() {
        return greeting;
    }

    /** After a {@link ScriptException}, the process has ended. */
    Message ask(byte[] request, Duration patience) {
        try {
            socket.getOutputStream().write(request);
            return receive(patience);
        } catch (SocketTimeoutException e) {
            process.kill();
            throw new ScriptException("R gave no answer within " + Numbers.format((double) patience.toMillis() / 1e3)
                    + " s, and was stopped; if one fit can take that long, give opchar_method() a larger 'timeout'");
        } catch (IOException e) {
            throw new ScriptException(process.death() + " during the fit" + process.lastWords());
        }
    }

    private Message receive(Duration patience) throws IOException {
        socket.setSoTimeout(SLICE_MILLIS);
        for (long waited = SLICE_MILLIS; !hasMessage(); waited += SLICE_MILLIS) {
            if (waited >= patience.toMillis()) {
                throw new SocketTimeoutException();
            }
        }
        socket.setSoTimeout(Math.toIntExact(TO_LOAD.toMillis()));
        return Message.read(in);
    }

    /** Also true at the end of the stream. A child of R may hold the socket open after R has died. */
    private boolean hasMessage() throws IOException {
        boolean alive = process.isAlive();
        try {
            in.mark(1);
            in.read();
            in.reset();
            return true;
        } catch (SocketTimeoutException notYet) {
            if (!alive) {
                throw new IOException("R has ended", notYet);
            }
            return false;
        }
    }

    boolean isEnding() {
        return process.isEnding();
    }

    void close() {
        process.close();
    }
}

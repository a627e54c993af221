package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What headless Chromium made of a report, which it loaded from a server of the test's own that records every request. */
record Chromium(JsonArray seen, List<String> requests, List<String> console) {
    private static final String FRAME = """
        <!DOCTYPE html><link rel="icon" href="data:,"><output></output><script>%s</script>
        <iframe src="report.html" width="1280" height="800"
          onload="visit(this).then(seen => document.querySelector('output').textContent = encodeURIComponent(JSON.stringify(seen)))"></iframe>
        """;

    /** Empty if it is not on the path. */
    static Optional<Path> program(String name) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** Runs the script's {@code visit} on the page. The page's own ban on requests is lifted, so that any attempt shows. */
    static Chromium visit(String html, String script, Path scratch) throws IOException, InterruptedException {
        Optional<Path> browser = Stream.of("chromium", "chromium-browser", "google-chrome")
                .map(Chromium::program)
                .flatMap(Optional::stream)
                .findFirst();
        assumeTrue(browser.isPresent(), "Chromium is not installed");
        Map<String, String> pages = Map.of(
                "/", FRAME.formatted(Files.readString(Path.of("src/test/resources/browser", script))),
                "/report.html",
                        html.replace("default-src &#39;none&#39;;", "").replace("img-src data:", "img-src * data:"));
        List<String> requests = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI().getPath());
            byte[] body =
                    pages.getOrDefault(exchange.getRequestURI().getPath(), " ").getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "text/html; charset=utf-8");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        Path out = scratch.resolve("dom.html");
        Process chromium = new ProcessBuilder(
                        browser.orElseThrow().toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--no-proxy-server",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--user-data-dir=" + Files.createTempDirectory(scratch, "profile"),
                        "--enable-logging=stderr",
                        "--dump-dom",
                        "http://127.0.0.1:" + server.getAddress().getPort() + "/")
                .redirectOutput(out.toFile())
                .redirectError(scratch.resolve("browser.log").toFile())
                .start();
        try {
            assertThat(chromium.waitFor(2, TimeUnit.MINUTES))
                    .as("Chromium finished")
                    .isTrue();
        } finally {
            chromium.destroy();
            server.stop(0);
        }
        Matcher found = Pattern.compile("<output>(.+)</output>").matcher(Files.readString(out));
        assertThat(found.find())
                .as(Files.readString(scratch.resolve("browser.log")))
                .isTrue();
        return new Chromium(
                JsonParser.parseString(URLDecoder.decode(found.group(1), StandardCharsets.UTF_8))
                        .getAsJsonArray(),
                requests,
                Files.readAllLines(scratch.resolve("browser.log")).stream()
                        .filter(line -> line.contains(":CONSOLE"))
                        .toList());
    }
}

package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.BuiltInStudies;

/** Loads reports in headless Chromium, from a server of the test's own that records every request. */
@Tag("slow")
class BrowserTest {
    @TempDir
    Path scratch;

    private record Seen(JsonArray widths, List<String> requests) {}

    private static Optional<Path> browser() {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    @BeforeEach
    void needsChromium() {
        assumeTrue(browser().isPresent(), "Chromium is not installed");
    }

    /** The page's own ban on requests is lifted, so that any attempt shows. */
    private Seen load(String html) throws IOException, InterruptedException {
        Map<String, String> pages = Map.of(
                "/", Files.readString(Path.of("src/test/resources/inspect.html")),
                "/report.html", html.replaceFirst("<meta http-equiv=\"Content-Security-Policy\"[^>]*>", ""));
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
                        browser().orElseThrow().toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--no-proxy-server",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--user-data-dir=" + Files.createTempDirectory(scratch, "profile"),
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
        return new Seen(
                JsonParser.parseString(URLDecoder.decode(found.group(1), StandardCharsets.UTF_8))
                        .getAsJsonArray(),
                requests);
    }

    private void assertRenders(Path folder, int tables, int panels) throws IOException, InterruptedException {
        Seen seen = load(Files.readString(folder.resolve("report.html")));
        assertThat(seen.requests).containsExactly("/", "/report.html");
        assertThat(seen.widths).hasSize(2).allSatisfy(each -> {
            JsonObject page = each.getAsJsonObject();
            assertThat(page.getAsJsonArray("problems"))
                    .as("at " + page.get("width") + " pixels")
                    .isEmpty();
            assertThat(page.get("tables").getAsInt()).isEqualTo(tables);
            assertThat(page.get("panels").getAsInt()).isEqualTo(panels);
        });
    }

    @Test
    void twelveScenariosAndFifteenMethodsRenderCleanly() throws IOException, InterruptedException {
        String variants = IntStream.rangeClosed(1, 7)
                .mapToObj(i -> ", {id: ttp, screen: 0." + i + ", label: pool at " + i + "0% screening level}")
                .collect(Collectors.joining());
        Path study = Files.writeString(
                scratch.resolve("wide.yaml"),
                BuiltInStudies.get("comparison").text().replaceFirst("ps-re]", "ps-re" + variants + "]"));
        assertRenders(Invocation.report(scratch, study, "--replicates 100"), 1 + 2 * (5 + 2) + 2, 12 + 12 + 1);
    }

    @Test
    void curvesWithHostileLabelsRenderCleanly() throws IOException, InterruptedException {
        assertRenders(
                Invocation.report(
                        scratch,
                        Files.writeString(scratch.resolve("study.yaml"), ReportTest.STUDY),
                        "--replicates 100"),
                10,
                5);
    }

    @Test
    void sizesAndThresholdsRenderCleanly() throws IOException, InterruptedException {
        Path study = Invocation.ROOT.resolve("examples/planning/candidates.yaml");
        String flags = "--methods zprop,ttp --replicates 500 --out";
        Invocation.succeeding("size", study, "--vary n --accrual 8 --max-type1 0.04", flags, scratch.resolve("size"));
        assertRenders(scratch.resolve("size"), 2, 5 + 5);
        Invocation.succeeding("calibrate", study, flags, scratch.resolve("calibrate"));
        assertRenders(scratch.resolve("calibrate"), 3 + 10, 2 + 5);
    }

    @Test
    void aReproductionRendersCleanly() throws IOException, InterruptedException {
        Invocation.succeeding("reproduce kotecha --replicates 300 --methods zprop,ttp --out", scratch.resolve("paper"));
        assertRenders(scratch.resolve("paper"), 3, 12 + 12 + 8);
    }

    @Test
    void oneTrialsReportRendersCleanly() throws IOException, InterruptedException {
        Path file = Files.writeString(
                scratch.resolve("<b>trial.csv"),
                SourceFile.read("builtin:diabetes-synthetic.csv").text().replaceFirst("bmi", "<script>&"));
        Invocation.succeeding("analyze", file, "--option combined.match=optimal --out", scratch.resolve("trial"));
        assertRenders(scratch.resolve("trial"), 5, 4 + 4 + 2 + 2);
    }

    @Test
    void aSyntheticControlsReportRendersCleanly() throws IOException, InterruptedException {
        Path file = Files.writeString(
                scratch.resolve("one.csv"),
                Invocation.succeeding("generate common-atoms --scenario synthetic-gbm")
                        .out());
        String brief = " --option ID.iterations=300 --option ID.burnin=50 --option ID.chains=1";
        Invocation.succeeding(
                "analyze",
                file,
                "--methods ca-ppmx,is-cox" + brief.replace("ID", "ca-ppmx") + brief.replace("ID", "is-cox"),
                "--out",
                scratch.resolve("trial"));
        assertRenders(scratch.resolve("trial"), 4, 17);
    }

    @Test
    void tabledRatesRenderCleanly() throws IOException, InterruptedException {
        Invocation.succeeding("reproduce yi --replicates 100 --out", scratch.resolve("yi"));
        assertRenders(scratch.resolve("yi"), 4, 2);
    }

    @Test
    void theInspectionFindsEachKindOfFault() throws IOException, InterruptedException {
        Seen seen = load("""
                <img src="local.png"><img src="http://elsewhere.invalid/a.png"><script></script><p style="width: 900px">wide</p>
                <div class="panels"><svg width="99" height="40"><text x="5" y="20">one</text><text x="9" y="22">two</text>
                <text x="90" y="20">outside</text></svg></div>
                """);
        assertThat(seen.requests).contains("/local.png");
        assertThat(seen.widths.get(0).toString())
                .contains("request: http://elsewhere", "script", "wider", "overlap: one", "cut off: outside");
    }
}

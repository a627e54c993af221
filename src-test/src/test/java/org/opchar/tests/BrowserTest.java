package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.BuiltInStudies;

/** Each kind of report in a browser, on a phone and at 1280 by 800. */
@Tag("slow")
class BrowserTest {
    @TempDir
    Path scratch;

    private Chromium load(String html) throws IOException, InterruptedException {
        return Chromium.visit(html, "inspect.js", scratch);
    }

    private void assertRenders(Path folder, int panels) throws IOException, InterruptedException {
        String html = Files.readString(folder.resolve("report.html"));
        Chromium seen = load(html);
        assertThat(seen.requests()).containsExactly("/", "/report.html");
        assertThat(seen.console()).isEmpty();
        assertThat(seen.seen()).hasSize(2).allSatisfy(each -> {
            JsonObject page = each.getAsJsonObject();
            assertThat(page.getAsJsonArray("problems"))
                    .as("at " + page.get("width") + " pixels")
                    .isEmpty();
            assertThat(page.get("tables").getAsInt())
                    .isEqualTo(html.split("<table aria-label", -1).length - 1)
                    .isPositive();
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
        assertRenders(Invocation.report(scratch, study, "--replicates 100"), 1 + 12 + 12 + 2);
    }

    @Test
    void curvesWithHostileLabelsRenderCleanly() throws IOException, InterruptedException {
        assertRenders(
                Invocation.report(
                        scratch,
                        Files.writeString(scratch.resolve("study.yaml"), ReportTest.STUDY),
                        "--replicates 100"),
                5);
    }

    @Test
    void sizesAndThresholdsRenderCleanly() throws IOException, InterruptedException {
        Path study = Invocation.ROOT.resolve("examples/planning/candidates.yaml");
        String flags = "--methods zprop,ttp --replicates 500 --out";
        Invocation.succeeding("size", study, "--vary n --accrual 8 --max-type1 0.04", flags, scratch.resolve("size"));
        assertRenders(scratch.resolve("size"), 2 + 5 + 5);
        Invocation.succeeding("calibrate", study, flags, scratch.resolve("calibrate"));
        assertRenders(scratch.resolve("calibrate"), 2 + 2 + 2 + 5);
    }

    @Test
    void anOptimumAndAFailedCheckRenderCleanly() throws IOException, InterruptedException {
        Invocation.succeeding(
                "optimize",
                Invocation.ROOT.resolve("examples/planning/optimize.yaml"),
                "--replicates 200 --set w=0.5 --out",
                scratch.resolve("optimize"));
        assertRenders(scratch.resolve("optimize"), 5);
        assertThat(Invocation.of(
                                "check",
                                Invocation.ROOT.resolve("examples/planning/survival.yaml"),
                                "--replicates 100 --out",
                                scratch.resolve("check"))
                        .code())
                .isEqualTo(1);
        assertRenders(scratch.resolve("check"), 33);
    }

    @Test
    void theScriptsPassTheLinter() throws IOException, InterruptedException {
        assumeTrue(Chromium.program("eslint").isPresent(), "ESLint is not installed");
        // Debian's ESLint needs the path if Node.js came from elsewhere.
        Shell.succeeding(
                scratch,
                "cd '" + Invocation.ROOT
                        + "' && NODE_PATH=/usr/share/nodejs eslint --format unix reports/src/main/resources src-test/src/test/resources/browser");
    }

    @Test
    void aReproductionRendersCleanly() throws IOException, InterruptedException {
        Invocation.succeeding("reproduce kotecha --replicates 300 --methods zprop,ttp --out", scratch.resolve("paper"));
        assertRenders(scratch.resolve("paper"), 2 + 12 + 12 + 8);
    }

    @Test
    void oneTrialsReportRendersCleanly() throws IOException, InterruptedException {
        Path file = Files.writeString(
                scratch.resolve("<b>trial.csv"),
                SourceFile.read("builtin:diabetes-synthetic.csv").text().replaceFirst("bmi", "<script>&"));
        Invocation.succeeding("analyze", file, "--option combined.match=optimal --out", scratch.resolve("trial"));
        assertRenders(scratch.resolve("trial"), 4 + 4 + 2 + 2);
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
        assertRenders(scratch.resolve("trial"), 18);
    }

    @Test
    void tabledRatesRenderCleanly() throws IOException, InterruptedException {
        Invocation.succeeding("reproduce yi --replicates 100 --out", scratch.resolve("yi"));
        assertRenders(scratch.resolve("yi"), 2);
    }

    @Test
    void theInspectionFindsEachKindOfFault() throws IOException, InterruptedException {
        Chromium seen = load("""
                <img src="local.png"><img src="http://elsewhere.invalid/a.png"><script>missing()</script><p style="width: 900px">wide</p>
                <div class="panels"><svg width="99" height="40"><text x="5" y="20">one</text><text x="9" y="22">two</text>
                <text x="90" y="20">outside</text></svg></div>
                """);
        assertThat(seen.requests()).contains("/local.png");
        assertThat(seen.console()).anyMatch(line -> line.contains("missing"));
        assertThat(seen.seen().get(1).toString()).contains("not in the first screen: #finding");
        assertThat(seen.seen().get(0).toString())
                .contains("request: http://elsewhere", "script", "wider", "overlap: one", "cut off: outside");
    }
}

package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.text.Numbers;
import org.opchar.reports.explore.ExplorerScript;
import org.w3c.dom.Element;

/** What the figures draw, held against results.csv to within a pixel. */
class FiguresTest {
    private static final Map<String, String> COLOURS =
            Map.of("ttp", "rgb(230,159,0)", "psw", "rgb(213,94,0)", "re", "rgb(0,114,178)");
    private static final Path EXAMPLE = Invocation.ROOT.resolve("examples/drift.yaml");

    @TempDir
    Path scratch;

    private static void assertAt(DoubleUnaryOperator axis, double pixel, double value) {
        assertThat(axis.applyAsDouble(pixel))
                .isCloseTo(value, within(Math.abs(axis.applyAsDouble(1) - axis.applyAsDouble(0))));
    }

    private static Map<String, CSVRecord> swept(Path folder) throws IOException {
        return Invocation.index(
                Files.readString(folder.resolve("results.csv")),
                "scenario",
                "n",
                "drift",
                "hypothesis",
                "method",
                "measure");
    }

    private static List<String> figures(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("figures"))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".png"))
                    .map(name -> name.replace(".png", ""))
                    .toList();
        }
    }

    @Test
    void dotsIntervalsAndTheTradeOffAreTheResults() throws Exception {
        Path folder =
                Invocation.report(scratch, "comparison", "--replicates 300 --scenarios s1,s9,s11 --methods re,psw,ttp");
        assertThat(figures(folder))
                .containsExactlyInAnyOrder("type1-power", "bias-rmse", "trade-off", "example-balance");
        Map<String, CSVRecord> results = Invocation.results(folder);
        List<String> scenarios = List.of("s1", "s9", "s11");
        SvgPanel tradeOff =
                SvgPanel.titled(folder.resolve("figures/trade-off.svg"), "Power against worst type I error, by");
        for (String method : COLOURS.keySet()) {
            BiFunction<String, String, Double> value =
                    (cell, measure) -> Invocation.number(results.get(cell + " " + method + " " + measure), "value");
            for (String scenario : scenarios) {
                SvgPanel rates = SvgPanel.titled(folder.resolve("figures/type1-power.svg"), scenario + ":");
                assertAt(
                        rates.axis(0),
                        rates.markers(COLOURS.get(method)).get(0)[0],
                        value.apply(scenario + " H0", "rejection_rate"));
                assertAt(
                        rates.axis(1),
                        rates.markers(COLOURS.get(method)).get(1)[0],
                        value.apply(scenario + " H1", "rejection_rate"));
                SvgPanel errors = SvgPanel.titled(folder.resolve("figures/bias-rmse.svg"), scenario + ":");
                assertAt(
                        errors.axis(1),
                        errors.markers(COLOURS.get(method)).get(1)[0],
                        value.apply(scenario + " H1", "rmse"));
                double half = 1.96 * Invocation.number(results.get(scenario + " H1 " + method + " bias"), "mcse");
                assertAt(
                        errors.axis(0),
                        errors.bars(COLOURS.get(method)).get(0)[0],
                        value.apply(scenario + " H1", "bias") - half);
                assertAt(
                        errors.axis(0),
                        errors.bars(COLOURS.get(method)).get(0)[1],
                        value.apply(scenario + " H1", "bias") + half);
            }
            double[] point = tradeOff.markers(COLOURS.get(method)).get(0);
            assertAt(
                    tradeOff.axis(0),
                    point[0],
                    scenarios.stream()
                            .mapToDouble(s -> value.apply(s + " H0", "rejection_rate"))
                            .max()
                            .orElseThrow());
            assertAt(
                    tradeOff.axis(1),
                    point[1],
                    scenarios.stream()
                            .mapToDouble(s -> value.apply(s + " H1", "rejection_rate"))
                            .average()
                            .orElseThrow());
        }

        // The PNG is the same sheet at twice the size.
        Element holder = (Element) tradeOff.svg().getParentNode();
        String[] origin = holder.getAttribute("transform").split("[(,)]", -1);
        double[] marker = tradeOff.markers(COLOURS.get("psw")).get(0);
        BufferedImage png = ImageIO.read(folder.resolve("figures/trade-off.png").toFile());
        assertThat(png.getRGB((int) (2 * (Integer.parseInt(origin[1]) + marker[0])), (int)
                        (2 * (Integer.parseInt(origin[2]) + marker[1]))))
                .isEqualTo(0xffd55e00);
    }

    @Test
    void smallMultiplesOfCurvesAreTheResults() throws Exception {
        Path folder = Invocation.report(scratch, EXAMPLE, "--replicates 200");
        assertThat(figures(folder))
                .containsExactlyInAnyOrder(
                        "type1-curves", "power-curves", "bias-curves", "rmse-curves", "trade-off", "drift");
        SvgPanel panel = SvgPanel.titled(folder.resolve("figures/power-curves.svg"), "sicker-externals, n = 140:");
        List<String> drifts = List.of("-0.5", "0", "0.5");
        List<double[]> markers = panel.markers(COLOURS.get("ttp"));
        assertThat(markers).hasSameSizeAs(drifts);
        for (int i = 0; i < drifts.size(); i++) {
            assertAt(panel.axis(0), markers.get(i)[0], Double.parseDouble(drifts.get(i)));
            assertAt(
                    panel.axis(1),
                    markers.get(i)[1],
                    Invocation.number(
                            swept(folder).get("sicker-externals 140 " + drifts.get(i) + " H1 ttp-10 rejection_rate"),
                            "value"));
        }
        assertThat(figures(Invocation.report(scratch, EXAMPLE, "--replicates 5 --set n=60 --scenarios ideal")))
                .containsExactlyInAnyOrder("type1-power-bias-rmse-curves", "trade-off", "drift");
    }

    @Test
    void aLargeGridGetsHeatMapsWhoseDotsAreTheStars() throws Exception {
        Path study = Files.writeString(
                scratch.resolve("grid.yaml"),
                Files.readString(EXAMPLE)
                        .replace("[60, 100, 140]", "{from: 40, to: 160, step: 20}")
                        .replace("step: 0.5", "step: 0.1"));
        Path folder = Invocation.report(scratch, study, "--replicates 150 --scenarios ideal --methods zprop,ttp-10");
        assertThat(figures(folder))
                .containsExactlyInAnyOrder("type1-map", "power-map", "bias-map", "rmse-map", "trade-off", "drift");
        List<Element> rectangles = SvgPanel.all(
                SvgPanel.titled(folder.resolve("figures/type1-map.svg"), "ttp-10:")
                        .svg(),
                "rect");
        Element frame = rectangles.get(rectangles.size() - 1);
        BiFunction<Element, String, Double> number = (element, name) -> Double.parseDouble(element.getAttribute(name));
        List<String> dots = rectangles.stream()
                .filter(dot -> dot.getAttribute("width").equals("3"))
                .map(dot -> {
                    int column = (int)
                            (11 * (number.apply(dot, "x") - number.apply(frame, "x")) / number.apply(frame, "width"));
                    int row = (int)
                            (7 * (number.apply(dot, "y") - number.apply(frame, "y")) / number.apply(frame, "height"));
                    return (160 - 20 * row) + " " + Numbers.format((column - 5) / 10.0);
                })
                .toList();
        assertThat(dots)
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(
                        Invocation.rows(Files.readString(folder.resolve("summary.csv"))).stream()
                                .filter(row -> row.get("method").equals("ttp-10")
                                        && row.get("type1_above_alpha").equals("1"))
                                .map(row -> row.get("n") + " " + row.get("drift"))
                                .toList());
        assertThat(folder.resolve("report.html")).content().contains("Of 77 settings, these are each method");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{H0: {p: 0}}", "{H1: {}}", "{H0: {p: 0}, H1: {}}"})
    void oneReplicateOrOneHypothesisStillGivesAReport(String hypotheses) throws IOException {
        Path study = Files.writeString(scratch.resolve("small.yaml"), """
                parameters: {p: 1}
                scenarios:
                  sure: {outcome: "bernoulli(p*arm)", trial: {size: 2}}
                  empty: {outcome: "bernoulli(p*arm)", trial: {size: 2, randomization: coin}}
                methods: [zprop, re]
                hypotheses:\s""" + hypotheses);
        for (int seed = 1; seed <= 3; seed++) {
            Path folder = Invocation.report(scratch, study, "--replicates 1 --seed " + seed);
            assertThat(Files.readString(folder.resolve("report.html")).replace(ExplorerScript.CODE, ""))
                    .contains("<svg")
                    .doesNotContain("NaN", "Infinity");
        }
    }
}
